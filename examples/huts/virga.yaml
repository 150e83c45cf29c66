name: huts
mappings: [huts.yml]
