# The contract is made from the resources. This adds what the engine's records, which carry no annotations, cannot say.
openapi: 3.1.0
components:
  schemas:
    SourceTable:
      properties:
        kind: { type: string, enum: [table, view, file] }
