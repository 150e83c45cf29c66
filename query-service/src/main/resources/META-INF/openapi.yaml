openapi: 3.1.0
tags:
  - name: Queries
  - name: Functions
    description: A URI function of any kind, run as a query would run it
paths:
  /api/v1/projects/{project}/sparql:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/DefaultGraph"
      - $ref: "#/components/parameters/NamedGraph"
      - $ref: "#/components/parameters/Timeout"
    get:
      tags: [Queries]
      operationId: query
      summary: Answer a SPARQL query
      parameters:
        - name: query
          in: query
          required: true
          schema: { type: string }
          example: SELECT * { ?s ?p ?o } LIMIT 10
      responses:
        "200": { $ref: "#/components/responses/Answer" }
    post:
      tags: [Queries]
      operationId: postQuery
      summary: Answer a SPARQL query that is sent in the body
      requestBody: { $ref: "#/components/requestBodies/Query" }
      responses:
        "200": { $ref: "#/components/responses/Answer" }
  /api/v1/projects/{project}/explain:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/DefaultGraph"
      - $ref: "#/components/parameters/NamedGraph"
      - $ref: "#/components/parameters/Timeout"
    post:
      tags: [Queries]
      operationId: explain
      summary: Show how a query would be answered
      parameters:
        - name: analyze
          in: query
          description: Also run the query, discard its rows, and tell where the time went
          schema: { type: boolean, default: false }
      requestBody: { $ref: "#/components/requestBodies/Query" }
      responses:
        "200":
          description: The rules used, the plan, the SQL, and what runs where
          content:
            text/plain: { schema: { type: string } }
            application/json: { schema: { $ref: "#/components/schemas/Explanation" } }
  /api/v1/projects/{project}/vocabulary:
    parameters:
      - $ref: "#/components/parameters/Project"
    get:
      tags: [Queries]
      operationId: getVocabulary
      summary: List the classes and properties that the published rules can give
      responses:
        "200":
          description: Found from the rules alone, without reading data
          content:
            application/json: { schema: { $ref: "#/components/schemas/Vocabulary" } }
  /api/v1/projects/{project}/functions/{function}/forward:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Function"
    get:
      tags: [Functions]
      operationId: forward
      summary: Give the IRIs of values
      parameters:
        - { name: arg, in: query, required: true, description: The arguments of one call, schema: { $ref: "#/components/schemas/Texts" } }
      responses:
        "200": { $ref: "#/components/responses/Forward" }
    post:
      tags: [Functions]
      operationId: postForward
      summary: Give the IRIs of values, with the input in the body
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                arguments: { $ref: "#/components/schemas/Tuples" }
      responses:
        "200": { $ref: "#/components/responses/Forward" }
  /api/v1/projects/{project}/functions/{function}/inverse:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Function"
    get:
      tags: [Functions]
      operationId: inverse
      summary: Give the conditions on the values that may have an IRI
      parameters:
        - { name: iri, in: query, required: true, schema: { $ref: "#/components/schemas/Texts" } }
      responses:
        "200": { $ref: "#/components/responses/Inverse" }
    post:
      tags: [Functions]
      operationId: postInverse
      summary: Give the conditions on the values that may have an IRI, with the input in the body
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                iris: { $ref: "#/components/schemas/Texts" }
      responses:
        "200": { $ref: "#/components/responses/Inverse" }
  /api/v1/projects/{project}/functions/{function}/check:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Function"
    get:
      tags: [Functions]
      operationId: check
      summary: Run a function on real source values
      parameters:
        - { name: limit, in: query, description: How many distinct values to take, schema: { type: integer, minimum: 1 } }
      responses:
        "200": { $ref: "#/components/responses/Check" }
    post:
      tags: [Functions]
      operationId: postCheck
      summary: Run a function on real source values, with the input in the body
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                limit: { type: integer, minimum: 1 }
      responses:
        "200": { $ref: "#/components/responses/Check" }
