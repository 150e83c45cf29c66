package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.fno.Builtin;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.SharedFolder;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

@Tag(SharedFolder.TAG)
class RmlSuiteTest {
    private static final List<String> SUITES =
            List.of("rml-core", "rml-io", "rml-io-registry", "rml-fnml", "rml-lv", "rml-cc", "rml-legacy");

    /** The folder in which a few mappings expect their data on the web. It is cut off, to leave the local copy's name. */
    private static final Pattern PUBLISHED = Pattern.compile("http://w3id\\.org/rml/resources/[^\">]*/");

    /** The suite calls this function, which the IDLab library does not have. */
    private static final Builtin SUITES_OWN =
            Builtin.builtin("idlab-fn:alwaysReturnsABC", Builtin.Result.TEXT, none -> "ABC");

    @TempDir
    Path scratch;

    @TestFactory
    Stream<DynamicContainer> materializesEachCaseOrRefusesIt() throws IOException {
        List<DynamicContainer> suites = new ArrayList<>();
        for (String suite : SUITES) {
            suites.add(DynamicContainer.dynamicContainer(suite, SuiteCase.tests(suite, each -> true, this::check)));
        }
        return suites.stream();
    }

    private void check(SuiteCase original) throws IOException {
        SuiteCase each = original.copyInto(scratch);
        if (each.note().startsWith("REMOTE:")) {
            Files.writeString(
                    each.file("mapping"),
                    PUBLISHED.matcher(Files.readString(each.file("mapping"))).replaceAll(""));
        }
        Virga.Builder project = Virga.builder().mapping(each.file("mapping")).builtins(List.of(SUITES_OWN));
        if (each.has("baseIri")) {
            project.baseIri(each.text("baseIri"));
        }
        if (!each.has("database")) {
            check(each, project);
            return;
        }
        try (TestDatabase database = TestDatabase.schema(Collation.CODE_POINT)) {
            Map<String, Path> scripts = each.namedFiles("database");
            // One case for PostgreSQL has its script filed under MySQL.
            database.execute(scripts.getOrDefault("postgresql", scripts.get("mysql")));
            check(each, project.database(database.url()));
        }
    }

    private static void check(SuiteCase each, Virga.Builder project) throws IOException {
        if (each.expectsError()) {
            String reason = reason(each);
            assertThatThrownBy(() -> materialize(each, project)).isInstanceOfSatisfying(VirgaException.class, e -> {
                assertThat(e.code().fault()).as(e.getMessage()).isEqualTo(ErrorCode.Fault.PROJECT);
                assertThat(e).hasMessageContaining(reason);
            });
        } else {
            Comparison comparison =
                    each.note().contains("compare doubles by value") ? Comparison.NUMBERS_BY_VALUE : Comparison.EXACT;
            comparison.assertSame(Answer.read(each.file("expected")).distinct(), materialize(each, project));
        }
    }

    private static String reason(SuiteCase each) throws IOException {
        Properties reasons = new Properties();
        try (InputStream in = RmlSuiteTest.class.getResourceAsStream("rml-errors.properties")) {
            reasons.load(in);
        }
        String name = each.folder().getParent().getFileName() + "/" + each.text("id");
        return reasons.stringPropertyNames().stream()
                .filter(cases -> FilenameUtils.wildcardMatch(name, cases))
                .map(reasons::getProperty)
                .findAny()
                .orElseThrow(() -> new AssertionError("rml-errors.properties gives no reason for the error"));
    }

    private static Answer materialize(SuiteCase each, Virga.Builder project) {
        try (Virga virga = project.open()) {
            return Replies.materialize(virga, !each.note().contains("an invalid IRI is dropped"));
        }
    }
}
