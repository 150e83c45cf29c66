package dev.virga.files.xml;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.files.Records;
import dev.virga.files.nesting.Sample;
import dev.virga.model.FileFormat;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlRecordsTest {
    private static final FileFormat XML = new FileFormat.Xml(Map.of());

    @TempDir
    Path folder;

    private Sample xml(String text) {
        return xml(text, Map.of());
    }

    private Sample xml(String text, Map<String, String> namespaces) {
        return Sample.of(folder.resolve("a.xml"), new FileFormat.Xml(namespaces), text);
    }

    @Test
    void referencesGiveTextAttributesAndTheFieldsOfAncestors() {
        Sample file = xml("""
                <r v="1"><g id="g"><e n="x"><t>a &amp; <![CDATA[<b>]]></t><t/></e><e/><name>after</name></g><h>top</h></r>""");
        assertThat(file.rows("/r/g/e", "@n", "t", "count(t)", "../@id", "../name", "ancestor::r/@v", "/r/h"))
                .containsExactly("x|a & <b>,|2|g|after|1|top", "||0|g|after|1|top");
    }

    @Test
    void prefixesComeFromTheMappingAndElseFromTheRootAndXmlIsAlwaysBound() {
        String text = "<r xmlns:p='urn:p' xmlns:q='urn:q'><p:e xml:lang='de'>1</p:e><q:e>2</q:e></r>";
        assertThat(xml(text).rows("/r/p:e", ".", "@xml:lang")).containsExactly("1|de");
        assertThat(xml(text, Map.of("p", "urn:q")).rows("/r/p:e", ".")).containsExactly("2");
        assertThatThrownBy(() -> xml(text).open("/r/z:e")).hasMessageContaining("prefix 'z'");
    }

    @Test
    void aDefaultNamespaceIsPointedOut() {
        String text = "<r xmlns='urn:d/'><e><n>1</n></e></r>";
        assertThat(xml(text).warnings("/r/e", "n"))
                .singleElement()
                .asString()
                .contains("\"/r/e\" matches nothing", "default namespace urn:d/");
        assertThat(xml(text).warnings("/*/*", "n")).singleElement().asString().contains("\"n\" has no value", "urn:d/");
        assertThat(xml(text).rows("/*:r/*[local-name()='e']", "*:n")).containsExactly("1");
        assertThat(xml(text, Map.of("d", "urn:d/")).rows("/d:r/d:e", "d:n", "n"))
                .containsExactly("1|1");
    }

    @Test
    void aNamespaceThatLacksOnlyItsSlashIsTakenWithAWarning() {
        Sample file = xml("<r xmlns='urn:d/'><e>1</e></r>", Map.of("d", "urn:d"));
        assertThat(file.rows("/d:r/d:e", ".")).containsExactly("1");
        assertThat(file.warnings("/d:r/d:e", ".")).singleElement().asString().contains("urn:d/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "doc('a.xml')",
                "doc-available('a.xml')",
                "unparsed-text('a.xml')",
                "unparsed-text-lines#1('a.xml')",
                "'a.xml' => json-doc()",
                "collection('.')",
                "uri-collection('.')",
                "transform(map{})",
                "environment-variable('NONE')",
                "available-environment-variables()",
                "parse-xml('<a/>')",
                "function-lookup(xs:QName('fn:doc'), 1)",
                "Q{http://saxon.sf.net/}doc('a.xml', map{})"
            })
    void anExpressionReadsOnlyItsDocument(String reference) {
        assertThatThrownBy(() -> xml("<r/>").open("/r", reference)).hasMessageContaining("is not allowed");
    }

    @Test
    void entitiesAndDtdsAreNeverFetched() throws IOException {
        String other = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY e 'fetched'>")
                .toUri()
                .toString();
        assertThat(xml("<!DOCTYPE r SYSTEM '" + other + "' [<!ENTITY i 'own'>]><r>&i;</r>")
                        .rows("/r", "."))
                .containsExactly("own");
        for (String text : List.of(
                "<!DOCTYPE r SYSTEM '%s'><r>&e;</r>",
                "<!DOCTYPE r SYSTEM '%s'><r a='&e;'/>",
                "<!DOCTYPE r [<!ENTITY e SYSTEM '%s'>]><r>&e;</r>",
                "<!DOCTYPE r [<!ENTITY %% p SYSTEM '%s'>%%p;]><r>&e;</r>")) {
            assertThatThrownBy(() -> xml(text.formatted(other)).rows("/r", "."))
                    .hasMessageStartingWith("a.xml:1: ")
                    .hasMessageContaining("never fetched");
        }
    }

    @Test
    void theExpansionOfEntitiesIsBounded() {
        String entities = IntStream.range(1, 10)
                .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
                .collect(joining("", "<!ENTITY e0 ''><!ENTITY long '" + "x".repeat(100_000) + "'>", ""));
        assertThatThrownBy(
                        () -> xml("<!DOCTYPE r [" + entities + "]><r>&e9;</r>").rows("/r", "."))
                .hasMessageContaining("entity expansion count limit (501)");
    }

    @Test
    void theExpansionOfEntitiesInsideTheDtdIsBoundedToo() {
        String dtd =
                "<!ENTITY long '" + "x".repeat(10_000) + "'><!ATTLIST r a CDATA '" + "&long;".repeat(90_000) + "'>";
        assertThatThrownBy(() -> xml("<!DOCTYPE r [" + dtd + "]><r/>").rows("/r", "."))
                .hasMessageContaining("entity expansion count limit (100)");
    }

    @Test
    void theDeclaredEncodingIsHonoured() {
        String text = "<?xml version='1.0' encoding='%s'?><r>Łódź</r>";
        for (Charset charset : List.of(Charset.forName("ISO-8859-2"), UTF_16)) {
            byte[] bytes = text.formatted(charset).getBytes(charset);
            assertThat(Sample.of(folder.resolve("a.xml"), XML, bytes).rows("/r", "."))
                    .containsExactly("Łódź");
        }
        assertThat(xml(text.formatted("UTF-16")).rows("/r", ".")).containsExactly("Łódź");
    }

    @Test
    void errorsHaveTheirPlace() {
        assertThatThrownBy(() -> xml("<r>\n<e></f></r>").rows("/r/e", "."))
                .hasMessageStartingWith("a.xml:2: this cannot be read as XML at column ");
        assertThatThrownBy(() -> xml("").rows("/r")).hasMessageStartingWith("a.xml:1: ");
        assertThatThrownBy(() -> xml("<r/>").open("/r[")).hasMessageContaining("is not valid XPath");
        assertThatThrownBy(() -> xml("<r/>").open("/r", "concat('n', position())"))
                .hasMessageContaining("would always be 1");
        assertThatThrownBy(() -> xml("<r/>").open("/r", "dc:title")).hasMessageContaining("declare it in the mapping");
        assertThatThrownBy(() -> xml("<r>x</r>").rows("/r", ". + 1")).hasMessageContaining("\". + 1\" fails");
    }

    /** The document never ends, so only a stream can give its first record. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            /r/g/e; n
            //e; ../@id
            r/*/e; ancestor::g/@id
            /*[local-name()='r']//*[local-name()='e']; *[local-name()='n']/text()
            /r/g[@id='1']/e[n='x' and not(@k)]; concat(n, '/', /r/@v)
            //g/e/n/text(); .
            /r/g/e/n[1]; name(..)
            /r/g/e; */text()
            /r/g/e; .//n
            """)
    void theUsualIteratorsStream(String iterator, String reference) {
        Sample file = xml("<r v='1' xmlns:p='urn:p'><g id='1'>" + "<e><n>x</n></e>".repeat(1000));
        try (Records records = file.open(iterator, reference)) {
            assertThat(records.next()).isTrue();
            assertThat(records.values(0)).hasSize(1);
        }
    }

    @Test
    void fieldsOfAncestorsNeedNoMoreThanThoseFields() {
        assertThat(Reach.of("/r/g/e", List.of("../name", "/r/head/title", "ancestor::g/p:x/@y"), test -> false))
                .isEqualTo(new Reach("e", 3, false, Set.of("name", "head", "x")));
    }

    /** An iterator in parentheses is evaluated on the whole document. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            /r/a/b; ../c
            /r/a/b; ../b/@n
            /r/*/b; ../../d/@n
            //b; ../c/@n
            //b; ancestor::*/@n
            //a//b[c]; ancestor::a[1]/c/@n
            /r/a[c]/b; /r/d/@n
            /r/a[position() > 1]/b; ../@n
            /r/a/b; ..
            /r/a/b[last()]; ../@n
            //b[1]; @n
            /r/a[@n mod 3]/b; @n
            /r/a[@n > 500]/*[../c]; count(../*)
            /r/a/b; count(preceding-sibling::*)
            /r/a/b; count(//c)
            /r/a/b; 2*/r/a[1]/@n
            /r/a/b; count(root()/r/a)
            /r/a/b; count(../c/../a)
            /r/a/b; ../text()
            /r/a/b/@n; ../../@n
            /r/a/text(); .
            /r/a/b/..; @n
            """)
    void streamingAgreesWithTheWholeDocument(String iterator, String reference) {
        Random random = new Random(4);
        Sample file = xml(Stream.generate(() -> element(random, 4)).limit(120).collect(joining("", "<r>", "</r>")));
        assertThat(file.rows(iterator, reference, "@n"))
                .isNotEmpty()
                .isEqualTo(file.rows("(" + iterator + ")", reference, "@n"));
    }

    private static String element(Random random, int depth) {
        char name = "aabbcd".charAt(random.nextInt(6));
        return Stream.generate(() -> element(random, depth - 1))
                .limit(depth == 0 ? 0 : random.nextInt(5))
                .collect(joining("t", "<" + name + " n='" + random.nextInt(1000) + "'>" + depth, "</" + name + ">"));
    }
}
