name: citations
sources:
  citations: { file: citations.csv }
functions:
  doi: { kind: script, file: doi.js, prefix: "https://doi.org/" }
mappings:
  - citations.dl
