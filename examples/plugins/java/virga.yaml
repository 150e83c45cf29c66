# Build month.jar first, as ../README.md shows.
name: orders
sources:
  orders: { file: orders.csv }
functions:
  month: { kind: java, jar: month.jar, class: example.Month }
mappings:
  - orders.dl
