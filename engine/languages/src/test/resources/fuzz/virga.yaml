name: peaks
sources:
  db: { url: "jdbc:postgresql:db", user: reader, password: "${SECRET}" }
  rows: { file: a.csv, delimiter: ";", encoding: latin-1 }
  items: { file: a.json, iterator: "$.items[*]" }
  book: { file: a.xlsx, sheet: 2 }
functions:
  peak: &peak { kind: template, template: "http://example.org/{name}/{range}", injective: true }
  same: *peak
  names: { kind: table, file: b.csv, normalize: [trim, casefold] }
  wells: { kind: table, source: db, query: "SELECT code, iri FROM wells;" }
  country:
    kind: expression
    args: [code]
    forward: 'IF(STRLEN(?code) = 2, CONCAT("http://example.org/", REPLACE(?code, "a+", "b")), ?nothing)'
    inverse: 'STRAFTER(STR(?iri), "/org/")'
  isbn: { kind: script, file: f.js, prefix: "urn:isbn:", total: false }
  place: { kind: spotlight, url: "http://linker.invalid/rest", timeout: 2.5s, threshold: 0.6, types: [Place] }
  label: { kind: labels, file: b.csv, threshold: 0.9 }
mappings:
  - one.dl
  - { file: one.dl, source: db }
baseIri: http://example.org/
csvwMode: minimal
injectiveTemplates: true
reasoning: none
