package dev.virga.languages.obda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.Location;
import dev.virga.languages.Notation;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Traits;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObdaReaderTest {
    private static final String START = "[PrefixDeclaration]\n:\tx:\n\n[MappingDeclaration] @collection [[\n";
    private static final Map<String, FunctionDefinition> FUNCTIONS = Map.of(
            "pair",
            new FunctionDefinition.Template(new Location("virga.yaml", 1), Traits.NONE, List.of("a", "b"), List.of()));

    private static String read(String text) {
        return Notation.of(ObdaReader.read(ObdaDocument.parse("m.obda", text), "db", FUNCTIONS, "http://base/"));
    }

    /** The target is on line 6, and a tilde in it starts an indented line. */
    private static String target(String target) {
        return read(START + "mappingId m\ntarget " + target.replace("~", "\n\t") + "\nsource SELECT 1\n]]");
    }

    @Test
    void eachEntryIsARuleOverItsQuery() {
        assertThat(read("""
                ; Wells.
                [PrefixDeclaration]
                :\t\thttp://ex/

                npd:  <http://npd/>
                [MappingDeclaration] @collection [[
                mappingId\tMapping:1 wells
                target\t\tnpd:well/{id} a :Well ;
                ; :old {old} ;
                \t\t; and its name
                \t\trdfs:label {w."Name"}@en , {code}
                \t\t; :depth {depth} .\s
                source\t\tSELECT id, -- the key
                ; old,
                \t\tsource, w."Name", code, depth

                \t\tFROM wells w
                WHERE depth > 0;
                \s
                source SELECT 2 AS n
                target GRAPH :g/{n} { _:b{n} :p/{n} :o . :s a :C/{n} } :s :p {n}; .
                mappingId second
                mappingId third
                target :s :p :o
                source SELECT 3
                ]]
                """)).isEqualTo("""
                m.obda:7 (rule Mapping:1 wells)
                  from db.[SELECT id, -- the key

                source, w."Name", code, depth

                FROM wells w
                WHERE depth > 0](id: id, "Name": Name, code: code, depth: depth)
                  <http://npd/well/{%id}> a <http://ex/Well>
                  <http://npd/well/{%id}> <http://www.w3.org/2000/01/rdf-schema#label> '{Name}'@en
                  <http://npd/well/{%id}> <http://www.w3.org/2000/01/rdf-schema#label> ?code
                  <http://npd/well/{%id}> <http://ex/depth> ?depth
                m.obda:22 (rule second)
                  from db.[SELECT 2 AS n](n: n)
                  _:b{n} <http://ex/p/{%n}> <http://ex/o> in <http://ex/g/{%n}>
                  <http://ex/s> a <http://ex/C/{%n}> in <http://ex/g/{%n}>
                  <http://ex/s> <http://ex/p> ?n
                m.obda:23 (rule third)
                  from db.[SELECT 3]()
                  <http://ex/s> <http://ex/p> <http://ex/o>
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {a}.                       | ?a
            {t.a}^^xsd:date.           | '{a}'^^date
            {a}^^<x:T> .               | '{a}'^^x:T
            {a}@pt-br .                | '{a}'@pt-BR
            "{a}" .                    | '{a}'^^string
            "{a} {"B c"}/{\\"D\\"}"@en . | '{a} {B c}/{D}'@en
            "\\{a\\} \\"\\u00e9\\" #;" . | '{a} "é" #;'^^string
            <{a}> .                    | <{a}>
            <x:{a}#{"B c"}> .          | <x:{%a}#{%B c}>
            :w/{a}-{"B.c d"}.html.     | <x:w/{%a}-{%B.c d}.html>
            :find?q={a}&b\\,c .        | <x:find?q={%a}&b,c>
            <well> .                   | <http://base/well>
            _:b{a}_{b} .               | _:b{a}_{b}
            _:one .                    | _:one
            12.                        | '12'^^integer
            -1.50 .                    | '-1.50'^^decimal
            1e3 .                      | '1e3'^^double
            TRUE . # a comment         | 'true'^^boolean
            pair({a}, "{b}-x") .       | pair({a}, {b}-x)
            """)
    void readsEveryKindOfTerm(String written, String term) {
        assertThat(target(":s :p " + written)).endsWith("\n  <x:s> <x:p> " + term + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :s foaf:name {a} .          | 6 | unknown prefix 'foaf:'; add a line
            {a} :p :o .                 | 6 | a subject cannot be a literal
            :s :p :o ;~{a} :o .         | 7 | a predicate must be an IRI
            GRAPH _:g{a} { :s :p :o . } | 6 | a graph's name must be an IRI
            GRAPH :g { :s :p :o .       | 6 | the '}' that ends the graph, but found the end of the target
            :s :p :o~:s :q :o .         | 6 | ',', ';' or '.' after the object, but found ':s'
            :s :p :o ;~~:q .            | 8 | expected a term such as {column}
            :s :p {a}@{lang} .          | 6 | a language tag from a column is not supported
            :s :p <x:{a> .              | 6 | a stray '{'
            :s :p {a.} .                | 6 | does not name a column
            :s :p pear({a}) .           | 6 | did you mean 'pair'?
            :s :p pair({a}) .           | 6 | called with 1 argument
            """)
    void aFaultInATargetHasItsLineAndMapping(String target, int line, String problem) {
        assertThatThrownBy(() -> target(target))
                .hasMessageStartingWith("m.obda:" + line + " (rule m): ")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mappingId m~target :s :p :o~~mappingId n~]]       | m.obda:5 (rule m): the mapping has no source
            mappingId m~target~source q~]]                    | m.obda:6 (rule m): the mapping has no target
            target :s :p :o~source q~]]                       | m.obda:5: the mapping has no mappingId
            mappingId m~target :s :p :o~sorce q~]]            | m.obda:7 (rule m): unknown key 'sorce'; did you mean 'source'?
            mappingId m~target :s :p :o~source q~~mapingId n~]] | m.obda:9: unknown key 'mapingId'
            mappingId m~target :s :p :o~target :s :q :o~]]    | m.obda:7 (rule m): 'target' is already given on line 6
            mappingId m~  target :s :p :o~]]                  | m.obda:6 (rule m): an indented line continues
            mappingId m~target :s :p :o~source q              | m.obda:4: this collection has no end
            ]]~mappingId m                                    | m.obda:6: expected [PrefixDeclaration]
            ]]~[PrefixDeclaration]~ex http://ex/              | m.obda:7: expected a prefix and its IRI
            ]]~[PrefixDeclaraton]                             | m.obda:6: expected [PrefixDeclaration]
            ]]~[SourceDeclaration]~password=hunter2           | m.obda:7: expected one of sourceUri
            """)
    void aFaultInTheLayoutHasItsLine(String lines, String message) {
        assertThatThrownBy(() -> read(START + lines.replace('~', '\n')))
                .hasMessageStartingWith(message)
                .hasMessageNotContaining("hunter");
    }
}
