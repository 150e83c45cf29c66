package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Cases;
import dev.virga.testkit.SharedFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.atlas.json.JsonValue;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** A folder of a conformance suite, and its {@code case.json}. */
record SuiteCase(Path folder, JsonObject json) {
    /** A test for each wanted case. Those that docs/conformance.md leaves out are reported as skipped. */
    static Stream<DynamicTest> tests(String suite, Predicate<SuiteCase> wanted, ThrowingConsumer<SuiteCase> check)
            throws IOException {
        List<SuiteCase> cases = all(suite).stream().filter(wanted).toList();
        assertThat(cases).as("the cases of %s", suite).isNotEmpty();
        return Cases.selected(cases.stream()
                .map(each -> Cases.test(suite + "/" + each.text("id"), () -> {
                    ConformancePage.omission(suite, each).ifPresent(omission -> Assumptions.abort(omission.reason()));
                    check.accept(each);
                })));
    }

    static List<SuiteCase> all(String suite) throws IOException {
        try (Stream<Path> folders = Files.list(SharedFolder.resolve("suites/" + suite))) {
            return folders.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new SuiteCase(
                            folder, JSON.read(folder.resolve("case.json").toString())))
                    .toList();
        }
    }

    /** The same case in a new folder below {@code scratch}, where it may be changed. */
    SuiteCase copyInto(Path scratch) throws IOException {
        Path copy = scratch.resolve(folder.getParent().getFileName()).resolve(folder.getFileName());
        FileUtils.copyDirectory(folder.toFile(), copy.toFile());
        return new SuiteCase(copy, json);
    }

    String note() {
        return has("note") ? text("note") : "";
    }

    boolean has(String key) {
        return json.hasKey(key);
    }

    String text(String key) {
        return json.getString(key);
    }

    boolean expectsError() {
        return json.getBoolean("expectError");
    }

    Path file(String key) {
        return folder.resolve(text(key));
    }

    List<Path> files(String key) {
        return has(key) ? json.getArray(key).map(this::resolve).toList() : List.of();
    }

    Map<String, Path> namedFiles(String key) {
        Map<String, Path> files = new HashMap<>();
        if (has(key)) {
            json.getObj(key).forEach((name, file) -> files.put(name, resolve(file)));
        }
        return files;
    }

    /** The IRI that a file has upstream, which is the base of the IRIs in it. */
    String iriOf(Path file) {
        return text("baseIri") + folder.relativize(file);
    }

    private Path resolve(JsonValue name) {
        return folder.resolve(name.getAsString().value());
    }
}
