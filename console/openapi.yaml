---
openapi: 3.1.0
info:
  title: Virga
  version: "1"
  description: "Databases as one RDF graph, queried by SPARQL."
  license:
    name: Apache-2.0
    identifier: Apache-2.0
security:
- bearer: []
paths:
  /sign-in.json:
    get:
      operationId: getSignIn
      summary: Tell a browser where to sign in
      tags:
      - Users
      security: []
      responses:
        "200":
          description: An empty object if the platform has no Keycloak
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SignIn"
  /api/v1/audit:
    get:
      summary: "List the audit log, the newest first"
      operationId: listAudit
      tags:
      - Audit
      parameters:
      - in: query
        name: project
        schema:
          type: array
          items:
            type: string
      - description: An id or a name
        in: query
        name: actor
        schema:
          type: array
          items:
            type: string
      - in: query
        name: action
        schema:
          type: array
          items:
            $ref: "#/components/schemas/Action"
      - in: query
        name: target
        schema:
          type: array
          items:
            type: string
      - description: Inclusive
        in: query
        name: since
        schema:
          $ref: "#/components/schemas/Instant"
      - description: Exclusive
        in: query
        name: until
        schema:
          $ref: "#/components/schemas/Instant"
      - description: Only lower ids
        in: query
        name: before
        schema:
          type: integer
          format: int64
      - in: query
        name: limit
        schema:
          type: integer
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AuditPage"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `admin`, and reaches only the projects for which\
        \ the caller has it."
      x-scope: some-project
      x-role: admin
  /api/v1/me:
    get:
      summary: "Show who the caller is, and with which roles"
      operationId: getMe
      tags:
      - Access
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Caller"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
      description: Takes any valid token.
      x-scope: none
  /api/v1/projects:
    get:
      summary: List the projects that the caller may see
      operationId: listProjects
      tags:
      - Projects
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Project"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
      description: Takes any valid token.
      x-scope: none
  /api/v1/projects/{project}:
    put:
      summary: "Validate a zip of a project's folder, store it as a revision and publish\
        \ it"
      operationId: putProject
      tags:
      - Projects
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      requestBody:
        content:
          application/zip:
            schema:
              type: string
              format: binary
          application/x-zip-compressed:
            schema:
              type: string
              format: binary
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          description: Published
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Publication"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        "201":
          description: Published for the first time
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Publication"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    get:
      summary: Show a project
      operationId: getProject
      tags:
      - Projects
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Project"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `reader` for the project, unless that is open to\
        \ anonymous callers."
      x-scope: project-unless-open
      x-role: reader
      security:
      - bearer: []
      - {}
    delete:
      summary: "Delete a project with all its revisions, secrets, links and jobs"
      operationId: deleteProject
      tags:
      - Projects
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `admin` for the project.
      x-scope: project
      x-role: admin
  /api/v1/projects/{project}/access:
    put:
      summary: "Open a project to anonymous callers, or close it"
      operationId: putAccess
      tags:
      - Access
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Access"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Access"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `admin` for the project.
      x-scope: project
      x-role: admin
    get:
      summary: Show whether a project is open to anonymous callers
      operationId: getAccess
      tags:
      - Access
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Access"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `admin` for the project.
      x-scope: project
      x-role: admin
  /api/v1/projects/{project}/draft/functions/{function}/check:
    post:
      summary: Run a draft's function on the values that its rules pass to it
      operationId: checkDraftFunction
      tags:
      - Drafts
      parameters:
      - name: function
        in: path
        required: true
        schema:
          type: string
      - name: project
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DraftCheckRequest"
        required: true
      responses:
        "200":
          description: The report. Its lists of values hold only the first examples.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CheckReport"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/draft/functions/{function}/forward:
    post:
      summary: "Call a draft's function, whatever state its mappings are in"
      operationId: forwardDraftFunction
      tags:
      - Drafts
      parameters:
      - name: function
        in: path
        required: true
        schema:
          type: string
      - name: project
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DraftForwardRequest"
        required: true
      responses:
        "200":
          description: "A result for each call, in order"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ForwardResults"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/draft/functions/{function}/inverse:
    post:
      summary: "Call the inverse of a draft's function, whatever state its mappings\
        \ are in"
      operationId: invertDraftFunction
      tags:
      - Drafts
      parameters:
      - name: function
        in: path
        required: true
        schema:
          type: string
      - name: project
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DraftInverseRequest"
        required: true
      responses:
        "200":
          description: "A result for each IRI, in order"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InverseResults"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/draft/preview:
    post:
      summary: "Check a draft, and show a few quads of each rule"
      description: |-
        Mistakes are the usual state of a text being typed, so they are `problems` in a 200.

        Takes the role `editor` for the project.
      operationId: previewDraft
      tags:
      - Drafts
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PreviewRequest"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DraftPreview"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/draft/sources/{source}/mapping:
    post:
      summary: "Write the Direct Mapping of a source's tables, as Datalog to start\
        \ from"
      operationId: startDraftMapping
      tags:
      - Drafts
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - name: source
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StartingMappingRequest"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StartingMapping"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/draft/sources/{source}/rows:
    post:
      summary: Show the first rows of a table
      operationId: sampleDraftRows
      tags:
      - Drafts
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - name: source
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/RowsRequest"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SampleRows"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/draft/sources/{source}/tables:
    post:
      summary: "Connect to a draft's source, and list its tables with their columns\
        \ and keys"
      operationId: listDraftTables
      tags:
      - Drafts
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - name: source
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TablesRequest"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SourceTables"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/published:
    put:
      summary: "Publish a stored revision, or roll back to one"
      description: |-
        The revision is validated with the given secrets merged into the stored ones. Then both take effect together, or neither does.

        Takes the role `editor` for the project.
      operationId: publish
      tags:
      - Revisions
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PublishRequest"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Publication"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      x-scope: project
      x-role: editor
    get:
      summary: Show which revision is published
      operationId: getPublished
      tags:
      - Revisions
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Published"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/revisions:
    get:
      summary: "List a project's revisions, the newest first"
      operationId: listRevisions
      tags:
      - Revisions
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Revision"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    post:
      summary: "Store a zip of a project's folder as a revision, without publishing\
        \ it"
      operationId: addRevision
      tags:
      - Revisions
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/zip:
            schema:
              type: string
              format: binary
          application/x-zip-compressed:
            schema:
              type: string
              format: binary
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          description: The project has this revision already
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredRevision"
        "201":
          description: Stored
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredRevision"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/revisions/{id}:
    get:
      summary: Download a revision
      operationId: getRevision
      tags:
      - Revisions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: project
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/zip:
              schema:
                type: string
                format: binary
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/secrets:
    put:
      summary: "Set several secrets, and keep the others"
      operationId: putSecrets
      tags:
      - Secrets
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties:
                type: string
        required: true
      responses:
        "204":
          description: No Content
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    get:
      summary: List the names of a project's secrets
      operationId: listSecrets
      tags:
      - Secrets
      parameters:
      - name: project
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/secrets/{name}:
    put:
      summary: "Set a secret to the body, exactly as it is"
      operationId: putSecret
      tags:
      - Secrets
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      - name: project
        in: path
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      requestBody:
        content:
          text/plain:
            schema:
              type: string
        required: true
      responses:
        "204":
          description: No Content
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    delete:
      summary: Delete a secret
      operationId: deleteSecret
      tags:
      - Secrets
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      - name: project
        in: path
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      responses:
        "204":
          description: No Content
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/tokens:
    get:
      summary: "List the API tokens that reach only the caller's projects, the newest\
        \ first"
      operationId: listTokens
      tags:
      - Access
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Token"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `admin`, and reaches only the projects for which\
        \ the caller has it."
      x-scope: some-project
      x-role: admin
    post:
      summary: Make an API token
      operationId: createToken
      tags:
      - Access
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TokenRequest"
        required: true
      responses:
        "201":
          description: Made
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewToken"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `admin`, and reaches only the projects for which\
        \ the caller has it."
      x-scope: some-project
      x-role: admin
  /api/v1/tokens/{id}:
    delete:
      summary: Revoke an API token
      operationId: revokeToken
      tags:
      - Access
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `admin`, and reaches only the projects for which\
        \ the caller has it."
      x-scope: some-project
      x-role: admin
  /api/v1/users:
    get:
      summary: "List Keycloak's users and service accounts, with their roles"
      operationId: listUsers
      tags:
      - Users
      parameters:
      - description: A part of a name or an e-mail address
        in: query
        name: search
        schema:
          type: string
      - in: query
        name: offset
        schema:
          type: integer
          default: 0
          minimum: 0
      - in: query
        name: limit
        schema:
          type: integer
          default: 20
          maximum: 100
          minimum: 1
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserPage"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `admin`, and reaches only the projects for which\
        \ the caller has it."
      x-scope: some-project
      x-role: admin
  /api/v1/users/{id}/roles/{role}:
    delete:
      summary: Revoke a role. Tokens that the user has keep it until they expire
      operationId: revokeRole
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - schema:
          $ref: "#/components/schemas/Role"
        name: role
        in: path
        required: true
      - description: "The project. Without it, the role is for all projects"
        name: project
        in: query
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `admin`, and reaches only the projects for which\
        \ the caller has it."
      x-scope: some-project
      x-role: admin
    put:
      summary: "Grant a role, which counts from the user's next token"
      operationId: grantRole
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - schema:
          $ref: "#/components/schemas/Role"
        name: role
        in: path
        required: true
      - description: "The project. Without it, the role is for all projects"
        name: project
        in: query
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `admin`, and reaches only the projects for which\
        \ the caller has it."
      x-scope: some-project
      x-role: admin
  /api/v1/projects/{project}/sparql:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/DefaultGraph"
    - $ref: "#/components/parameters/NamedGraph"
    - $ref: "#/components/parameters/Timeout"
    get:
      tags:
      - Queries
      operationId: query
      summary: Answer a SPARQL query
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
        example: "SELECT * { ?s ?p ?o } LIMIT 10"
      responses:
        "200":
          $ref: "#/components/responses/Answer"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `reader` for the project, unless that is open to\
        \ anonymous callers."
      x-scope: project-unless-open
      x-role: reader
      security:
      - bearer: []
      - {}
    post:
      tags:
      - Queries
      operationId: postQuery
      summary: Answer a SPARQL query that is sent in the body
      requestBody:
        $ref: "#/components/requestBodies/Query"
      responses:
        "200":
          $ref: "#/components/responses/Answer"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: "Takes the role `reader` for the project, unless that is open to\
        \ anonymous callers."
      x-scope: project-unless-open
      x-role: reader
      security:
      - bearer: []
      - {}
  /api/v1/projects/{project}/explain:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/DefaultGraph"
    - $ref: "#/components/parameters/NamedGraph"
    - $ref: "#/components/parameters/Timeout"
    post:
      tags:
      - Queries
      operationId: explain
      summary: Show how a query would be answered
      parameters:
      - name: analyze
        in: query
        description: "Also run the query, discard its rows, and tell where the time\
          \ went"
        schema:
          type: boolean
          default: false
      requestBody:
        $ref: "#/components/requestBodies/Query"
      responses:
        "200":
          description: "The rules used, the plan, the SQL, and what runs where"
          content:
            text/plain:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Explanation"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/vocabulary:
    parameters:
    - $ref: "#/components/parameters/Project"
    get:
      tags:
      - Queries
      operationId: getVocabulary
      summary: List the classes and properties that the published rules can give
      responses:
        "200":
          description: "Found from the rules alone, without reading data"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Vocabulary"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/functions/{function}/forward:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Function"
    get:
      tags:
      - Functions
      operationId: forward
      summary: Give the IRIs of values
      parameters:
      - name: arg
        in: query
        required: true
        description: The arguments of one call
        schema:
          $ref: "#/components/schemas/Texts"
      responses:
        "200":
          $ref: "#/components/responses/Forward"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
    post:
      tags:
      - Functions
      operationId: postForward
      summary: "Give the IRIs of values, with the input in the body"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                arguments:
                  $ref: "#/components/schemas/Tuples"
      responses:
        "200":
          $ref: "#/components/responses/Forward"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/functions/{function}/inverse:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Function"
    get:
      tags:
      - Functions
      operationId: inverse
      summary: Give the conditions on the values that may have an IRI
      parameters:
      - name: iri
        in: query
        required: true
        schema:
          $ref: "#/components/schemas/Texts"
      responses:
        "200":
          $ref: "#/components/responses/Inverse"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
    post:
      tags:
      - Functions
      operationId: postInverse
      summary: "Give the conditions on the values that may have an IRI, with the input\
        \ in the body"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                iris:
                  $ref: "#/components/schemas/Texts"
      responses:
        "200":
          $ref: "#/components/responses/Inverse"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/functions/{function}/check:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Function"
    get:
      tags:
      - Functions
      operationId: check
      summary: Run a function on real source values
      parameters:
      - name: limit
        in: query
        description: How many distinct values to take
        schema:
          type: integer
          minimum: 1
      responses:
        "200":
          $ref: "#/components/responses/Check"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    post:
      tags:
      - Functions
      operationId: postCheck
      summary: "Run a function on real source values, with the input in the body"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                limit:
                  type: integer
                  minimum: 1
      responses:
        "200":
          $ref: "#/components/responses/Check"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/functions:
    parameters:
    - $ref: "#/components/parameters/Project"
    get:
      tags:
      - Functions
      operationId: listFunctions
      summary: List the functions of the published revision
      responses:
        "200":
          description: In the order of the project file
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Function"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/functions/{function}:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Function"
    get:
      tags:
      - Functions
      operationId: getFunction
      summary: Show a function
      responses:
        "200":
          description: "Its kind, and what it declares"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Function"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/functions/{function}/links:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Function"
    get:
      tags:
      - Links
      operationId: listLinks
      summary: "List a page of links, or export all as CSV"
      parameters:
      - name: state
        in: query
        schema:
          type: array
          items:
            $ref: "#/components/schemas/LinkState"
      - name: value
        in: query
        description: "Only the links of these values, on one page"
        schema:
          type: array
          items:
            type: string
      - name: order
        in: query
        description: "By score, the least certain come first. That is the default,\
          \ except in CSV."
        schema:
          type: string
          enum:
          - score
          - value
      - name: offset
        in: query
        schema:
          type: integer
          default: 0
          minimum: 0
      - name: limit
        in: query
        description: "In JSON the default is 100 and the most 10,000. CSV has no limit\
          \ of its own."
        schema:
          type: integer
          minimum: 0
      - name: format
        in: query
        description: In place of Accept
        schema:
          type: string
          enum:
          - json
          - csv
      responses:
        "200":
          description: The links. A function that is no linker has none.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Links"
            text/csv:
              schema:
                type: string
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    post:
      tags:
      - Links
      operationId: changeLinks
      summary: "Accept, correct or reject links, or import CSV"
      description: |-
        All of the changes take effect, or none. PUT and PATCH do the same.

        Takes the role `editor` for the project.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
              - $ref: "#/components/schemas/Decision"
              - type: array
                items:
                  $ref: "#/components/schemas/Decision"
            example:
              value: Mt. Fuji
              iri: http://dbpedia.org/resource/Mount_Fuji
          text/csv:
            schema:
              type: string
      responses:
        "200":
          description: "The links as they now stand, or the counts of an import"
          content:
            application/json:
              schema:
                oneOf:
                - $ref: "#/components/schemas/Links"
                - $ref: "#/components/schemas/Imported"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      parameters:
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      x-scope: project
      x-role: editor
    delete:
      tags:
      - Links
      operationId: forgetLinks
      summary: "Forget the automatic links, so that their values are asked again"
      responses:
        "200":
          description: How many there were. People's decisions stay.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Forgotten"
          headers:
            ETag:
              description: "The version, for If-Match"
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      parameters:
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/jobs:
    parameters:
    - $ref: "#/components/parameters/Project"
    get:
      tags:
      - Jobs
      operationId: listJobs
      summary: "List a page of jobs, the newest first"
      parameters:
      - name: state
        in: query
        schema:
          type: array
          items:
            $ref: "#/components/schemas/JobState"
      - name: limit
        in: query
        schema:
          type: integer
          default: 100
          maximum: 1000
          minimum: 1
      - name: offset
        in: query
        schema:
          type: integer
          default: 0
          minimum: 0
      responses:
        "200":
          description: The jobs
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Job"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
    post:
      tags:
      - Jobs
      operationId: submitJob
      summary: Queue a job
      parameters:
      - name: Idempotency-Key
        in: header
        description: "The same key and body give the same job, for as long as that\
          \ is kept."
        schema:
          type: string
          minLength: 1
          maxLength: 255
      requestBody:
        content:
          application/json:
            example:
              format: nquads
            schema:
              type: object
              additionalProperties: false
              properties:
                format:
                  $ref: "#/components/schemas/JobFormat"
                compression:
                  $ref: "#/components/schemas/JobCompression"
                strict:
                  type: boolean
                  description: An invalid IRI or ill-typed literal fails the job.
                  default: false
                revision:
                  type: string
                  description: The published one by default
      responses:
        "202":
          $ref: "#/components/responses/Job"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/jobs/{id}:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Uuid"
    get:
      tags:
      - Jobs
      operationId: getJob
      summary: Show a job
      responses:
        "200":
          $ref: "#/components/responses/Job"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
    delete:
      tags:
      - Jobs
      operationId: deleteJob
      summary: "Stop a job if need be, and delete it with its output"
      responses:
        "204":
          description: Deleted
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/jobs/{id}/cancel:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Uuid"
    post:
      tags:
      - Jobs
      operationId: cancelJob
      summary: Cancel a job that is queued or running
      responses:
        "200":
          $ref: "#/components/responses/Job"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/jobs/{id}/events:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Uuid"
    get:
      tags:
      - Jobs
      operationId: followJob
      summary: Follow a job until it has ended
      responses:
        "200":
          description: "Server-sent events, each with the job as its data"
          content:
            text/event-stream:
              schema:
                type: string
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/jobs/{id}/output:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Uuid"
    get:
      tags:
      - Jobs
      operationId: getJobOutput
      summary: Download the output of a job that has succeeded
      parameters:
      - name: Range
        in: header
        description: One range of bytes
        schema:
          type: string
      - name: If-Range
        in: header
        description: The ETag
        schema:
          type: string
      - name: If-None-Match
        in: header
        schema:
          type: string
      responses:
        "200":
          $ref: "#/components/responses/JobOutput"
        "206":
          $ref: "#/components/responses/JobOutput"
        "304":
          description: The caller has it already
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
    head:
      tags:
      - Jobs
      operationId: describeJobOutput
      summary: Get the headers of the download
      responses:
        "200":
          $ref: "#/components/responses/JobOutput"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `reader` for the project.
      x-scope: project
      x-role: reader
  /api/v1/projects/{project}/schedules:
    parameters:
    - $ref: "#/components/parameters/Project"
    get:
      tags:
      - Schedules
      operationId: listSchedules
      summary: "List the schedules, the oldest first"
      responses:
        "200":
          description: The schedules
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Schedule"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    post:
      tags:
      - Schedules
      operationId: createSchedule
      summary: Make a schedule
      requestBody:
        required: true
        content:
          application/json:
            example:
              cron: 0 3 * * *
              timeZone: Asia/Tokyo
            schema:
              type: object
              required:
              - cron
              additionalProperties: false
              properties:
                cron:
                  type: string
                  description: "Five fields; six, with seconds first; or such as @daily"
                timeZone:
                  type: string
                  default: UTC
                format:
                  $ref: "#/components/schemas/JobFormat"
                compression:
                  $ref: "#/components/schemas/JobCompression"
                strict:
                  type: boolean
                  default: false
      responses:
        "201":
          $ref: "#/components/responses/Schedule"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
  /api/v1/projects/{project}/schedules/{id}:
    parameters:
    - $ref: "#/components/parameters/Project"
    - $ref: "#/components/parameters/Uuid"
    get:
      tags:
      - Schedules
      operationId: getSchedule
      summary: Show a schedule
      responses:
        "200":
          $ref: "#/components/responses/Schedule"
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
    delete:
      tags:
      - Schedules
      operationId: deleteSchedule
      summary: "Delete a schedule, but not its jobs"
      responses:
        "204":
          description: Deleted
        default:
          description: A failure
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "The condition does not hold, and nothing was changed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
      parameters:
      - in: header
        name: If-Match
        description: The ETag that was read. The change is refused if it is outdated.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: "With `*`, the change may only create, and replace nothing."
        schema:
          type: string
      description: Takes the role `editor` for the project.
      x-scope: project
      x-role: editor
