# `virga up` loads atlas.sql into its own PostgreSQL, publishes this project, and looks after these two secrets.
name: example
sources:
  atlas:
    url: "jdbc:postgresql://127.0.0.1:${VIRGA_EXAMPLE_PORT}/example"
    user: example
    password: "${VIRGA_EXAMPLE_PASSWORD}"
functions:
  mountain: { kind: table, file: mountain-names.csv }
mappings:
  - mountains.dl
