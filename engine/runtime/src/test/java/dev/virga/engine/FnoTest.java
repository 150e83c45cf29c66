package dev.virga.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.functions.fno.Builtin;
import dev.virga.functions.fno.Parameter;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FnoTest {
    private static final String CSV =
            "id,name,tags,kind,age\n1,ann,a;b,person,30\n2,Ann,b,person,\n3,bob,,cat,old\n4,,c;c,cat,2\n5,ann,a,person,30\n";
    private static final String SQL = """
            CREATE TABLE pets (id int PRIMARY KEY, name text, tags text, kind text, age text);
            INSERT INTO pets VALUES (1, 'ann', 'a;b', 'person', '30'), (2, 'Ann', 'b', 'person', NULL),
                (3, 'bob', NULL, 'cat', 'old'), (4, NULL, 'c;c', 'cat', '2'), (5, 'ann', 'a', 'person', '30');
            """;
    private static final String FILE = "rml:logicalSource [ rml:source 'pets.csv' ; rml:referenceFormulation ql:CSV ]";
    private static final String TABLE = "rr:logicalTable [ rr:tableName 'pets' ]";
    private static final String NAME = "rml:reference 'name'";
    private static final String UPPER = call("grel:toUpperCase", "grel:valueParameter", NAME);
    private static final String AGE = call("grel:string_toNumber", "grel:p_any_e", "rml:reference 'age'");

    @TempDir
    Path folder;

    private final List<String> calls = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {FILE, TABLE})
    void queriesThroughFunctionsEqualJenaOverTheDump(String source) throws IOException {
        String isPerson = call(
                "fn:equal",
                "grel:valueParameter",
                "rml:reference 'kind'",
                "grel:valueParameter2",
                "rr:constant 'person'");
        String page = call("own:page", "own:arg1", UPPER);
        String fixed = call("own:page", "own:arg1", call("grel:toUpperCase", "grel:valueParameter", "rr:constant 'a'"));
        try (TestDatabase database = TestDatabase.schema(Collation.LINGUISTIC).execute(SQL);
                Virga virga = project(
                                source,
                                "upper",
                                UPPER,
                                "fixed",
                                call("fn:concat", "fn:str", fixed, "fn:otherStr", NAME),
                                "tag",
                                call(
                                        "grel:string_split",
                                        "grel:valueParameter",
                                        "rml:reference 'tags'",
                                        "grel:p_string_sep",
                                        "rr:constant ';'"),
                                "nameless",
                                call("fn:isNull", "fn:str", NAME),
                                "age",
                                call("fn:trueCondition", "fn:strBoolean", isPerson, "fn:str", AGE),
                                "page",
                                page + " ; rr:termType rr:IRI",
                                "lower",
                                call("grel:toLowerCase", "grel:valueParameter", page))
                        .database(database.url())
                        .open()) {
            assertThat(rows(virga, "SELECT ?s ?o { ?s :tag ?o }"))
                    .containsExactlyInAnyOrder("x:1,a", "x:1,b", "x:2,b", "x:4,c", "x:5,a");
            assertThat(rows(virga, "SELECT ?s { ?s :nameless true }")).containsExactly("x:4");
            assertThat(rows(virga, "SELECT ?s ?o { ?s :age ?o }")).containsExactlyInAnyOrder("x:1,30", "x:5,30");
            assertThat(rows(virga, "SELECT ?p ?l { :3 :page ?p ; :lower ?l }"))
                    .containsExactly("x:page/BOB,x:page/bob");
            assertThat(virga.validate()).containsExactly("function page: 3 of 3 values give an IRI (coverage 100%)");
            assertThat(rows(virga, "SELECT ?s { ?s :fixed 'x:page/Abob' }")).containsExactly("x:3");
            ByteArrayOutputStream dump = new ByteArrayOutputStream();
            virga.materialize(Format.NTRIPLES, dump, true);
            Model graph =
                    RDFParser.fromString(dump.toString(UTF_8), Lang.NTRIPLES).toModel();
            for (String query : List.of(
                    "SELECT ?a ?b { ?a :upper ?n . ?b :upper ?n }",
                    "SELECT ?a ?b { ?a :tag ?t . ?b :tag ?t . ?b :page <x:page/ANN> }",
                    "SELECT ?s { ?s :upper 'ANN' }",
                    "SELECT ?s { ?s :age ?n FILTER(?n > 5) }",
                    "SELECT ?n (COUNT(*) AS ?c) { ?s :upper ?n } GROUP BY ?n",
                    "SELECT ?s ?b ?n ?l { ?s :nameless ?b OPTIONAL { ?s :upper ?n } OPTIONAL { ?s :lower ?l } }",
                    "SELECT ?s ?t ?b { ?s :upper ?n OPTIONAL { ?s :tag ?t ; :nameless ?b } }",
                    "SELECT ?s ?p ?o { ?s ?p ?o }")) {
                assertThat(rows(virga, query))
                        .as(query)
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(rows(graph, query));
            }
        }
    }

    @Test
    void aFunctionRunsOnceForEachDistinctInput() throws IOException {
        String counted = call("<x:counted>", "grel:valueParameter", NAME);
        String nested = call("fn:concat", "fn:str", counted, "fn:otherStr", "rml:reference 'id'");
        try (Virga virga =
                project(FILE, "one", counted, "two", nested, "plain", NAME).open()) {
            assertThat(rows(virga, "SELECT ?o { ?s :plain ?o }")).hasSize(4);
            assertThat(calls).isEmpty();
            assertThat(Replies.materialize(virga, true).rows()).hasSize(12);
            assertThat(rows(virga, "SELECT ?a { ?a :one ?n . ?b :one ?n ; :two ?m }"))
                    .hasSize(6);
            assertThat(calls).containsExactlyInAnyOrder("ann", "Ann", "bob");
        }
    }

    @Test
    void aFunctionSeesThatOneOfTheProjectGivesNothing() throws IOException {
        String unknown = call("fn:isNull", "fn:str", call("own:known", "own:arg1", NAME));
        Virga.Builder project = project(FILE, "unknown", unknown);
        Files.writeString(folder.resolve("known.csv"), "name,iri\nann,x:ann\n");
        Files.writeString(folder.resolve("virga.yaml"), """
                mappings: [pets.ttl]
                functions: { known: { kind: table, file: known.csv } }
                """);
        try (Virga virga = project.open()) {
            assertThat(rows(virga, "SELECT ?s ?o { ?s :unknown ?o }"))
                    .containsExactlyInAnyOrder("x:1,false", "x:2,true", "x:3,true", "x:4,true", "x:5,false");
        }
    }

    @Test
    void anArrayTakesAllTheValuesOfWhatIsNestedInIt() throws IOException {
        Files.writeString(folder.resolve("pets.json"), """
                [{"id": 1, "tags": ["a", "b"]}, {"id": 2}]""");
        String source = "rml:logicalSource [ rml:source 'pets.json' ; rml:iterator '$[*]' ]";
        String upper = call("grel:toUpperCase", "grel:valueParameter", "rr:template '#{tags}'");
        String joined = call("grel:array_join", "grel:p_array_a", upper);
        String untagged = call("fn:isNull", "fn:str", "rml:reference 'tags'");
        try (Virga virga = project(source, "all", joined, "untagged", untagged).open()) {
            assertThat(rows(virga, "SELECT ?s ?o { ?s ?p ?o }"))
                    .containsExactlyInAnyOrder("x:1,#A#B", "x:1,false", "x:2,true");
        }
    }

    @Test
    void aFailureNamesTheFunctionAndItsArguments() throws IOException {
        try (Virga virga = project(FILE, "age", AGE).open()) {
            assertThatThrownBy(() -> rows(virga, "SELECT ?o { ?s :age ?o }"))
                    .hasMessageContaining("grel:string_toNumber(\"old\") fails");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    fn:random        | result changes from call to call
                    grel:toUppercase | did you mean 'grel:toUpperCase'
                    grel:toUpperCase | needs the parameter grel:valueParameter
                    own:page         | takes 1 argument(s), not 0
                    """)
    void aCallThatCannotRunIsRefusedOnOpening(String function, String message) throws IOException {
        assertThatThrownBy(project(FILE, "p", call(function))::open).hasMessageContaining(message);
    }

    /** After the function come its parameters, each followed by a term map. */
    private static String call(String function, String... inputs) {
        return "fnml:functionValue [ rr:predicateObjectMap [ rr:predicate fno:executes ; rr:object " + function + " ]"
                + pairs("", inputs) + " ]";
    }

    private static String pairs(String prefix, String... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> " ; rr:predicateObjectMap [ rr:predicate %s%s ; rr:objectMap [ %s ] ]"
                        .formatted(prefix, pairs[2 * i], pairs[2 * i + 1]))
                .collect(Collectors.joining());
    }

    private Virga.Builder project(String source, String... properties) throws IOException {
        Files.writeString(folder.resolve("pets.csv"), CSV);
        Files.writeString(folder.resolve("virga.yaml"), """
                mappings: [pets.ttl]
                functions: { page: { kind: template, template: "x:page/{name}" } }
                """);
        Files.writeString(folder.resolve("pets.ttl"), """
                @prefix : <x:> . @prefix own: <urn:virga:fn:> . @prefix rr: <http://www.w3.org/ns/r2rml#> .
                @prefix rml: <http://semweb.mmlab.be/ns/rml#> . @prefix ql: <http://semweb.mmlab.be/ns/ql#> .
                @prefix fnml: <http://semweb.mmlab.be/ns/fnml#> . @prefix fno: <https://w3id.org/function/ontology#> .
                @prefix grel: <http://users.ugent.be/~bjdmeest/function/grel.ttl#> .
                @prefix fn: <http://example.com/idlab/function/> .
                :pets %s ; rr:subjectMap [ rr:template 'x:{id}' ] %s .
                """.formatted(source, pairs(":", properties)));
        Builtin counted = Builtin.builtin(
                "x:counted",
                Builtin.Result.TEXT,
                in -> {
                    calls.add(in.text(0));
                    return in.text(0);
                },
                Parameter.VALUE);
        return Virga.builder().project(folder).builtins(List.of(counted));
    }

    private static List<String> rows(Virga virga, String query) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        virga.query("PREFIX : <x:> " + query).write(Format.CSV, out);
        return out.toString(UTF_8).lines().skip(1).toList();
    }

    private static List<String> rows(Model graph, String query) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (QueryExecution jena =
                QueryExecution.model(graph).query("PREFIX : <x:> " + query).build()) {
            ResultSetFormatter.outputAsCSV(out, jena.execSelect());
        }
        return out.toString(UTF_8).lines().skip(1).toList();
    }
}
