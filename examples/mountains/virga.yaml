# `virga up` loads atlas.sql and club.sql into two databases of its own PostgreSQL, publishes this project, and looks
# after these two secrets.
name: example
sources:
  atlas:
    url: "jdbc:postgresql://127.0.0.1:${VIRGA_EXAMPLE_PORT}/example"
    user: example
    password: "${VIRGA_EXAMPLE_PASSWORD}"
  club:
    url: "jdbc:postgresql://127.0.0.1:${VIRGA_EXAMPLE_PORT}/example_club"
    user: example_club
    password: "${VIRGA_EXAMPLE_PASSWORD}"
  trailheads: { file: trailheads.csv }
functions:
  mountain: { kind: table, file: mountain-names.csv }
mappings:
  - mountains.dl
