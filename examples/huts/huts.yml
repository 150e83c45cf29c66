prefixes:
  ex: http://example.org/
mappings:
  huts:
    sources: [[huts.csv~csv]]
    s: ex:hut/$(code)
    po:
      - [ex:name, $(name)]
      - [ex:opens, $(opens), xsd:date]
  trails:
    sources: [[trails.json~jsonpath, "$.trails[*]"]]
    s: ex:trail/$(id)
    po:
      - [ex:name, $(name)]
      - [ex:passes, "ex:hut/$(huts[*])~iri"]
