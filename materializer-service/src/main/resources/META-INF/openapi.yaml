openapi: 3.1.0
tags:
  - name: Jobs
    description: Each writes the whole graph of one revision to a file.
  - name: Schedules
    description: Each makes jobs at the times of a cron expression.
paths:
  /api/v1/projects/{project}/jobs:
    parameters:
      - $ref: "#/components/parameters/Project"
    get:
      tags: [Jobs]
      operationId: listJobs
      summary: List a page of jobs, the newest first
      parameters:
        - { name: state, in: query, schema: { type: array, items: { $ref: "#/components/schemas/JobState" } } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000, default: 100 } }
        - { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        "200":
          description: The jobs
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Job" } } }
    post:
      tags: [Jobs]
      operationId: submitJob
      summary: Queue a job
      parameters:
        - name: Idempotency-Key
          in: header
          description: The same key and body give the same job, for as long as that is kept.
          schema: { type: string, minLength: 1, maxLength: 255 }
      requestBody:
        content:
          application/json:
            example: { format: nquads }
            schema:
              type: object
              additionalProperties: false
              properties:
                format: { $ref: "#/components/schemas/JobFormat" }
                compression: { $ref: "#/components/schemas/JobCompression" }
                strict: { type: boolean, default: false, description: An invalid IRI or ill-typed literal fails the job. }
                revision: { type: string, description: The published one by default }
      responses:
        "202": { $ref: "#/components/responses/Job" }
  /api/v1/projects/{project}/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Uuid"
    get:
      tags: [Jobs]
      operationId: getJob
      summary: Show a job
      responses:
        "200": { $ref: "#/components/responses/Job" }
    delete:
      tags: [Jobs]
      operationId: deleteJob
      summary: Stop a job if need be, and delete it with its output
      responses:
        "204": { description: Deleted }
  /api/v1/projects/{project}/jobs/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Uuid"
    post:
      tags: [Jobs]
      operationId: cancelJob
      summary: Cancel a job that is queued or running
      responses:
        "200": { $ref: "#/components/responses/Job" }
  /api/v1/projects/{project}/jobs/{id}/events:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Uuid"
    get:
      tags: [Jobs]
      operationId: followJob
      summary: Follow a job until it has ended
      responses:
        "200":
          description: Server-sent events, each with the job as its data
          content:
            text/event-stream: { schema: { type: string } }
  /api/v1/projects/{project}/jobs/{id}/output:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Uuid"
    get:
      tags: [Jobs]
      operationId: getJobOutput
      summary: Download the output of a job that has succeeded
      parameters:
        - { name: Range, in: header, description: One range of bytes, schema: { type: string } }
        - { name: If-Range, in: header, description: The ETag, schema: { type: string } }
        - { name: If-None-Match, in: header, schema: { type: string } }
      responses:
        "200": { $ref: "#/components/responses/JobOutput" }
        "206": { $ref: "#/components/responses/JobOutput" }
        "304": { description: The caller has it already }
    head:
      tags: [Jobs]
      operationId: describeJobOutput
      summary: Get the headers of the download
      responses:
        "200": { $ref: "#/components/responses/JobOutput" }
  /api/v1/projects/{project}/schedules:
    parameters:
      - $ref: "#/components/parameters/Project"
    get:
      tags: [Schedules]
      operationId: listSchedules
      summary: List the schedules, the oldest first
      responses:
        "200":
          description: The schedules
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Schedule" } } }
    post:
      tags: [Schedules]
      operationId: createSchedule
      summary: Make a schedule
      requestBody:
        required: true
        content:
          application/json:
            example: { cron: "0 3 * * *", timeZone: Asia/Tokyo }
            schema:
              type: object
              required: [cron]
              additionalProperties: false
              properties:
                cron: { type: string, description: "Five fields; six, with seconds first; or such as @daily" }
                timeZone: { type: string, default: UTC }
                format: { $ref: "#/components/schemas/JobFormat" }
                compression: { $ref: "#/components/schemas/JobCompression" }
                strict: { type: boolean, default: false }
      responses:
        "201": { $ref: "#/components/responses/Schedule" }
  /api/v1/projects/{project}/schedules/{id}:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Uuid"
    get:
      tags: [Schedules]
      operationId: getSchedule
      summary: Show a schedule
      responses:
        "200": { $ref: "#/components/responses/Schedule" }
    delete:
      tags: [Schedules]
      operationId: deleteSchedule
      summary: Delete a schedule, but not its jobs
      responses:
        "204": { description: Deleted }
components:
  parameters:
    Project: { name: project, in: path, required: true, schema: { type: string } }
    Uuid: { name: id, in: path, required: true, schema: { type: string, format: uuid } }
  responses:
    Job:
      description: The job
      content:
        application/json: { schema: { $ref: "#/components/schemas/Job" } }
    JobOutput:
      description: The file, or the range of it that was asked for
      headers:
        ETag: { description: The SHA-256 of the whole file in hexadecimal, schema: { type: string } }
        Repr-Digest: { description: The same as RFC 9530 writes it, schema: { type: string } }
      content:
        "*/*": { schema: { type: string, format: binary } }
    Schedule:
      description: The schedule
      content:
        application/json: { schema: { $ref: "#/components/schemas/Schedule" } }
  schemas:
    JobState: { type: string, enum: [queued, running, succeeded, failed, cancelled] }
    JobFormat: { type: string, enum: [nquads, ntriples, turtle, trig, jsonld, rdfxml], default: nquads }
    JobCompression: { type: string, enum: [none, gzip, zstd], default: none }
    Job:
      type: object
      required: [id, state, revision, format, compression, strict, schedule, scheduledFor, createdAt, startedAt, finishedAt,
        attempts, keptPartitions, progress, report, output, error]
      properties:
        id: { type: string, format: uuid }
        state: { $ref: "#/components/schemas/JobState" }
        revision: { type: string }
        format: { $ref: "#/components/schemas/JobFormat" }
        compression: { $ref: "#/components/schemas/JobCompression" }
        strict: { type: boolean }
        schedule: { type: [string, "null"], format: uuid }
        scheduledFor: { type: [string, "null"], format: date-time }
        createdAt: { type: string, format: date-time }
        startedAt: { type: [string, "null"], format: date-time }
        finishedAt: { type: [string, "null"], format: date-time }
        attempts: { type: integer }
        keptPartitions: { type: integer, description: How many the latest attempt took over from those before it }
        progress: { $ref: "#/components/schemas/JobProgress" }
        report: { oneOf: [{ $ref: "#/components/schemas/JobReport" }, { type: "null" }] }
        output: { oneOf: [{ $ref: "#/components/schemas/JobFile" }, { type: "null" }] }
        error: { oneOf: [{ $ref: "#/components/schemas/Problem" }, { type: "null" }] }
    JobProgress:
      type: object
      required: [fraction, quads, partitions, outOf]
      properties:
        fraction: { type: number, minimum: 0, maximum: 1, description: An estimate }
        quads: { type: integer, format: int64 }
        partitions: { type: integer, description: How many are finished and on disk }
        outOf: { type: integer }
    JobReport:
      type: object
      required: [quads, invalidIris, illTypedLiterals, examples, quadsByRule, warnings]
      properties:
        quads: { type: integer, format: int64 }
        invalidIris: { type: integer, format: int64 }
        illTypedLiterals: { type: integer, format: int64 }
        examples: { type: array, items: { type: string } }
        quadsByRule: { type: object, additionalProperties: { type: integer, format: int64 } }
        warnings: { type: array, items: { type: string } }
    JobFile:
      type: object
      required: [fileName, mediaType, size, sha256]
      properties:
        fileName: { type: string }
        mediaType: { type: string }
        size: { type: integer, format: int64 }
        sha256: { type: string }
    Schedule:
      type: object
      required: [id, cron, timeZone, format, compression, strict, createdAt, nextAt]
      properties:
        id: { type: string, format: uuid }
        cron: { type: string }
        timeZone: { type: string }
        format: { $ref: "#/components/schemas/JobFormat" }
        compression: { $ref: "#/components/schemas/JobCompression" }
        strict: { type: boolean }
        createdAt: { type: string, format: date-time }
        nextAt: { type: string, format: date-time }
