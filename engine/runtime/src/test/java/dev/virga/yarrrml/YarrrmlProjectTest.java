package dev.virga.yarrrml;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class YarrrmlProjectTest {
    @Test
    void xpathHasThePrefixesThatTheRootElementLacks(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("feed.xml"), """
                <feed xmlns="urn:feed" xmlns:x="urn:own">
                  <entry x:id="1"><d:title xmlns:d="urn:dc">A</d:title></entry>
                </feed>""");
        Path mapping = Files.writeString(folder.resolve("feed.yml"), """
                prefixes: {x: "http://x/", f: "urn:feed", dc: "urn:dc"}
                mappings:
                  entry:
                    sources: [[feed.xml~xpath, /f:feed/f:entry]]
                    s: x:$(@x:id)
                    po: [[x:title, $(dc:title)]]
                """);
        Graph expected = RDFParser.fromString("<http://x/1> <http://x/title> 'A' .", Lang.TURTLE)
                .toGraph();
        try (Virga virga = Virga.builder().mapping(mapping).open()) {
            Comparison.EXACT.assertSame(Answer.ofTriples(expected.stream()), Replies.materialize(virga, true));
        }
    }

    @Test
    void conditionsJoinsAndInversesGiveTheirTriples(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("staff.csv"), """
                name,kind,boss,pay (EUR)
                ann lee,a,,7
                bob,b,ANN LEE,
                cy,a,BOB,
                """);
        Path mapping = Files.writeString(folder.resolve("staff.yml"), """
                base: http://x/
                prefixes: {ex: "http://x/"}
                mappings:
                  person:
                    sources: [[staff.csv~csv]]
                    s: ex:$(name)
                    po:
                      - [ex:pay, $(pay (EUR)), xsd:integer]
                      - {p: a, o: ex:A, condition: "equal($(kind), a)"}
                      - p: ex:boss
                        i: ex:staff
                        o:
                          mapping: person
                          condition: equal($(boss), grel:toUpperCase(valueParameter = $(name)))
                        condition: equal($(kind), b)
                      - p: ex:peer
                        o:
                          mapping: person
                          conditions:
                            - equal($(kind), $(kind))
                            - function: idlab-fn:notEqual
                              parameters: [[grel:valueParameter, $(name), s], [grel:valueParameter2, $(name), o]]
                  badge:
                    sources: [[staff.csv~csv]]
                    condition: equal($(kind), b)
                    po: [ex:of, $(name)~iri]
                """);
        Graph expected = RDFParser.fromString("""
                PREFIX : <http://x/>
                :ann%20lee a :A ; :pay 7 ; :peer :cy ; :staff :bob .
                :cy a :A ; :peer :ann%20lee .
                :bob :boss :ann%20lee .
                [] :of :bob .
                """, Lang.TURTLE).toGraph();
        try (Virga virga = Virga.builder().mapping(mapping).open()) {
            Comparison.EXACT.assertSame(Answer.ofTriples(expected.stream()), Replies.materialize(virga, true));
            Comparison.EXACT.assertSame(
                    Answer.ofTriples(expected.stream()), Replies.query(virga, "CONSTRUCT WHERE { ?s ?p ?o }"));
        }
    }
}
