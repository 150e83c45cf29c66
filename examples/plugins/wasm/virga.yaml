name: flights
sources:
  flights: { file: flights.csv }
functions:
  airport: { kind: wasm, file: airport.wasm }
mappings:
  - flights.dl
