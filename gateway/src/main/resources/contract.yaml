# The frame of the contract. The services' own contracts are merged into it.
openapi: 3.1.0
info:
  title: Virga
  version: "1"
  description: Databases as one RDF graph, queried by SPARQL.
  license:
    name: Apache-2.0
    identifier: Apache-2.0
security:
  - bearer: []
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: The admin token
