package dev.virga.languages.yarrrml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.Notation;
import dev.virga.languages.rml.FakeProject;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.FileFormat;
import dev.virga.model.Identifier;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YarrrmlReaderTest {
    private static final String START = """
            prefixes: {ex: "x:"}
            external: {site: paris}
            mappings:
              other: {sources: b.csv~csv, s: ex:b/$(key)}
              one:
                sources: [[a.csv~csv]]
                s: ex:$(id)
            """;

    private final FakeProject project = new FakeProject();

    private String read(String text) {
        return Notation.of(YarrrmlReader.read("m.yml", text, project).rules())
                .replace(Names.IDLAB, "idlab:")
                .replace(Names.GREL, "grel:");
    }

    /** The rules of the mapping that {@code lines} complete. */
    private String one(String lines) {
        String rules = read(START + lines.indent(4));
        return rules.substring(rules.indexOf("m.yml:5"));
    }

    private String object(String value) {
        return one("po:\n  - p: ex:p\n    o: " + value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            $(price (EUR))                       | price (EUR)
            $(*[local-name()='a'][@x:y='de'])    | *[local-name()='a'][@x:y='de']
            $(a[?(@.b == ')')].c)                | a[?(@.b == ')')].c
            $(concat(a, "(", b))                 | concat(a, "(", b)
            $(owner's name) and $(dog's name)    | owner's name
            $(size 5")                           | size 5"
            $((test\\))                          | (test)
            $(a\\) b)                            | a) b
            x$(a{b})                             | a{b}
            $(_id)                               | _id
            $(\\_site)                           | _site
            """)
    void aReferenceEndsAtItsMatchingParenthesis(String value, String reference) {
        assertThat(object(value)).contains("(\"id\": id, " + new Identifier(reference, Identifier.Match.EXACT) + ": ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            $(a)                                  | ?a
            $(a)~literal                          | ?a
            $(a)~iri                              | <{a}>
            ex:$(a)~iri                           | <x:{%a}>
            ex:thing                              | 'x:thing'^^string
            schema:Thing~iri                      | <http://schema.org/Thing>
            ex\\:thing                            | 'ex:thing'^^string
            "time: $(a)"                          | 'time: {a}'^^string
            n$(a)~blanknode                       | _:n{a}
            a\\~iri                               | 'a~iri'^^string
            \\$(a)                                | '$(a)'^^string
            \\d+\\$                               | '\\d+\\$'^^string
            "{$(a)}"                              | '{{{a}}}'^^string
            007                                   | '007'^^string
            1.10                                  | '1.10'^^string
            ex:$(_site)/$(a)~iri                  | <x:paris/{%a}>
            [[$(a), en~lang]]                     | '{a}'@en
            [[$(a), $(b)~lang]]                   | '{a}'^^string@?b
            [[$(a), xsd:int]]                     | '{a}'^^int
            {v: $(a), datatype: $(b)}             | '{a}'^^string^^?b
            {value: ex:a, type: IRI}              | <x:a>
            """)
    void readsAnObject(String value, String term) {
        assertThat(object(value)).endsWith("<x:{%id}> <x:p> " + term + "\n");
        assertThat(project.warnings).isEmpty();
    }

    @Test
    void aMappingHoldsForEachOfItsSourcesSubjectsPredicatesAndObjects() {
        assertThat(read("""
                s: {second: [b.json~jsonpath, $.rows]}
                m:
                  many:
                    source: [[a.csv~csv], second]
                    subject: [x:$(i), y:$(i)]
                    predicateObjects: [[[a, rdf:value], [x:A, x:B]]]
                """).lines().filter(line -> line.startsWith("  <")))
                .hasSize(16)
                .contains("  <y:{%i}> a <x:B>")
                .anyMatch(line -> line.endsWith("#value> 'x:A'^^string"));
    }

    @Test
    void graphsComeFromTheMappingAndThePredicateObject() {
        assertThat(one("g: ex:all\npo: {p: ex:p, o: $(a), graphs: ex:$(b)}"))
                .contains("?a in <x:all>\n", "?a in <x:{%b}>\n");
    }

    @Test
    void aFunctionOnOneLineIsItsLongForm() {
        String rules = object("""
                {fn: 'ex:f(a = $(g(x, y)), ex:b = "1, (2=", c=ex:h(d = ex:$(z)~iri), e = ex:now())'}""");
        assertThat(rules)
                .contains("= x:f(x:a g(x, y), x:b '1, (2='^^string, x:c x:h(x:d 'x:{%z}'), x:e x:now())")
                .isEqualTo(object("""
                        {function: ex:f, pms: [[ex:a, "$(g(x, y))"], [ex:b, "1, (2="], \
                        {pm: ex:c, v: {f: ex:h, parameters: [[ex:d, ex:$(z)~iri]]}}, [ex:e, {f: ex:now}]]}"""));
    }

    @Test
    void allConditionsGuardTheirTerm() {
        assertThat(one("""
                condition: ex:onMapping()
                po:
                  - p: ex:p
                    o: {value: $(a), c: ex:onObject()}
                    conditions: [ex:first(), {function: equal, parameters: [[str1, $(b)], [str2, 1]]}]
                """))
                .contains(
                        "= id when x:onMapping()",
                        "= a when x:onObject() when idlab:equal(grel:valueParameter b, grel:valueParameter2"
                                + " '1'^^string) when x:first()");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            o: {mapping: other, condition: {function: equal, parameters: [[str1, $(c)], [str2, $(p)]]}}
            o: {mapping: other, condition: {function: equal, parameters: [[str2, $(p)], [str1, $(c)]]}}
            o: {mapping: other, condition: {function: equal, parameters: [[str1, $(p), o], [str2, $(c), s]]}}
            o: {mapping: other, condition: {function: equal, parameters: [[str1, $(p)], [str2, $(c), s]]}}
            o: {mapping: [other], condition: "equal($(c), $(p))"}
            o: {function: "join(other, equal($(c), $(p)))"}
            o: {mapping: other}, condition: {function: equal, parameters: [[str1, $(c), s], [str2, $(p), o]]}
            """)
    void equalJoinsTheChildToTheParent(String object) {
        assertThat(one("po: {p: ex:p, " + object + "}")).endsWith("""
                m.yml:8 (rule one)
                  from a.csv.file("c": c, "id": id)
                  from b.csv.file("p": p, "key": key)
                  if c joins p
                  <x:{%id}> <x:p> <x:b/{%key}>
                """);
    }

    @Test
    void anyFunctionOfBothRecordsCanJoin() {
        assertThat(object("{mapping: other, c: {f: ex:near, pms: [[ex:a, $(c)], [ex:b, $(p), o]]}}"))
                .contains("a.csv.file(\"c\": c,", "b.csv.file(\"p\": p,", "= x:near(x:a c, x:b p)", "EQUAL 'true'");
    }

    @Test
    void aConditionBesideAJoinReadsTheChild() {
        assertThat(one("po: {p: ex:p, o: {mapping: other, c: 'equal($(c), $(p))'}, c: ex:test(a = $(flag))}"))
                .contains("if c joins p", "when x:test(x:a flag)", "b.csv.file(\"p\": p, \"key\": key)");
    }

    @Test
    void anInversePredicateTurnsTheTripleRound() {
        assertThat(one("""
                po:
                  - {p: ex:p, i: ex:q, o: ex:$(a)~iri}
                  - {p: ex:r, inversepredicate: ex:s, o: {mapping: other, condition: "equal($(c), $(p))"}}
                """).lines().filter(line -> line.startsWith("  <")))
                .containsExactly(
                        "  <x:{%id}> <x:p> <x:{%a}>",
                        "  <x:{%id}> <x:r> <x:b/{%key}>",
                        "  <x:{%a}> <x:q> <x:{%id}>",
                        "  <x:b/{%key}> <x:s> <x:{%id}>");
    }

    @Test
    void aMappingWithoutASubjectHasTheSameBlankNodeInBothDirections() {
        String rules = read("""
                mappings:
                  first: {sources: a.csv~csv, s: $(id), po: [rdf:value, $(a)]}
                  blank: {sources: a.csv~csv, po: {p: "x:p", i: "x:q", o: "x:o~iri"}}
                """);
        assertThat(rules).containsPattern("(?s)(_:\\S+\\{row}) <x:p> <x:o>\n.*<x:o> <x:q> \\1\n");
    }

    @Test
    void readsSourcesOfEachKind() {
        String rules = read("""
                external: {folder: data}
                sources:
                  text: &text {access: $(_folder)/a.txt, referenceFormulation: csv, delimiter: '\\t', encoding: utf-16}
                  own:
                    {type: postgresql, access: //host/db, credentials: {username: u, password: 007}, query: SELECT 1}
                mappings:
                  all:
                    sources: [text, {<<: *text, access: b.txt}, [c.xlsx~xlsx], [d.xml~xpath, /a], own, {table: t}]
                  flat:
                    sources: [e.json~jsonpath, $.rows]
                """);
        assertThat(rules)
                .contains("data/a.txt.file(", "d.xml.file</a>(", "[SELECT 1](", "db.t(", "e.json.file<$.rows>(");
        assertThat(project.files.subList(0, 2)).allSatisfy(file -> {
            assertThat(file.format()).isEqualTo(new FileFormat.Csv(CsvDialect.delimitedBy("\t")));
            assertThat(file.encoding()).isEqualTo(StandardCharsets.UTF_16);
        });
        assertThat(project.files).extracting(DataFile::format).contains(new FileFormat.Excel(null));
        assertThat(project.databases)
                .containsExactly(new Database("database", "jdbc:postgresql://host/db", "u", "007"));
    }

    @Test
    void givesItsBaseAndIgnoresItsAuthors() {
        assertThat(YarrrmlReader.read("m.yml", "base: http://b/\nauthors: [{name: A}]\n" + START, project)
                        .base())
                .isEqualTo("http://b/");
    }

    @Test
    void warnsOfUndeclaredPrefixesButNotOfTargets() {
        one("po:\n  - [typo:p, urn:x~iri]\n  - [typo:q, {value: $(a), targets: [[out.nq~void]]}]");
        assertThat(project.warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("m.yml:9 (rule one): the prefix 'typo' is not"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            predicateobjcts: []                                  | did you mean 'predicateobjects'?
            subject: ex:other                                    | same key as 's' on line 7
            po: [[ex:p]]                                         | expected [predicate, object]
            po: {p: ex:p}                                        | needs both a predicate (p) and an object (o)
            po: [ex:p, $(a]                                      | never closed
            po: [ex:p, $()]                                      | needs a reference
            po: [ex:p, [$(a), en~lang]]                          | a list of their own
            po: [ex:p, $(a), not a tag~lang]                     | language tag
            po: [ex:p, {v: $(a), language: en, datatype: ex:t}]  | not both
            po: [ex:p, {v: $(a), type: irl}]                     | did you mean 'iri'?
            po: [ex:p, {mapping: othre}]                         | did you mean 'other'?
            po: [ex:p, {mapping: other, value: a}]               | 'value' does not apply
            po: [ex:p, {function: ex:f(a = $(b)}]                | parentheses
            po: [ex:p, {function: ex:f($(b))}]                   | parameter's name
            po: [ex:p, {function: trim}]                         | must be an IRI
            po: [ex:p, {quoted: other}]                          | RML-star ('quoted') is not supported
            po: {p: ex:p, i: ex:q, o: $(a)}                      | cannot be a literal
            condition: equal($(a))                               | two parameters
            c: {f: equal, pms: [[str1, a], [str1, b]]}           | once each
            c: {f: ex:f, pms: [[ex:a, b, x]]}                    | from s
            """)
    void aMistakeInAMappingIsNamedWithItsLine(String line, String problem) {
        assertRefused(START + "    " + line, "m.yml:8 (rule one): ", problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mapings: {}                                                  | did you mean 'mappings'?
            mappings:                                                    | no mappings
            m: {a: {s: x}}                                               | needs the key 'sources'
            m: {a: {sources: people}}                                    | unknown source 'people'
            m: {a: {sources: a.csv~cvs}}                                 | did you mean 'csv'?
            m: {a: {sources: a.html~css3}}                               | HTML as a source ('css3') is not supported
            m: {a: {sources: {access: a, type: wot}}}                    | Web of Things
            m: {a: {sources: {access: a, type: postgresql}}}             | 'table' or the key 'query'
            m: {a: {sources: {table: a, query: b}}}                      | 'query' does not apply
            m: {a: {sources: $(_file)~csv}}                              | needs a value under 'external'
            {base: here, m: {a: {sources: a.csv~csv}}}                   | absolute IRI
            m: {a: {sources: a.csv~csv, s: &s {value: *s}}}              | alias of itself
            m: a:\u00A0b                                                 | no-break space
            m: {a: [                                                     | not valid YAML
            """)
    void aMistakeInADocumentIsNamed(String text, String problem) {
        assertRefused(text, "m.yml:1", problem);
    }

    private void assertRefused(String text, String place, String problem) {
        assertThatThrownBy(() -> read(text))
                .hasMessageStartingWith(place)
                .hasMessageContaining(problem)
                .isInstanceOfSatisfying(
                        VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.INVALID_MAPPING));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mappings:                  | true
            m: {a: {}}                 | true
            "mapping": # all           | true
            @prefix m: <x:> .          | false
            m:a m:b m:c .              | false
            m:p(x) :- db.t(x) .        | false
            """)
    void isRecognisedByItsMappings(String text, boolean expected) {
        assertThat(YarrrmlReader.recognises("# first\n" + text + "\n")).isEqualTo(expected);
    }
}
