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
paths:
  /sign-in.json:
    get:
      operationId: getSignIn
      summary: Tell a browser where to sign in
      tags: [Users]
      security: []
      responses:
        "200":
          description: An empty object if the platform has no Keycloak
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SignIn"
components:
  schemas:
    SignIn:
      type: object
      properties:
        issuer:
          type: string
          format: uri
          description: The realm, for OpenID Connect discovery
        clientId:
          type: string
          description: The public client for the authorization code flow with PKCE
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: An access token from Keycloak, an API token, or the admin token
  responses:
    Unauthorized:
      description: No token was sent, or it is wrong, expired or revoked
      headers:
        WWW-Authenticate:
          schema: {type: string}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Forbidden:
      description: The caller lacks the role, whether or not the project exists
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
