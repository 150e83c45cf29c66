openapi: 3.1.0
tags:
  - name: Links
    description: What a linker has decided, for people to review. The next query obeys each change.
paths:
  /api/v1/projects/{project}/functions:
    parameters:
      - $ref: "#/components/parameters/Project"
    get:
      tags: [Functions]
      operationId: listFunctions
      summary: List the functions of the published revision
      responses:
        "200":
          description: In the order of the project file
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Function" } } }
  /api/v1/projects/{project}/functions/{function}:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Function"
    get:
      tags: [Functions]
      operationId: getFunction
      summary: Show a function
      responses:
        "200":
          description: Its kind, and what it declares
          content:
            application/json: { schema: { $ref: "#/components/schemas/Function" } }
  /api/v1/projects/{project}/functions/{function}/links:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/Function"
    get:
      tags: [Links]
      operationId: listLinks
      summary: List a page of links, or export all as CSV
      parameters:
        - name: state
          in: query
          schema: { type: array, items: { $ref: "#/components/schemas/LinkState" } }
        - name: value
          in: query
          description: Only the links of these values, on one page
          schema: { type: array, items: { type: string } }
        - name: order
          in: query
          description: By score, the least certain come first. That is the default, except in CSV.
          schema: { type: string, enum: [score, value] }
        - name: offset
          in: query
          schema: { type: integer, minimum: 0, default: 0 }
        - name: limit
          in: query
          description: In JSON the default is 100 and the most 10,000. CSV has no limit of its own.
          schema: { type: integer, minimum: 0 }
        - name: format
          in: query
          description: In place of Accept
          schema: { type: string, enum: [json, csv] }
      responses:
        "200":
          description: The links. A function that is no linker has none.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Links" } }
            text/csv: { schema: { type: string } }
    post:
      tags: [Links]
      operationId: changeLinks
      summary: Accept, correct or reject links, or import CSV
      description: All of the changes take effect, or none. PUT and PATCH do the same.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/Decision"
                - { type: array, items: { $ref: "#/components/schemas/Decision" } }
            example: { value: Mt. Fuji, iri: "http://dbpedia.org/resource/Mount_Fuji" }
          text/csv: { schema: { type: string } }
      responses:
        "200":
          description: The links as they now stand, or the counts of an import
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Links"
                  - $ref: "#/components/schemas/Imported"
    delete:
      tags: [Links]
      operationId: forgetLinks
      summary: Forget the automatic links, so that their values are asked again
      responses:
        "200":
          description: How many there were. People's decisions stay.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Forgotten" } }
components:
  parameters:
    Project: { name: project, in: path, required: true, schema: { type: string } }
    Function: { name: function, in: path, required: true, schema: { type: string } }
  schemas:
    Function:
      type: object
      required: [name, kind, injective, total, prefix]
      properties:
        name: { type: string }
        kind: { type: string, enum: [template, table, expression, script, wasm, java, spotlight, reconcile, labels] }
        injective: { type: boolean }
        total: { type: boolean }
        prefix: { type: string }
    LinkState:
      type: string
      enum: [automatic, accepted, corrected, rejected]
    Links:
      type: object
      required: [links, total]
      properties:
        total: { type: integer, description: On all pages }
        links: { type: array, items: { $ref: "#/components/schemas/Link" } }
    Link:
      type: object
      required: [value, iri, state, score, candidates]
      properties:
        value: { type: string }
        iri: { type: [string, "null"] }
        state: { $ref: "#/components/schemas/LinkState" }
        score: { type: [number, "null"] }
        candidates: { type: array, items: { $ref: "#/components/schemas/LinkCandidate" } }
    LinkCandidate:
      type: object
      required: [iri, label, score]
      properties:
        iri: { type: string }
        label: { type: string, description: May be empty }
        score: { type: number, description: On the linker's own scale }
    Forgotten:
      type: object
      required: [forgotten]
      properties:
        forgotten: { type: integer }
    Decision:
      type: object
      description: With no state, an IRI corrects the link and a null IRI rejects it.
      required: [value]
      properties:
        value: { type: string }
        state: { type: string, enum: [accepted, corrected, rejected] }
        iri: { type: [string, "null"] }
    Imported:
      type: object
      required: [changed, unchanged, kept]
      properties:
        changed: { type: integer }
        unchanged: { type: integer }
        kept: { type: integer, description: People's decisions that an automatic row did not replace }
