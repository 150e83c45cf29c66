package dev.virga.languages.rml;

import dev.virga.languages.Notation;

/** Reads a mapping whose prefixes are declared for it, on line 1. {@code rml:} is the newer RML, {@code old:} the older. */
final class Documents {
    private static final String PREFIXES = """
            @prefix : <x:> . @prefix rml: <http://w3id.org/rml/> . @prefix old: <http://semweb.mmlab.be/ns/rml#> . \
            @prefix rr: <http://www.w3.org/ns/r2rml#> . @prefix ql: <http://semweb.mmlab.be/ns/ql#> . \
            @prefix fnml: <http://semweb.mmlab.be/ns/fnml#> . @prefix fno: <https://w3id.org/function/ontology#> . \
            @prefix idlab: <https://w3id.org/imec/idlab/function#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . \
            @prefix csvw: <http://www.w3.org/ns/csvw#> . @prefix dcat: <http://www.w3.org/ns/dcat#> . \
            @prefix d2rq: <http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#> .
            """;

    private Documents() {}

    static String read(String turtle, FakeProject project) {
        return Notation.of(RmlReader.read("m.ttl", PREFIXES + turtle, project).rules());
    }
}
