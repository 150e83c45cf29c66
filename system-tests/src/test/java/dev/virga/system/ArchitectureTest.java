package dev.virga.system;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.virga.model.Internal;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringReader;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
    private static final String MODEL = "engine/model";
    private static final String LANGUAGES = "engine/languages";
    private static final String FUNCTIONS = "engine/functions";
    private static final String FILES = "engine/files";
    private static final String PLANNER = "engine/planner";
    private static final String RUNTIME = "engine/runtime";
    private static final String COMMON = "service-common";

    /** Each module of the product, with those that it may use. Outside the engine, languages is for project files. */
    private static final Map<String, List<String>> ARROWS = Map.ofEntries(
            Map.entry(MODEL, List.of()),
            Map.entry(LANGUAGES, List.of(MODEL)),
            Map.entry(FUNCTIONS, List.of(MODEL)),
            Map.entry(FILES, List.of(MODEL)),
            Map.entry(PLANNER, List.of(MODEL)),
            Map.entry(RUNTIME, List.of(MODEL, LANGUAGES, FUNCTIONS, FILES, PLANNER)),
            Map.entry(COMMON, List.of(MODEL, FUNCTIONS)),
            Map.entry("gateway", List.of(MODEL, COMMON)),
            Map.entry("mapping-service", List.of(MODEL, LANGUAGES, RUNTIME, COMMON)),
            Map.entry("query-service", List.of(MODEL, FUNCTIONS, RUNTIME, COMMON)),
            Map.entry("uri-function-service", List.of(MODEL, LANGUAGES, FUNCTIONS, COMMON)),
            Map.entry("materializer-service", List.of(MODEL, RUNTIME, COMMON)),
            Map.entry("cli", List.of(MODEL, LANGUAGES, FUNCTIONS, RUNTIME)));

    private static final Set<String> PUBLIC_API = Set.of("dev.virga", "dev.virga.error", "dev.virga.plugin");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(modules()
                    .map(module -> Command.HOME.resolve(module + "/target/classes"))
                    .toList());

    static Stream<String> modules() {
        return ARROWS.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleUsesOnlyThoseThatItsArrowsPointAt(String module) {
        DescribedPredicate<JavaClass> allowed = in(module)
                .or(DescribedPredicate.or(
                        ARROWS.get(module).stream().map(ArchitectureTest::in).toList()));
        noClasses()
                .that(in(module))
                .should()
                .dependOnClassesThat(resideInAPackage("dev.virga..")
                        .and(not(allowed))
                        .and(not(describe("arrays", JavaClass::isArray))))
                .check(PRODUCT);
    }

    @Test
    void everyModuleOfTheProductHasItsArrows() throws IOException {
        Stream<String> built = Pattern.compile("<module>(.+)</module>")
                .matcher(Files.readString(Command.HOME.resolve("pom.xml")))
                .results()
                .map(match -> match.group(1));
        Set<String> withoutProductClasses = Set.of("console", "testkit", "bench", "system-tests");
        assertThat(built.filter(module -> !withoutProductClasses.contains(module)))
                .containsExactlyInAnyOrderElementsOf(ARROWS.keySet());
    }

    @Test
    void theConsolesLockFileLeavesTheRegistryToWhoeverBuilds() throws IOException {
        assertThat(Files.readAllLines(Command.HOME.resolve("console/package-lock.json")))
                .filteredOn(line -> line.contains("\"resolved\":"))
                .isEmpty();
    }

    @Test
    void theEngineIsPlainJava() {
        noClasses()
                .that(in("engine"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "io.vertx..", "io.smallrye..", "jakarta..", "org.eclipse.microprofile..")
                .check(PRODUCT);
    }

    @Test
    void thePlannerDoesNoInputOrOutput() {
        DescribedPredicate<JavaClass> inMemory = belongToAnyOf(
                Serializable.class, Reader.class, StringReader.class, URI.class, URLDecoder.class, URLEncoder.class);
        noClasses()
                .that(in(PLANNER))
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "java.io..",
                                "java.nio.file..",
                                "java.nio.channels..",
                                "java.net..",
                                "java.sql..",
                                "javax.sql..")
                        .and(not(inMemory)))
                .check(PRODUCT);
    }

    @Test
    void thoseOutsideTheEngineEnterTheRuntimeByItsFacade() {
        noClasses()
                .that(not(in("engine")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.virga.runtime..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageButThePublicApiIsMarkedInternal() {
        assertThat(packages().filter(each -> !each.isAnnotatedWith(Internal.class)))
                .map(JavaPackage::getName)
                .containsExactlyInAnyOrderElementsOf(PUBLIC_API);
    }

    @Test
    void everyPackageIsCheckedForNulls() {
        assertThat(packages()).isNotEmpty().allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }

    private static Stream<JavaPackage> packages() {
        return PRODUCT.stream().map(JavaClass::getPackage).distinct();
    }

    private static DescribedPredicate<JavaClass> in(String module) {
        Path folder = Command.HOME.resolve(module);
        return describe(
                "are in " + module,
                type -> type.getSource()
                        .filter(source -> source.getUri().getScheme().equals("file"))
                        .filter(source -> Path.of(source.getUri()).startsWith(folder))
                        .isPresent());
    }
}
