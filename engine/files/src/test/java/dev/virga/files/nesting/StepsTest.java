package dev.virga.files.nesting;

import static dev.virga.model.Relation.File.SELF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation.Step.Each;
import dev.virga.model.Relation.Step.Parsed;
import dev.virga.model.Relation.Step.Within;
import dev.virga.model.TermType;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepsTest {
    private static final FileFormat JSON = new FileFormat.Json(false);
    private static final FileFormat CSV = new FileFormat.Csv(CsvDialect.RECOGNISED);
    private static final FileFormat XML = new FileFormat.Xml(Map.of());

    @TempDir
    Path folder;

    private Sample json(String text) {
        return Sample.of(folder.resolve("a.json"), JSON, text.replace('\'', '"'));
    }

    private Sample csv(String text) {
        return Sample.of(folder.resolve("a.csv"), CSV, text);
    }

    @Test
    void aParentIsCountedEvenIfItHoldsNothing() {
        Sample file = json("[{'id':'x','a':[{'b':[1]},{}]},{},{'id':'z','a':[{'b':[2,3]}]}]");
        assertThat(file.through(new Within("$.a[*]")).rows("$[*]", "$.b[*]", "^.id"))
                .containsExactly("1:1|x", "1:|x", "3:2,3|z");
        assertThat(file.through(new Within("$.a[*]"), new Within("$.b[*]")).rows("$[*]", "$"))
                .containsExactly("1:1", "3:2", "3:3");
        assertThat(file.through(new Within("$.a[*]"), new Each("$.b[*]")).rows("$[*]", SELF))
                .containsExactly("1:1", "3:2", "3:3");
    }

    @Test
    void eachValueKeepsItsTypeAndNullsAreLeftOut() {
        DataFile file = json("[{'a':['NA',7]}]").file();
        Sample withNulls =
                new Sample(new DataFile(file.file(), JSON, null, Set.of("NA"), List.of()), List.of(new Each("$.a[*]")));
        try (Records records = withNulls.open("$[*]", SELF)) {
            assertThat(records.next()).isTrue();
            assertThat(records.values(0)).containsExactly(new Value("7", TermType.xsd("integer")));
            assertThat(records.types(0)).contains(TermType.xsd("integer"));
            assertThat(records.next()).isFalse();
        }
    }

    @Test
    void aCellIsReadAsJsonOrXml() {
        Sample file = csv("id,j,x\n1,\"[[1],[2,3]]\",<a><b>p</b></a>\n2,,\n3,[[4]],<a><b>q</b><b>r</b></a>\n");
        assertThat(file.through(new Each("j"), new Parsed(JSON, "$[*]")).rows("", "$[*]"))
                .containsExactly("1:1", "1:2,3", "2:4");
        assertThat(file.through(new Each("j"), new Parsed(JSON, "$[*]"), new Within("$[*]"))
                        .rows("", "$"))
                .containsExactly("1:1", "2:2", "2:3", "3:4");
        assertThat(file.through(new Each("x"), new Parsed(XML, "/a/b")).rows("", "."))
                .containsExactly("1:p", "2:q", "2:r");
    }

    @Test
    void aValueIsReadAsATableWithItsOwnHeader() {
        Sample file = json("[{'t':'a,b\\n1,2\\n3,4'},{'t':''},{'t':'b,a\\n5,6'}]")
                .through(new Each("$.t"), new Parsed(CSV, ""));
        assertThat(file.rows("$[*]", "a", "b")).containsExactly("1:1|2", "1:3|4", "3:6|5");
        assertThatThrownBy(() -> file.rows("$[*]", "c")).hasMessageContaining("a.json (nested document 1)");
    }

    @Test
    void whatCannotBeFollowedIsRefused() {
        Sample file = csv("id,j\n1,[1]\n2,[1\n");
        assertThatThrownBy(() ->
                        file.through(new Each("j"), new Parsed(JSON, "$[*]")).rows("", "$"))
                .hasMessageStartingWith("a.csv (nested document 2):1: this is not valid JSON");
        assertThatThrownBy(() -> file.through(new Within("$.a")).open("")).hasMessageContaining("nothing to select");
        assertThatThrownBy(
                        () -> file.through(new Each("k"), new Parsed(JSON, "$")).open(""))
                .hasMessageContaining("k");
        try (Records records = file.through(new Each("k")).open("", SELF)) {
            assertThat(records.fault(0)).isPresent();
        }
    }
}
