package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Virga;
import dev.virga.insight.RuleRef;
import dev.virga.insight.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VocabularyTest {
    private static final String RML = """
            @prefix rml: <http://w3id.org/rml/> . @prefix ex: <http://ex/> .
            ex:pets rml:logicalSource [ rml:source [ rml:path "pets.csv" ]; rml:referenceFormulation rml:CSV ];
              rml:subjectMap [ rml:template "pet{id}"; rml:termType rml:BlankNode; rml:class ex:Pet ];
              rml:predicateObjectMap
                [ rml:predicate ex:owner; rml:objectMap [ rml:template "http://ex/person/{owner}" ] ],
                [ rml:predicate ex:vet; rml:object <http://ex/person/7> ],
                [ rml:predicate ex:photo; rml:objectMap [ rml:reference "photo"; rml:termType rml:IRI ] ],
                [ rml:predicate ex:name; rml:objectMap [ rml:reference "id"; rml:languageMap [ rml:reference "tag" ] ] ],
                [ rml:predicate ex:size; rml:objectMap [ rml:reference "id"; rml:datatypeMap [ rml:reference "tag" ] ] ],
                [ rml:predicateMap [ rml:template "http://ex/{tag}" ]; rml:object "any" ],
                [ rml:predicate ex:shop; rml:objectMap
                  [ rml:parentTriplesMap ex:shops; rml:joinCondition [ rml:child "id"; rml:parent "pet" ] ] ] .
            ex:shops rml:logicalSource [ rml:source [ rml:path "shops.csv" ]; rml:referenceFormulation rml:CSV ];
              rml:subjectMap [ rml:reference "site"; rml:class ex:Shop ] .
            """;

    @TempDir
    Path folder;

    @Test
    void linksTermsAcrossRulesLanguagesAndSources() {
        try (Sandbox sandbox = new Sandbox(folder, "CREATE TABLE people (id int, born date, town text, kind text)", """
                        ex:Person(<http://ex/person/{?id}>) :- db.people(id: ?id).
                        ex:born(<http://ex/person/{?id}>, ?born) :- db.people(id: ?id, born: ?born).
                        ex:home(<http://ex/person/{?id}>, town(?town)) :- db.people(id: ?id, town: ?town).
                        ex:Town(town(?kind)) :- db.people(kind: ?kind).
                        ex:Land(land(?kind)) :- db.people(kind: ?kind).
                        """)
                .file("pets.csv", "id,owner,photo,tag\n")
                .file("shops.csv", "site,pet\n")
                .file("towns.csv", "value,iri\nRome,http://geo/1\n")
                .file("pets.ttl", RML)
                .file("virga.yaml", """
                        sources: { db: { url: "${URL}" } }
                        mappings: [rules, pets.ttl]
                        functions: { town: { kind: table, file: towns.csv }, land: { kind: table, file: towns.csv } }
                        """)) {
            Vocabulary vocabulary = sandbox.virga().vocabulary();

            assertThat(vocabulary.prefixes()).containsEntry("ex", "http://ex/").doesNotContainKey("rml");
            assertThat(vocabulary.classes())
                    .map(type -> brief(type.iri(), type.sources()))
                    .containsExactly("Land [db]", "Person [db]", "Pet [pets.csv]", "Shop [shops.csv]", "Town [db]");
            assertThat(vocabulary.properties())
                    .map(each -> brief(each.iri(), each.sources(), each.domains(), each.ranges(), each.datatypes()))
                    .containsExactly(
                            "born [db] [Person] [] [date]",
                            "home [db] [Person] [Town] []",
                            "name [pets.csv] [Pet] [] [langString]",
                            "owner [pets.csv] [Pet] [Person] []",
                            "photo [pets.csv] [Pet] [] []",
                            "shop [pets.csv, shops.csv] [Pet] [Shop] []",
                            "size [pets.csv] [Pet] [] []",
                            "vet [pets.csv] [Pet] [Person] []");
            assertThat(vocabulary.properties().getFirst().rules()).containsExactly(new RuleRef("ex:born", "rules", 3));
        }
    }

    @Test
    void showsNoSecret() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "id\n");
        Files.writeString(folder.resolve("a.dl"), "<Thing>(<thing/{?id}>) :- a(id: ?id).");
        Files.writeString(
                folder.resolve("virga.yaml"), "baseIri: ${BASE}\nsources: { a: { file: a.csv } }\nmappings: [a.dl]");
        try (Virga virga = Virga.builder()
                .project(folder)
                .variables(Map.of("BASE", "http://hidden.example/"))
                .open()) {
            assertThat(virga.vocabulary().toString()).contains("${BASE}Thing").doesNotContain("hidden");
        }
    }

    private static String brief(String iri, List<?>... lists) {
        StringBuilder text = new StringBuilder(iri);
        for (List<?> list : lists) {
            text.append(' ').append(list);
        }
        return text.toString().replaceAll("http://[^ \\]]*[/#]", "");
    }
}
