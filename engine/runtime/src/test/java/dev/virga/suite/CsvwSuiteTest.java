package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Report;
import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.SharedFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

@Tag(SharedFolder.TAG)
class CsvwSuiteTest {
    @TempDir
    Path project;

    @TestFactory
    Stream<DynamicTest> materializesEachCaseOrRefusesIt() throws IOException {
        return SuiteCase.tests("csvw", each -> true, this::check);
    }

    private void check(SuiteCase each) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (each.expectsError()) {
            assertThatThrownBy(() -> materialize(each, out))
                    .isInstanceOfSatisfying(
                            VirgaException.class,
                            e -> assertThat(e.code()).as(e.getMessage()).isEqualTo(ErrorCode.INVALID_MAPPING));
            return;
        }
        Report report = materialize(each, out);
        Path expected = each.file("expected");
        Comparison.EXACT.assertSame(
                Answer.ofTriples(
                        RDFParser.source(expected).base(each.iriOf(expected)).checking(false).toGraph().stream()),
                Answer.read(new ByteArrayInputStream(out.toByteArray()), Lang.NQUADS));
        assertThat(report.warnings().isEmpty())
                .as("the absence of warnings, of %s", report.warnings())
                .isEqualTo(!each.text("note").contains("expects at least one warning"));
    }

    private Report materialize(SuiteCase each, ByteArrayOutputStream out) throws IOException {
        Files.writeString(project.resolve("virga.yaml"), """
                mappings: ['%s']
                csvwMode: %s
                baseIri: %s
                """.formatted(
                        each.file("mapping"),
                        each.text("note").startsWith("Mode: minimal") ? "minimal" : "standard",
                        each.iriOf(each.file("mapping"))));
        try (Virga virga = Virga.builder().project(project).open()) {
            return virga.materialize(Format.NQUADS, out, true);
        }
    }
}
