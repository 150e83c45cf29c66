package dev.virga.languages.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.Location;
import dev.virga.languages.Notation;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatalogReaderTest {
    private static final Location DECLARED = new Location("virga.yaml", 1);
    private static final Scope SCOPE = new Scope(
            Set.of("db"),
            Map.of("log", ""),
            null,
            Map.of(
                    "peak",
                            new FunctionDefinition.Table(
                                    DECLARED, Traits.NONE, new TextFile(Path.of("p.csv"), "p.csv"), Set.of()),
                    "pair", new FunctionDefinition.Template(DECLARED, Traits.NONE, List.of("a", "b"), List.of())),
            null);

    private static String read(String rules) {
        return Notation.of(DatalogReader.read(
                        "m.dl",
                        "@prefix ex: <x:> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n" + rules,
                        SCOPE)
                .rules());
    }

    @Test
    void aRuleIsNamedForItsFirstPredicateAndStandsOnItsFirstLine() {
        assertThat(read("""
                # Peaks :- all of them.
                ex:Mountain(peak(?name)),
                ex:height(peak(?name), ?m)   # metres
                  :- db.peaks(name: ?name, height_m: ?m), ?m >= 3000.
                <x:near>(_:row{?n},<{?url}>):-db.geo."Odd Name"(@row:?n,"a\\"b":?k),db.links(k:?k,url:?url),?k<?n,?n>1.5.
                """)).isEqualTo("""
                m.dl:3 (rule ex:Mountain)
                  from db.peaks(name: name, height_m: m)
                  if m GREATER_OR_EQUAL 3000
                  peak({name}) a <x:Mountain>
                  peak({name}) <x:height> ?m
                m.dl:6 (rule <x:near>)
                  from db.geo."Odd Name"(@row: n, "a"b": k)
                  from db.links(k: k, url: url)
                  if k LESS n
                  if n GREATER 1.5
                  _:row{n} <x:near> <{url}>
                """);
    }

    @Test
    void aConstantInTheBodyIsAComparison() {
        assertThat(read("""
                ex:C(ex:c) :- db.t(kind: "a", n: -7, open: true, day: ?d),
                  ?d != "2020-01-01"^^xsd:date, "5"^^xsd:integer <= ?d, ?d = false.
                """)).isEqualTo("""
                m.dl:2 (rule ex:C)
                  from db.t(kind: constant#0, n: constant#1, open: constant#2, day: d)
                  if constant#0 EQUAL 'a'
                  if constant#1 EQUAL -7
                  if constant#2 EQUAL 'true'
                  if d NOT_EQUAL '2020-01-01'
                  if 5 LESS_OR_EQUAL d
                  if d EQUAL 'false'
                  <x:c> a <x:C>
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ?a^^xsd:date                  | '{a}'^^date
            ?a@pt-br                      | '{a}'@pt-BR
            <http://x/{?a}#{?b}>          | <http://x/{%a}#{%b}>
            ex:item/{?a}.{?b}             | <x:item/{%a}.{%b}>
            ex:-a                         | <x:-a>
            <item/{?a}>                   | <item/{%a}>
            "{?a} of {b} \\{?b} \\u00e9"@fr | '{a} of {{b}} {{?b}} é'@fr
            ""                            | ''^^string
            12                            | '12'^^integer
            1.50                          | '1.50'^^decimal
            1e3                           | '1e3'^^double
            true                          | 'true'^^boolean
            pair("{?a}-x", <x:{?b}>)      | pair({a}-x, x:{%b})
            peak(?a, 7, "k")              | peak({a}, 7, k)
            """)
    void eachKindOfTermIsRead(String written, String term) {
        assertThat(read("ex:p(ex:s, " + written + ") :- db.t(a: ?a, b: ?b) .")).endsWith("<x:s> <x:p> " + term + "\n");
    }

    @Test
    void relativeIrisAndTemplatesResolveAgainstTheBase() {
        assertThat(read("@base <http://x/a/b> . <#p>(<../item/{?id}>, <{?id}/c>), <q>(<{?id}>, <>) :- db.t(id: ?id) ."))
                .endsWith("""
                  <http://x/item/{%id}> <http://x/a/b#p> <http://x/a/{%id}/c>
                  <{id}> <http://x/a/q> <http://x/a/b>
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            foaf:name(ex:s, ?a) :- db.t(a: ?a) .        | unknown prefix 'foaf:'
            ex:p(peek(?a), ?a) :- db.t(a: ?a) .         | unknown function 'peek'; did you mean 'peak'?
            ex:p(pair(?a), ?a) :- db.t(a: ?a) .         | pair(a, b), but it is called with 1 argument
            ex:p(peak(peak(?a)), ?a) :- db.t(a: ?a) .   | a function call as an argument is not supported
            ex:p(ex:s, ?a) :- dv.t(a: ?a) .             | unknown source 'dv'; did you mean 'db'?
            ex:p(ex:s, ?a) :- db(a: ?a) .               | as in db.table(...)
            ex:p(ex:s, ?a) :- lgo(a: ?a) .              | unknown file source 'lgo'; did you mean 'log'?
            ex:p(ex:s, ?a) :- log.t(a: ?a) .            | 'log' is a file, which has no tables
            ex:p(<x:{?b}>, ?a)~:- db.t(a: ?a) .         | no column of the body binds ?b; it binds ?a
            ex:p(ex:s, ?a) :- db.t(a: ?a), ?b > 1 .     | binds ?b
            ex:p(ex:s, ?a) :- ?a > 1 .                  | the body needs a table
            ex:p(?a, ?a) :- db.t(a: ?a) .               | a subject cannot be a literal
            ex:p(ex:s, _:someone) :- db.t(a: ?a) .      | an invented node (_:someone) is not supported
            ex:p(ex:s, ?a@english) :- db.t(a: ?a) .     | not a valid language tag
            ex:p(<x:{a}>, ?a) :- db.t(a: ?a) .          | as in {?id}
            ex:p(<x:a b>, ?a) :- db.t(a: ?a) .          | not a valid IRI
            ex:p(<s>, ?a) :- db.t(a: ?a) .              | <s> is relative
            ex:p(ex:s, ?a, ?a) :- db.t(a: ?a) .         | a class takes one term and a property two
            ex:p(ex:s, "\\q") :- db.t(a: ?a) .          | unknown escape
            ex:p(ex:s, ?a) :- db.t(a: ?a), ?a == 1 .    | expected one of = !=
            ex:p(ex:s, ?a) :- db.t(a: "x"^^xsd:int) .   | "x" is not a valid
            ex:p(ex:s, ?a) :- db.t(?a) .                | as in name: ?name
            ex:p(ex:s, ?a) :- db.t(a: ?a)~~ex:C(ex:s)   | the '.' that ends the rule, but found 'ex:C(ex:s)'
            ex:p(ex:s, ?a) :- ~~                        | found the end of the file
            """)
    void anErrorNamesItsLineAndRule(String rest, String problem) {
        assertThatThrownBy(() -> read("ex:First(ex:s),\n" + rest.replace('~', '\n')))
                .hasMessageStartingWith("m.dl:3 (rule ex:First): ")
                .hasMessageContaining(problem);
    }
}