components:
  schemas:
    Texts: { type: array, items: { type: string } }
    Tuples:
      type: array
      description: A list of arguments for each call
      items: { $ref: "#/components/schemas/Texts" }
    RuleRef:
      type: object
      required: [name]
      properties:
        name: { type: string, description: A rule with no name goes by its place }
        file: { type: [string, "null"], description: Relative to the project's folder }
        line: { type: [integer, "null"] }
    Vocabulary:
      type: object
      required: [prefixes, classes, properties]
      properties:
        prefixes: { type: object, additionalProperties: { type: string } }
        classes: { type: array, items: { $ref: "#/components/schemas/VocabularyClass" } }
        properties: { type: array, items: { $ref: "#/components/schemas/VocabularyProperty" } }
    VocabularyClass:
      type: object
      required: [iri, sources, rules]
      properties:
        iri: { type: string }
        sources: { $ref: "#/components/schemas/Texts" }
        rules: { type: array, items: { $ref: "#/components/schemas/RuleRef" } }
    VocabularyProperty:
      type: object
      description: Its domains and ranges are the classes that the rules give to its subjects and objects.
      required: [iri, sources, rules, domains, ranges, datatypes]
      properties:
        iri: { type: string }
        sources: { $ref: "#/components/schemas/Texts" }
        rules: { type: array, items: { $ref: "#/components/schemas/RuleRef" } }
        domains: { $ref: "#/components/schemas/Texts" }
        ranges: { $ref: "#/components/schemas/Texts" }
        datatypes: { $ref: "#/components/schemas/Texts" }
    Explanation:
      type: object
      required: [rules, statements, phases, text]
      properties:
        rules: { type: array, items: { $ref: "#/components/schemas/RuleRef" } }
        statements: { type: array, items: { $ref: "#/components/schemas/SourceStatement" } }
        phases: { type: array, items: { $ref: "#/components/schemas/Phase" } }
        rows: { type: [integer, "null"], format: int64, description: Only with analyze }
        text: { type: string, description: The same as text/plain gives }
    SourceStatement:
      type: object
      required: [source, sql, parameters]
      properties:
        source: { type: string, description: "A source's name, or `mediator`" }
        sql: { type: string }
        parameters: { $ref: "#/components/schemas/Texts" }
    Phase:
      type: object
      description: Phases do not overlap, so their times add up.
      required: [name, millis]
      properties:
        name: { type: string }
        millis: { type: number }
    ForwardResults:
      type: object
      required: [results]
      properties:
        results: { type: array, items: { $ref: "#/components/schemas/ForwardResult" } }
    ForwardResult:
      type: object
      required: [arguments, iri]
      properties:
        arguments: { $ref: "#/components/schemas/Texts" }
        iri: { type: [string, "null"] }
    InverseResults:
      type: object
      required: [results]
      properties:
        results: { type: array, items: { $ref: "#/components/schemas/InverseResult" } }
    InverseResult:
      type: object
      required: [iri, alternatives]
      properties:
        iri: { type: string }
        alternatives:
          description: Null if unknown. An alternative has a condition for each argument.
          type: [array, "null"]
          items: { type: array, items: { $ref: "#/components/schemas/ArgumentCondition" } }
    ArgumentCondition:
      description: A value, null for any, a pattern, or the two ends of a range
      oneOf:
        - { type: string }
        - { type: "null" }
        - { type: object, required: [like], properties: { like: { type: string } } }
        - { type: object, required: [ilike], properties: { ilike: { type: string } } }
        - type: object
          required: [between]
          properties:
            between: { type: array, minItems: 2, maxItems: 2, items: { type: [string, number] } }
    CheckReport:
      type: object
      required:
        [function, values, complete, linked, coverage, unlinked, sharedIris, shared, inverted, missed, missedByInverse, faults]
      properties:
        function: { type: string }
        values: { type: integer, description: How many distinct tuples of arguments were checked }
        complete: { type: boolean, description: False if the sources have more }
        linked: { type: integer, description: How many give an IRI }
        coverage: { type: number, description: "Their share, from 0 to 1" }
        unlinked: { $ref: "#/components/schemas/Tuples" }
        sharedIris: { type: integer, description: How many IRIs several values give }
        shared: { type: array, items: { $ref: "#/components/schemas/CheckExample" } }
        inverted: { type: integer, description: For how many values the inverse was checked }
        missed: { type: integer, description: How many of those it would miss }
        missedByInverse: { type: array, items: { $ref: "#/components/schemas/CheckExample" } }
        faults: { $ref: "#/components/schemas/Texts" }
    CheckExample:
      type: object
      required: [iri, values]
      properties:
        iri: { type: string }
        values: { $ref: "#/components/schemas/Tuples" }
  parameters:
    Function:
      name: function
      in: path
      required: true
      schema: { type: string }
    Project:
      name: project
      in: path
      required: true
      schema: { type: string }
    DefaultGraph:
      name: default-graph-uri
      in: query
      description: Replaces the query's FROM
      schema: { type: array, items: { type: string } }
    Timeout:
      name: timeout
      in: query
      description: Seconds after which the query is stopped. It cannot extend the operator's limit.
      schema: { type: number, exclusiveMinimum: 0 }
    NamedGraph:
      name: named-graph-uri
      in: query
      description: Replaces the query's FROM NAMED
      schema: { type: array, items: { type: string } }
  requestBodies:
    Query:
      required: true
      content:
        application/sparql-query:
          schema: { type: string }
          example: SELECT * { ?s ?p ?o } LIMIT 10
        application/x-www-form-urlencoded:
          schema:
            type: object
            required: [query]
            properties:
              query: { type: string }
              default-graph-uri: { type: array, items: { type: string } }
              named-graph-uri: { type: array, items: { type: string } }
              timeout: { type: number, exclusiveMinimum: 0 }
  responses:
    Answer:
      description: >-
        The answer, streamed. The first five types are for SELECT and ASK, and the others for CONSTRUCT and DESCRIBE.
        A failure in mid-stream breaks the connection.
      content:
        application/sparql-results+json: { schema: { type: object } }
        application/sparql-results+xml: { schema: { type: string } }
        text/csv: { schema: { type: string } }
        text/tab-separated-values: { schema: { type: string } }
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: { schema: { type: string, format: binary } }
        text/turtle: { schema: { type: string } }
        application/n-triples: { schema: { type: string } }
        application/ld+json: { schema: {} }
        application/rdf+xml: { schema: { type: string } }
        application/n-quads: { schema: { type: string } }
        application/trig: { schema: { type: string } }
    Forward:
      description: A result for each call, in order
      content:
        application/json: { schema: { $ref: "#/components/schemas/ForwardResults" } }
    Inverse:
      description: A result for each IRI, in order
      content:
        application/json: { schema: { $ref: "#/components/schemas/InverseResults" } }
    Check:
      description: The report. Its lists of values hold only the first examples.
      content:
        application/json: { schema: { $ref: "#/components/schemas/CheckReport" } }