components:
  schemas:
    SignIn:
      type: object
      properties:
        issuer:
          type: string
          format: uri
          description: "The realm, for OpenID Connect discovery"
        clientId:
          type: string
          description: The public client for the authorization code flow with PKCE
    SourceTable:
      type: object
      required:
      - schema
      - name
      - kind
      - estimatedRows
      - columns
      - primaryKey
      - uniqueKeys
      - foreignKeys
      properties:
        kind:
          type: string
          enum:
          - table
          - view
          - file
        schema:
          type:
          - string
          - "null"
        name:
          type: string
        estimatedRows:
          type:
          - integer
          - "null"
          format: int64
        columns:
          type: array
          items:
            $ref: "#/components/schemas/SourceColumn"
        primaryKey:
          type: array
          items:
            type: string
        uniqueKeys:
          type: array
          items:
            type: array
            items:
              type: string
        foreignKeys:
          type: array
          items:
            $ref: "#/components/schemas/ForeignKey"
    Access:
      type: object
      required:
      - anonymous
      properties:
        anonymous:
          type: boolean
          description: "Whether anyone may see the project and query it, with no token"
    Action:
      type: string
      enum:
      - project.created
      - project.deleted
      - revision.stored
      - revision.published
      - secret.set
      - secret.deleted
      - link.accepted
      - link.corrected
      - link.rejected
      - link.imported
      - links.forgotten
      - job.started
      - job.cancelled
      - job.deleted
      - schedule.created
      - schedule.deleted
      - token.created
      - token.revoked
      - role.granted
      - role.revoked
      - anonymous.allowed
      - anonymous.denied
    Actor:
      type: object
      required:
      - id
      - name
      properties:
        id:
          type: string
        name:
          type: string
    AuditPage:
      type: object
      required:
      - records
      - next
      properties:
        records:
          type: array
          items:
            $ref: "#/components/schemas/AuditRecord"
        next:
          type:
          - integer
          - "null"
          format: int64
          description: The `before` of the next page; null on the last
    AuditRecord:
      type: object
      required:
      - id
      - at
      - actor
      - action
      - project
      - target
      - details
      properties:
        id:
          type: integer
          format: int64
        at:
          $ref: "#/components/schemas/Instant"
        actor:
          $ref: "#/components/schemas/Actor"
        action:
          $ref: "#/components/schemas/Action"
          type: object
        project:
          type:
          - string
          - "null"
          description: Null for a change that concerns all projects
        target:
          type: string
          description: "What was changed: an id, a secret's name, or a link's value"
        details:
          type: object
          additionalProperties:
            type: string
    Caller:
      type: object
      required:
      - kind
      - id
      - name
      - grants
      - expiresAt
      properties:
        kind:
          $ref: "#/components/schemas/CallerKind"
        id:
          type: string
          description: "Never changes: Keycloak's id of the user, or the id of the\
            \ API token"
        name:
          type: string
        grants:
          type: array
          items:
            $ref: "#/components/schemas/Grant"
        expiresAt:
          type:
          - string
          - "null"
          description: When the token that was shown expires
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
    CallerKind:
      type: string
      enum:
      - admin
      - user
      - token
      - anonymous
    Draft:
      type: object
      properties:
        revision:
          type:
          - string
          - "null"
          description: "The id of the stored revision to start from; with none, there\
            \ are only the files"
        files:
          type:
          - object
          - "null"
          additionalProperties:
            type:
            - string
            - "null"
          description: "Text that replaces or adds a file, by its path; null removes\
            \ the file"
        secrets:
          type:
          - object
          - "null"
          additionalProperties:
            type: string
          description: These hold in place of the stored ones of their names
    DraftCheckRequest:
      type: object
      required:
      - draft
      properties:
        draft:
          $ref: "#/components/schemas/Draft"
        limit:
          type:
          - integer
          - "null"
          format: int32
          description: Of distinct source values
          minimum: 1
    DraftForwardRequest:
      type: object
      required:
      - draft
      - arguments
      properties:
        draft:
          $ref: "#/components/schemas/Draft"
        arguments:
          type: array
          items:
            type: array
            items:
              type: string
          description: A list for each call
    DraftInverseRequest:
      type: object
      required:
      - draft
      - iris
      properties:
        draft:
          $ref: "#/components/schemas/Draft"
        iris:
          type: array
          items:
            type: string
    DraftPreview:
      type: object
      required:
      - problems
      - warnings
      - quads
      - more
      properties:
        problems:
          type: array
          items:
            $ref: "#/components/schemas/DraftProblem"
        warnings:
          type: array
          items:
            type: string
        quads:
          type: array
          items:
            $ref: "#/components/schemas/PreviewQuad"
          description: A few of each rule that is right. Those of one subject stand
            together
        more:
          type: boolean
          description: False if the rules are known to give no other quads
        vocabulary:
          $ref: "#/components/schemas/Vocabulary"
    DraftProblem:
      type: object
      required:
      - code
      - detail
      properties:
        code:
          type: string
        detail:
          type: string
        file:
          type: string
          description: Relative to the project's folder
        line:
          type: integer
          format: int32
        rule:
          type: string
    ForeignKey:
      type: object
      required:
      - columns
      - schema
      - table
      - targetColumns
      properties:
        columns:
          type: array
          items:
            type: string
        schema:
          type:
          - string
          - "null"
        table:
          type: string
        targetColumns:
          type: array
          items:
            type: string
    Grant:
      type: object
      required:
      - role
      - project
      properties:
        role:
          $ref: "#/components/schemas/Role"
        project:
          type:
          - string
          - "null"
          description: Null for all projects
    Instant:
      type: string
      format: date-time
      examples:
      - 2022-03-10T16:15:50Z
    NewToken:
      type: object
      required:
      - secret
      - token
      properties:
        secret:
          type: string
          description: To send as the bearer token. It is never shown again
        token:
          $ref: "#/components/schemas/Token"
    PreviewQuad:
      type: object
      required:
      - subject
      - predicate
      - object
      properties:
        subject:
          $ref: "#/components/schemas/RdfTerm"
        predicate:
          $ref: "#/components/schemas/RdfTerm"
        object:
          $ref: "#/components/schemas/RdfTerm"
        graph:
          $ref: "#/components/schemas/RdfTerm"
    PreviewRequest:
      type: object
      required:
      - draft
      properties:
        draft:
          $ref: "#/components/schemas/Draft"
        file:
          type:
          - string
          - "null"
          description: Take quads from this mapping alone
        limit:
          type:
          - integer
          - "null"
          format: int32
          description: Of quads; 100 by default
          maximum: 5000
          minimum: 1
    Project:
      type: object
      required:
      - name
      - createdAt
      - published
      - publishedAt
      - anonymous
      properties:
        name:
          type: string
        createdAt:
          $ref: "#/components/schemas/Instant"
        published:
          type:
          - string
          - "null"
          description: The id of the published revision
        publishedAt:
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
        anonymous:
          type: boolean
          description: "Whether anyone may see it and query it, with no token"
    Publication:
      type: object
      required:
      - revision
      - warnings
      properties:
        revision:
          type: string
        warnings:
          type: array
          items:
            type: string
    PublishRequest:
      type: object
      required:
      - revision
      properties:
        revision:
          type: string
        secrets:
          type:
          - object
          - "null"
          additionalProperties:
            type: string
    Published:
      type: object
      required:
      - revision
      - publishedAt
      - publishedBy
      properties:
        revision:
          type: string
        publishedAt:
          $ref: "#/components/schemas/Instant"
        publishedBy:
          description: Null if it is not known
          anyOf:
          - $ref: "#/components/schemas/Actor"
          - type: "null"
    RdfTerm:
      type: object
      required:
      - type
      - value
      properties:
        type:
          type: string
          enum:
          - uri
          - literal
          - bnode
        value:
          type: string
        datatype:
          type: string
        xml:lang:
          type: string
    Revision:
      type: object
      required:
      - id
      - createdAt
      - published
      - author
      properties:
        id:
          type: string
        createdAt:
          $ref: "#/components/schemas/Instant"
        published:
          type: boolean
        author:
          description: Who stored it first; null if that is not known
          anyOf:
          - $ref: "#/components/schemas/Actor"
          - type: "null"
    Role:
      type: string
      enum:
      - reader
      - editor
      - admin
    RowsRequest:
      type: object
      required:
      - draft
      - table
      properties:
        draft:
          $ref: "#/components/schemas/Draft"
        schema:
          type:
          - string
          - "null"
        table:
          type: string
        limit:
          type:
          - integer
          - "null"
          format: int32
          description: 20 by default
          maximum: 1000
          minimum: 1
    SampleRows:
      type: object
      required:
      - columns
      - rows
      properties:
        columns:
          type: array
          items:
            type: string
        rows:
          type: array
          items:
            type: array
            items:
              type:
              - string
              - "null"
    SourceColumn:
      type: object
      required:
      - name
      - type
      - nullable
      properties:
        name:
          type: string
        type:
          type: string
        nullable:
          type: boolean
    SourceTables:
      type: object
      required:
      - product
      - tables
      properties:
        product:
          type:
          - string
          - "null"
        tables:
          type: array
          items:
            $ref: "#/components/schemas/SourceTable"
    StartingMapping:
      type: object
      required:
      - text
      - warnings
      properties:
        text:
          type: string
        warnings:
          type: array
          items:
            type: string
    StartingMappingRequest:
      type: object
      required:
      - draft
      - baseIri
      properties:
        draft:
          $ref: "#/components/schemas/Draft"
        baseIri:
          type: string
        tables:
          type:
          - array
          - "null"
          items:
            $ref: "#/components/schemas/TableName"
          description: "All of them, if none are given"
    StoredRevision:
      type: object
      required:
      - id
      properties:
        id:
          type: string
    TableName:
      type: object
      required:
      - name
      properties:
        schema:
          type:
          - string
          - "null"
        name:
          type: string
    TablesRequest:
      type: object
      required:
      - draft
      properties:
        draft:
          $ref: "#/components/schemas/Draft"
    Token:
      type: object
      required:
      - id
      - name
      - grants
      - makerId
      - makerName
      - createdAt
      - expiresAt
      - lastUsedAt
      properties:
        id:
          $ref: "#/components/schemas/UUID"
        name:
          type: string
        grants:
          type: array
          items:
            $ref: "#/components/schemas/Grant"
          description: Empty once all of its projects have been deleted
        makerId:
          type: string
        makerName:
          type: string
        createdAt:
          $ref: "#/components/schemas/Instant"
        expiresAt:
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
        lastUsedAt:
          description: To the minute
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
    TokenRequest:
      type: object
      required:
      - name
      - grants
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
          description: What the token is for; the audit log shows it
        grants:
          type: array
          maxItems: 100
          minItems: 1
          items:
            $ref: "#/components/schemas/Grant"
          description: The maker must be an admin wherever these reach
        expiresAt:
          type:
          - string
          - "null"
          description: Null for never
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
    UUID:
      type: string
      format: uuid
      pattern: "[a-fA-F0-9]{8}-[a-fA-F0-9]{4}-[a-fA-F0-9]{4}-[a-fA-F0-9]{4}-[a-fA-F0-9]{12}"
    User:
      type: object
      required:
      - id
      - name
      - fullName
      - email
      - enabled
      - grants
      - inheritedGrants
      properties:
        id:
          type: string
        name:
          type: string
          description: The name with which the user signs in
        fullName:
          type:
          - string
          - "null"
        email:
          type:
          - string
          - "null"
        enabled:
          type: boolean
        grants:
          type: array
          items:
            $ref: "#/components/schemas/Grant"
          description: "The user's own, in the projects of which the caller is an\
            \ admin"
        inheritedGrants:
          type: array
          items:
            $ref: "#/components/schemas/Grant"
          description: "Those that come only from a group or a composite role, and\
            \ are revoked in Keycloak"
    UserPage:
      type: object
      required:
      - users
      - next
      properties:
        users:
          type: array
          items:
            $ref: "#/components/schemas/User"
        next:
          type:
          - integer
          - "null"
          format: int32
          description: "The offset of the next page, or null after the last"
    Problem:
      type: object
      required:
      - type
      - title
      - status
      - code
      - detail
      description: An RFC 9457 problem
      properties:
        type:
          type: string
          description: "The code, as a URI"
        title:
          type: string
          description: The name of the status
        status:
          type: integer
          description: The HTTP status
        code:
          type: string
          description: The kind of failure; stable
        detail:
          type: string
          description: "The cause and the remedy, for people"
        file:
          type: string
          description: The file at fault
        line:
          type: integer
          description: "The line at fault, counted from 1"
        rule:
          type: string
          description: The rule at fault
    Texts:
      type: array
      items:
        type: string
    Tuples:
      type: array
      items:
        $ref: "#/components/schemas/Texts"
      description: A list of arguments for each call
    RuleRef:
      type: object
      required:
      - name
      properties:
        name:
          type: string
          description: A rule with no name goes by its place
        file:
          type:
          - string
          - "null"
          description: Relative to the project's folder
        line:
          type:
          - integer
          - "null"
    Vocabulary:
      type: object
      required:
      - prefixes
      - classes
      - properties
      properties:
        prefixes:
          type: object
          additionalProperties:
            type: string
        classes:
          type: array
          items:
            $ref: "#/components/schemas/VocabularyClass"
        properties:
          type: array
          items:
            $ref: "#/components/schemas/VocabularyProperty"
    VocabularyClass:
      type: object
      required:
      - iri
      - sources
      - rules
      properties:
        iri:
          type: string
        sources:
          $ref: "#/components/schemas/Texts"
        rules:
          type: array
          items:
            $ref: "#/components/schemas/RuleRef"
    VocabularyProperty:
      type: object
      required:
      - iri
      - sources
      - rules
      - domains
      - ranges
      - datatypes
      description: Its domains and ranges are the classes that the rules give to its
        subjects and objects.
      properties:
        iri:
          type: string
        sources:
          $ref: "#/components/schemas/Texts"
        rules:
          type: array
          items:
            $ref: "#/components/schemas/RuleRef"
        domains:
          $ref: "#/components/schemas/Texts"
        ranges:
          $ref: "#/components/schemas/Texts"
        datatypes:
          $ref: "#/components/schemas/Texts"
    Explanation:
      type: object
      required:
      - rules
      - statements
      - phases
      - text
      properties:
        rules:
          type: array
          items:
            $ref: "#/components/schemas/RuleRef"
        statements:
          type: array
          items:
            $ref: "#/components/schemas/SourceStatement"
        phases:
          type: array
          items:
            $ref: "#/components/schemas/Phase"
        rows:
          type:
          - integer
          - "null"
          format: int64
          description: Only with analyze
        text:
          type: string
          description: The same as text/plain gives
    SourceStatement:
      type: object
      required:
      - source
      - sql
      - parameters
      properties:
        source:
          type: string
          description: "A source's name, or `mediator`"
        sql:
          type: string
        parameters:
          $ref: "#/components/schemas/Texts"
    Phase:
      type: object
      required:
      - name
      - millis
      description: "Phases do not overlap, so their times add up."
      properties:
        name:
          type: string
        millis:
          type: number
    ForwardResults:
      type: object
      required:
      - results
      properties:
        results:
          type: array
          items:
            $ref: "#/components/schemas/ForwardResult"
    ForwardResult:
      type: object
      required:
      - arguments
      - iri
      properties:
        arguments:
          $ref: "#/components/schemas/Texts"
        iri:
          type:
          - string
          - "null"
    InverseResults:
      type: object
      required:
      - results
      properties:
        results:
          type: array
          items:
            $ref: "#/components/schemas/InverseResult"
    InverseResult:
      type: object
      required:
      - iri
      - alternatives
      properties:
        iri:
          type: string
        alternatives:
          type:
          - array
          - "null"
          items:
            type: array
            items:
              $ref: "#/components/schemas/ArgumentCondition"
          description: Null if unknown. An alternative has a condition for each argument.
    ArgumentCondition:
      oneOf:
      - type: string
      - type: "null"
      - type: object
        required:
        - like
        properties:
          like:
            type: string
      - type: object
        required:
        - ilike
        properties:
          ilike:
            type: string
      - type: object
        required:
        - between
        properties:
          between:
            type: array
            maxItems: 2
            minItems: 2
            items:
              type:
              - string
              - number
      description: "A value, null for any, a pattern, or the two ends of a range"
    CheckReport:
      type: object
      required:
      - function
      - values
      - complete
      - linked
      - coverage
      - unlinked
      - sharedIris
      - shared
      - inverted
      - missed
      - missedByInverse
      - faults
      properties:
        function:
          type: string
        values:
          type: integer
          description: How many distinct tuples of arguments were checked
        complete:
          type: boolean
          description: False if the sources have more
        linked:
          type: integer
          description: How many give an IRI
        coverage:
          type: number
          description: "Their share, from 0 to 1"
        unlinked:
          $ref: "#/components/schemas/Tuples"
        sharedIris:
          type: integer
          description: How many IRIs several values give
        shared:
          type: array
          items:
            $ref: "#/components/schemas/CheckExample"
        inverted:
          type: integer
          description: For how many values the inverse was checked
        missed:
          type: integer
          description: How many of those it would miss
        missedByInverse:
          type: array
          items:
            $ref: "#/components/schemas/CheckExample"
        faults:
          $ref: "#/components/schemas/Texts"
    CheckExample:
      type: object
      required:
      - iri
      - values
      properties:
        iri:
          type: string
        values:
          $ref: "#/components/schemas/Tuples"
    Function:
      type: object
      required:
      - name
      - kind
      - injective
      - total
      - prefix
      properties:
        name:
          type: string
        kind:
          type: string
          enum:
          - template
          - table
          - expression
          - script
          - wasm
          - java
          - spotlight
          - reconcile
          - labels
        injective:
          type: boolean
        total:
          type: boolean
        prefix:
          type: string
    LinkState:
      type: string
      enum:
      - automatic
      - accepted
      - corrected
      - rejected
    Links:
      type: object
      required:
      - links
      - total
      properties:
        total:
          type: integer
          description: On all pages
        links:
          type: array
          items:
            $ref: "#/components/schemas/Link"
    Link:
      type: object
      required:
      - value
      - iri
      - state
      - score
      - candidates
      properties:
        value:
          type: string
        iri:
          type:
          - string
          - "null"
        state:
          $ref: "#/components/schemas/LinkState"
        score:
          type:
          - number
          - "null"
        candidates:
          type: array
          items:
            $ref: "#/components/schemas/LinkCandidate"
    LinkCandidate:
      type: object
      required:
      - iri
      - label
      - score
      properties:
        iri:
          type: string
        label:
          type: string
          description: May be empty
        score:
          type: number
          description: On the linker's own scale
    Forgotten:
      type: object
      required:
      - forgotten
      properties:
        forgotten:
          type: integer
    Decision:
      type: object
      required:
      - value
      description: "With no state, an IRI corrects the link and a null IRI rejects\
        \ it."
      properties:
        value:
          type: string
        state:
          type: string
          enum:
          - accepted
          - corrected
          - rejected
        iri:
          type:
          - string
          - "null"
    Imported:
      type: object
      required:
      - changed
      - unchanged
      - kept
      properties:
        changed:
          type: integer
        unchanged:
          type: integer
        kept:
          type: integer
          description: People's decisions that an automatic row did not replace
    JobState:
      type: string
      enum:
      - queued
      - running
      - succeeded
      - failed
      - cancelled
    JobFormat:
      type: string
      enum:
      - nquads
      - ntriples
      - turtle
      - trig
      - jsonld
      - rdfxml
      default: nquads
    JobCompression:
      type: string
      enum:
      - none
      - gzip
      - zstd
      default: none
    Job:
      type: object
      required:
      - id
      - state
      - revision
      - format
      - compression
      - strict
      - schedule
      - scheduledFor
      - createdAt
      - startedAt
      - finishedAt
      - attempts
      - keptPartitions
      - progress
      - report
      - output
      - error
      properties:
        id:
          type: string
          format: uuid
        state:
          $ref: "#/components/schemas/JobState"
        revision:
          type: string
        format:
          $ref: "#/components/schemas/JobFormat"
        compression:
          $ref: "#/components/schemas/JobCompression"
        strict:
          type: boolean
        schedule:
          type:
          - string
          - "null"
          format: uuid
        scheduledFor:
          type:
          - string
          - "null"
          format: date-time
        createdAt:
          type: string
          format: date-time
        startedAt:
          type:
          - string
          - "null"
          format: date-time
        finishedAt:
          type:
          - string
          - "null"
          format: date-time
        attempts:
          type: integer
        keptPartitions:
          type: integer
          description: How many the latest attempt took over from those before it
        progress:
          $ref: "#/components/schemas/JobProgress"
        report:
          oneOf:
          - $ref: "#/components/schemas/JobReport"
          - type: "null"
        output:
          oneOf:
          - $ref: "#/components/schemas/JobFile"
          - type: "null"
        error:
          oneOf:
          - $ref: "#/components/schemas/Problem"
          - type: "null"
    JobProgress:
      type: object
      required:
      - fraction
      - quads
      - partitions
      - outOf
      properties:
        fraction:
          type: number
          description: An estimate
          maximum: 1
          minimum: 0
        quads:
          type: integer
          format: int64
        partitions:
          type: integer
          description: How many are finished and on disk
        outOf:
          type: integer
    JobReport:
      type: object
      required:
      - quads
      - invalidIris
      - illTypedLiterals
      - examples
      - quadsByRule
      - warnings
      properties:
        quads:
          type: integer
          format: int64
        invalidIris:
          type: integer
          format: int64
        illTypedLiterals:
          type: integer
          format: int64
        examples:
          type: array
          items:
            type: string
        quadsByRule:
          type: object
          additionalProperties:
            type: integer
            format: int64
        warnings:
          type: array
          items:
            type: string
    JobFile:
      type: object
      required:
      - fileName
      - mediaType
      - size
      - sha256
      properties:
        fileName:
          type: string
        mediaType:
          type: string
        size:
          type: integer
          format: int64
        sha256:
          type: string
    Schedule:
      type: object
      required:
      - id
      - cron
      - timeZone
      - format
      - compression
      - strict
      - createdAt
      - nextAt
      properties:
        id:
          type: string
          format: uuid
        cron:
          type: string
        timeZone:
          type: string
        format:
          $ref: "#/components/schemas/JobFormat"
        compression:
          $ref: "#/components/schemas/JobCompression"
        strict:
          type: boolean
        createdAt:
          type: string
          format: date-time
        nextAt:
          type: string
          format: date-time
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: "An access token from Keycloak, an API token, or the admin token"
  responses:
    Unauthorized:
      description: "No token was sent, or it is wrong, expired or revoked"
      headers:
        WWW-Authenticate:
          schema:
            type: string
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    Forbidden:
      description: "The caller lacks the role, whether or not the project exists"
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    Answer:
      description: "The answer, streamed. The first five types are for SELECT and\
        \ ASK, and the others for CONSTRUCT and DESCRIBE. A failure in mid-stream\
        \ breaks the connection."
      content:
        application/sparql-results+json:
          schema:
            type: object
        application/sparql-results+xml:
          schema:
            type: string
        text/csv:
          schema:
            type: string
        text/tab-separated-values:
          schema:
            type: string
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
          schema:
            type: string
            format: binary
        text/turtle:
          schema:
            type: string
        application/n-triples:
          schema:
            type: string
        application/ld+json:
          schema: {}
        application/rdf+xml:
          schema:
            type: string
        application/n-quads:
          schema:
            type: string
        application/trig:
          schema:
            type: string
    Forward:
      description: "A result for each call, in order"
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/ForwardResults"
    Inverse:
      description: "A result for each IRI, in order"
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/InverseResults"
    Check:
      description: The report. Its lists of values hold only the first examples.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/CheckReport"
    Job:
      description: The job
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Job"
    JobOutput:
      description: "The file, or the range of it that was asked for"
      headers:
        ETag:
          description: The SHA-256 of the whole file in hexadecimal
          schema:
            type: string
        Repr-Digest:
          description: The same as RFC 9530 writes it
          schema:
            type: string
      content:
        '*/*':
          schema:
            type: string
            format: binary
    Schedule:
      description: The schedule
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Schedule"
  parameters:
    Function:
      name: function
      in: path
      required: true
      schema:
        type: string
    Project:
      name: project
      in: path
      required: true
      schema:
        type: string
    DefaultGraph:
      name: default-graph-uri
      in: query
      description: Replaces the query's FROM
      schema:
        type: array
        items:
          type: string
    Timeout:
      name: timeout
      in: query
      description: Seconds after which the query is stopped. It cannot extend the
        operator's limit.
      schema:
        type: number
        exclusiveMinimum: 0
    NamedGraph:
      name: named-graph-uri
      in: query
      description: Replaces the query's FROM NAMED
      schema:
        type: array
        items:
          type: string
    Uuid:
      name: id
      in: path
      required: true
      schema:
        type: string
        format: uuid
  requestBodies:
    Query:
      required: true
      content:
        application/sparql-query:
          schema:
            type: string
          example: "SELECT * { ?s ?p ?o } LIMIT 10"
        application/x-www-form-urlencoded:
          schema:
            type: object
            required:
            - query
            properties:
              query:
                type: string
              default-graph-uri:
                type: array
                items:
                  type: string
              named-graph-uri:
                type: array
                items:
                  type: string
              timeout:
                type: number
                exclusiveMinimum: 0
tags:
- name: Access
- name: Audit
  description: Who changed what. A project's admin sees the records of that project
    alone.
- name: Drafts
- name: Projects
- name: Revisions
- name: Secrets
  description: "The values of `${NAME}` in a project file. They can be set, but never\
    \ read."
- name: Users
- name: Queries
- name: Functions
  description: "A URI function of any kind, run as a query would run it"
- name: Links
  description: "What a linker has decided, for people to review. The next query obeys\
    \ each change."
- name: Jobs
  description: Each writes the whole graph of one revision to a file.
- name: Schedules
  description: Each makes jobs at the times of a cron expression.
