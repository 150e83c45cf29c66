package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Cases;
import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.dump.TargetDumps;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.fno.Builtin;
import dev.virga.planner.plan.Lists;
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
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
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

    @TestFactory
    Stream<DynamicTest> aContradictoryTargetCaseDiffersOnlyForTheStatedReason() throws IOException {
        return Cases.selected(SuiteCase.all("rml-io").stream()
                .filter(each -> each.text("id").matches("RMLTTC000(2q|4[acfg]|5b|6[b-e])"))
                .map(each -> Cases.test("mended/" + each.text("id"), () -> {
                    Virga.Builder project = Virga.builder().mapping(each.file("mapping"));
                    if (each.text("id").endsWith("2q")) {
                        checkTargets(each, project, Comparison.NUMBERS_BY_VALUE, expected -> expected);
                    } else {
                        checkTargets(each, project, Comparison.EXACT, RmlSuiteTest::withIntegers);
                    }
                })));
    }

    private static Answer withIntegers(Answer quads) {
        return new Answer(
                quads.variables(),
                Lists.map(
                        quads.rows(),
                        quad -> Lists.mapValues(
                                quad,
                                term -> term.isLiteral()
                                                && term.getLiteralLexicalForm().matches("\\d+")
                                        ? NodeFactory.createLiteralDT(
                                                term.getLiteralLexicalForm(), XSDDatatype.XSDinteger)
                                        : term)));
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
        } else if (each.note().contains("logical target")) {
            checkTargets(each, project, Comparison.EXACT, expected -> expected);
        } else {
            Comparison comparison =
                    each.note().contains("compare doubles by value") ? Comparison.NUMBERS_BY_VALUE : Comparison.EXACT;
            comparison.assertSame(Answer.read(each.file("expected")).distinct(), materialize(each, project));
        }
    }

    /** The case has the expected file of each target under that target's name. */
    private static void checkTargets(
            SuiteCase each, Virga.Builder project, Comparison comparison, UnaryOperator<Answer> mended)
            throws IOException {
        try (Virga virga = project.open()) {
            Map<String, byte[]> written = TargetDumps.write(virga);
            assertThat(String.join(", ", written.keySet()))
                    .isEqualTo(", " + each.note().replaceAll(".*that name: |\\.$", ""));
            for (Map.Entry<String, byte[]> file : written.entrySet()) {
                Path expected = file.getKey().isEmpty()
                        ? each.file("expected")
                        : each.folder().resolve(file.getKey());
                String name = String.valueOf(expected.getFileName());
                byte[] bytes = Files.readAllBytes(expected);
                assertThat(TargetDumps.isUtf16(file.getValue())).isEqualTo(TargetDumps.isUtf16(bytes));
                comparison.assertSame(
                        mended.apply(TargetDumps.read(name, bytes).distinct()),
                        TargetDumps.read(name, file.getValue()));
            }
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
