package dev.virga.files.json;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.files.nesting.Sample;
import dev.virga.model.Budget;
import dev.virga.model.FileFormat;
import dev.virga.model.Limit;
import dev.virga.model.Limits;
import dev.virga.model.Relation.Step.Within;
import dev.virga.model.TermType;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonRecordsTest {
    private static final String ITEMS = """
            {'a':[{'n':1,'t':'x','f':false,'z':null},{'n':2.50,'t':'y z'},{'n':10,'t':'a]b','s':[1,2]}],
             'o':{'p':{'n':1,'t':'p'},'q':{'n':3,'t':'q'}},'k':2}""";

    @TempDir
    Path folder;

    private Sample json(boolean lenient, String text) {
        return Sample.of(folder.resolve("a.json"), new FileFormat.Json(lenient), text.replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            $.a[*]; x,y z,a]b
            $['a'][*]; x,y z,a]b
            $.a.[*]; x,y z,a]b
            $.o.*; p,q
            $.a[?(@.n>1)]; y z,a]b
            $.a[?@.n>1&&@.n<5]; y z
            $.a[?@.n==2.5]; y z
            $.a[?@.f]; x
            $.a[?!@.f]; y z,a]b
            $.a[?@.f==false]; x
            $.a[?@.z==null]; x
            $.a[?@.q!=1]; x,y z,a]b
            $.a[?@.t>1]; ``
            $.a[?@.t>'x']; y z
            $.a[?@['t']=="a]b"]; a]b
            $.a[?(@.n==1 || @.n==10) && !(@.t=='x')]; a]b
            $.a[?@.n>$.k]; y z,a]b
            $.a[?match(@.t,'y.*')]; y z
            $.a[?search(@.t,'z')]; y z
            $.a[?!match(@.t,'y')]; x,y z,a]b
            $.a[?length(@.s)==2]; a]b
            $.a[?length(@.t)==1]; x
            $.a[?count(@.s[*])==2]; a]b
            $.a[?@.s[?@>1]]; a]b
            $.a[?@.s[?@>2]]; ``
            $.a[?@.s[*]]; a]b
            $.a[?(@.t =~ /Y.*/i)]; y z
            $.a[?(@.z =~ /x?/)]; x,y z,a]b
            $.a[?(@.z =~ /.+/)]; ``
            $.a[?(@.s[*] =~ /.*/)]; a]b
            $.a[?match(@.z,'x?')]; ``
            $.a[?(@.t in ['x','w'])]; x
            $.a[?(2 in @.s)]; a]b
            $.o[?@.n>1]; q
            $..[?@.n==1]; x,p
            $..q; q
            $.a[1]; y z
            $.a[7]; ``
            $.a[-1]; a]b
            $.a[-7]; ``
            $.a[2,0]; a]b,x
            $.a[1:]; y z,a]b
            $.a[:-1]; x,y z
            $.a[:]; x,y z,a]b
            $.a[1:-1]; y z
            $.a[-2:3]; y z,a]b
            $.a[::2]; x,a]b
            $.a[::-1]; a]b,y z,x
            $.o['q','p']; q,p
            """)
    void anIteratorSelectsWhatTheStandardSays(String iterator, String expected) {
        assertThat(String.join(",", json(false, ITEMS).rows(iterator, "$.t"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$.a[*]]",
                "$.a[",
                "$.a[x]",
                "$..",
                "$.a[?@.n>]",
                "$.a[?(@.n ~~ 1)]",
                "$[?foo(@)]",
                "a;b",
                "$[(@.length-1)]",
                "$[?(@.a = 1)]",
                "$[?(@.a =~ /(/)]",
                "$[?(@.a.foo() > 1)]",
                "$[?(@.a > 1 and @.b > 1)]"
            })
    void aMalformedPathFailsAtOpen(String path) {
        assertThatThrownBy(() -> json(false, "[]").open(path)).hasMessageContaining("is not valid JSONPath");
        assertThatThrownBy(() -> json(false, "[]").open("$", path)).hasMessageContaining("is not valid JSONPath");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void nullAMissingKeyAndAnEmptyArrayKeepTheRecord(boolean lenient) {
        assertThat(json(lenient, "[{'id':1,'a':null},{'id':2},{'id':3,'a':[]}]").rows("$[*]", "$.id", "$.a", "$.a[*]"))
                .containsExactly("1||", "2||", "3||");
    }

    @Test
    void strictValuesHaveTheirNaturalTypesAndAreNeverArrays() {
        Sample file = json(false, "{'a':['007',12345678901234567890,1.50,true],\n'o':{}}");
        try (Records records = file.open("$", "$.a[*]")) {
            assertThat(records.next()).isTrue();
            assertThat(records.values(0))
                    .containsExactly(
                            new Value("007"),
                            new Value("12345678901234567890", TermType.xsd("integer")),
                            new Value("1.50", TermType.xsd("double")),
                            new Value("true", TermType.xsd("boolean")));
            assertThat(records.values(0)).extracting(Value::type).isEqualTo(records.types(0));
        }
        assertThatThrownBy(() -> file.rows("$", "$.a")).hasMessageContaining("write \"$.a[*]\"");
        assertThatThrownBy(() -> file.rows("$", "$.o")).hasMessageStartingWith("a.json:2: ");
    }

    @Test
    void lenientReferencesAreReadAsPeopleWriteThem() {
        Sample file = json(true, """
                {'r':[{'Country Code':'BO','a':{'b':1e3},'x.y':2,'s':[1,[2]],'@id':'i','size [cm]':3,
                       'p':[{'n':'u'},{'n':'v'}],'_id':{'$oid':'o'}}]}""");
        assertThat(file.rows("$.r[*]", "Country Code", "a.b", "@.a.b", "$.a.b", "x.y", "s", "s[*]", "@id", "size [cm]"))
                .containsExactly("BO|1e3|1e3|1e3|2|1,2|1,2|i|3");
        assertThat(file.rows("$.r", "p.n", "_id.$oid", "a", "['Country Code']", "p.length()", "a[?(@.b>1)].b"))
                .containsExactly("u,v|o|{\"b\":1e3}|BO|2|1e3");
        assertThatThrownBy(() -> file.open("$", "s[*")).hasMessageContaining("not closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "$", "$[*]", "$.*", "$[?(@.id>0)]"})
    void linesAreRecordsLikeTheMembersOfAnArray(String iterator) {
        for (String text : List.of("{'id':1}\r\n\r\n{'id':2}\n", "{'id':1}{'id':2}", "[{'id':1},{'id':2}]")) {
            assertThat(json(true, text).rows(iterator, "id")).containsExactly("1", "2");
        }
        Sample oneLine = Sample.of(folder.resolve("a.jsonl"), new FileFormat.Json(true), "{\"id\":1}");
        assertThat(oneLine.rows(iterator, "id")).containsExactly("1");
    }

    @Test
    void aParentsFieldIsFoundBeforeOrAfterTheArray() {
        Sample file =
                json(true, "{'a':[{'id':1,'b':[{'n':'x'},{'n':'y'}]},{'b':[]},{'b':[{'n':'z'}],'id':3}],'top':'t'}");
        assertThat(file.rows("$.a[*].b[*]", "n", "^.id", "^^.id", "../id", "../../top", "^.^.top", "^^^^.top"))
                .containsExactly("x|1|1|1|t|t|t", "y|1|1|1|t|t|t", "z|3|3|3|t|t|t");
    }

    /** An iterator inside the root record is evaluated on the whole document. */
    @Test
    void streamingAgreesWithTheWholeDocument() {
        Random random = new Random(4);
        int records = 0;
        for (int i = 0; i < 300; i++) {
            Sample file = json(true, "{'a':" + value(random, 4) + ",'b':" + value(random, 4) + "}");
            List<String> segments = List.of(".a", ".b", ".*", "[*]", "[*]", "[1]", "[?(@.a)]", "..b", "[-1]");
            String path = Stream.generate(() -> segments.get(random.nextInt(segments.size())))
                    .limit(1 + random.nextInt(3))
                    .collect(joining("", "$", ""));
            String[] references = {"@", "^.a", "../../b"};
            List<String> streamed = file.rows(path, references);
            assertThat(streamed.stream().map(row -> "1:" + row))
                    .as(path)
                    .isEqualTo(file.through(new Within(path)).rows("$", references));
            records += streamed.size();
        }
        assertThat(records).isGreaterThan(200);
    }

    private static String value(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(5)) {
            case 0 -> String.valueOf(random.nextInt(100));
            case 1, 2 ->
                Stream.generate(() -> value(random, depth - 1))
                        .limit(random.nextInt(4))
                        .collect(joining(",", "[", "]"));
            default -> "{'b':" + value(random, depth - 1) + ",'a':" + value(random, depth - 1) + "}";
        };
    }

    @Test
    void recordsComeBeforeTheRestIsReadAndASyntaxErrorHasItsPlace() {
        try (Records records = json(true, "{'a':[{'b':[{'n':1},\n {'n':2,}]}]}").open("$.a[*].b[?(@.n>0)]", "n")) {
            assertThat(records.next()).isTrue();
            assertThatThrownBy(records::next).hasMessageStartingWith("a.json:2: this is not valid JSON at column 9");
        }
        assertThatThrownBy(() -> json(true, "[{'a':1}").rows("$[*]", "a")).hasMessageContaining("end-of-input");
    }

    @Test
    void aReferenceIntoTheArrayThatIsSpreadGetsAdvice() {
        assertThat(json(true, "[{'n':1}]").warnings("$", "[*].n"))
                .singleElement()
                .asString()
                .contains("each of its members is a record");
    }

    @Test
    void whatSelectsNothingOrIsAmbiguousWarns() {
        Sample file = json(true, "{'a':[{'n':1,\n'n':2}]}");
        assertThat(file.warnings("$.b[*]", "n")).containsExactly("a.json: the iterator \"$.b[*]\" matches nothing");
        assertThat(file.warnings("$.a[*]", "n", "m"))
                .containsExactly(
                        "a.json:2: an object has the key \"n\" twice, and the last value is used",
                        "a.json: the reference \"m\" has no value in any record");
    }

    @Test
    void theEncodingIsRecognised() {
        Sample file =
                Sample.of(folder.resolve("a.json"), new FileFormat.Json(true), "[{\"é\":\"ß\"}]".getBytes(UTF_16));
        assertThat(file.rows("$[*]", "é")).containsExactly("ß");
    }

    @ParameterizedTest
    @ValueSource(strings = {"@.t =~ /(.*a){30}b/", "match(@.t, '(.*a){30}b')", "@[?search(@, '(.*a){30}b')]"})
    void aPatternThatBacktracksWithoutEndIsStopped(String filter) {
        Sample file = json(false, "[{'t':'" + "a".repeat(40) + "'}]");
        Budget budget = new Budget(Limits.DEFAULT.with(Limit.REGEX_STEPS, 10_000));
        assertThatThrownBy(() -> budget.run(() -> file.rows("$[?(" + filter + ")]", "$.t")))
                .hasMessageEndingWith(Limit.REGEX_STEPS.setting());
    }
}
