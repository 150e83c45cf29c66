openapi: 3.1.0
tags:
  - name: Queries
paths:
  /api/v1/projects/{project}/sparql:
    parameters:
      - $ref: "#/components/parameters/Project"
      - $ref: "#/components/parameters/DefaultGraph"
      - $ref: "#/components/parameters/NamedGraph"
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
    post:
      tags: [Queries]
      operationId: explain
      summary: Show how a query would be answered
      requestBody: { $ref: "#/components/requestBodies/Query" }
      responses:
        "200":
          description: The rules used, the plan, the SQL, and what runs where
          content:
            text/plain: { schema: { type: string } }
components:
  parameters:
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
  responses:
    Answer:
      description: >-
        The answer, streamed. The first four types are for SELECT and ASK, and the others for CONSTRUCT and DESCRIBE.
        A failure in mid-stream breaks the connection.
      content:
        application/sparql-results+json: { schema: { type: object } }
        application/sparql-results+xml: { schema: { type: string } }
        text/csv: { schema: { type: string } }
        text/tab-separated-values: { schema: { type: string } }
        text/turtle: { schema: { type: string } }
        application/n-triples: { schema: { type: string } }
        application/ld+json: { schema: {} }
        application/rdf+xml: { schema: { type: string } }
        application/n-quads: { schema: { type: string } }
        application/trig: { schema: { type: string } }
