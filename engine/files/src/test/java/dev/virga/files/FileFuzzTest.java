package dev.virga.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.files.nesting.Sample;
import dev.virga.model.CsvDialect;
import dev.virga.model.FileFormat;
import dev.virga.testkit.Fuzzer;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No CSV text and no JSONPath crashes or hangs its reader. */
class FileFuzzTest {
    @TempDir
    Path folder;

    @Test
    void csv() throws Exception {
        FileFormat format = new FileFormat.Csv(CsvDialect.RECOGNISED);
        Fuzzer.fuzz(
                "CSV",
                "sep=;\nA title\nid;name;note\r\n1;\"a \"\"b\"\"\";\n2;é;\"x\ny\"\n\n3; c ;\\\n",
                text -> Sample.of(folder.resolve("a.csv"), format, text).rows("", "id", "name"));
    }

    @Test
    void aJsonPathOfEndlessBracketsIsRefused() {
        Sample sample = Sample.of(folder.resolve("a.json"), new FileFormat.Json(true), "{}");
        assertThatThrownBy(() -> sample.rows("$" + "[".repeat(500_000), "a")).hasMessageContaining("nested too deeply");
    }

    @Test
    void anXPathOfEndlessBracketsIsRefused() {
        Sample sample = Sample.of(folder.resolve("a.xml"), new FileFormat.Xml(Map.of()), "<a/>");
        String path = "/a" + "[a".repeat(50_000) + "]".repeat(50_000);

        assertThatThrownBy(() -> sample.rows(path, "a")).hasMessageContaining("nested too deeply");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$.a[0:2:1, -1]..b['c', \"d\\u00e9\"][*]",
                "$.a[?(@.n >= 1.5 && !(@.s == 'x') || match(@.s, \"a.*\") || @.s =~ /b+/)].b.c.length()"
            })
    void jsonPaths(String path) throws Exception {
        Sample sample = Sample.of(
                folder.resolve("a.json"),
                new FileFormat.Json(true),
                "{\"a\": [{\"n\": 2, \"s\": \"ab\", \"b\": {\"c\": [1, null]}}, {\"s\": \"x\"}, [], 3]}");
        Fuzzer.fuzz("JSONPath", path, text -> {
            sample.rows("$", text);
            sample.rows(text, "$");
        });
    }
}
