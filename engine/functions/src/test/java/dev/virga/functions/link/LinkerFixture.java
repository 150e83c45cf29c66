package dev.virga.functions.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionDefinition.Linker.Method;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import dev.virga.model.confine.Hosts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with a ledger, and linkers that keep their links in it. */
abstract class LinkerFixture {
    static final Duration PATIENT = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    Hosts hosts = Hosts.ANY;

    private final List<Evaluator> loaded = new ArrayList<>();

    @AfterEach
    void closeLinkers() {
        loaded.forEach(Evaluator::close);
    }

    Path ledgerFile() {
        return folder.resolve("links/peak.csv");
    }

    /** Each shares nothing with another but the file. */
    Ledger ledger() {
        return new FileLedger(ledgerFile());
    }

    Evaluator load(Method method) {
        return load(method, OptionalDouble.empty(), List.of());
    }

    Evaluator load(Method method, double threshold, String... types) {
        return load(method, OptionalDouble.of(threshold), List.of(types));
    }

    private Evaluator load(Method method, OptionalDouble threshold, List<String> types) {
        FunctionDefinition.Linker definition = new FunctionDefinition.Linker(
                new Location("virga.yaml", 1), Traits.NONE, method, threshold, types, ledgerFile());
        loaded.add(Linkers.load("peak", definition, ledger(), hosts, Duration.ofMillis(1))
                .evaluator());
        return loaded.getLast();
    }

    /** The IRIs, with "-" for none. */
    static List<String> link(Evaluator linker, String... values) {
        return linker.forward(Stream.of(values).map(List::of).toList()).stream()
                .map(iri -> iri.orElse("-"))
                .toList();
    }

    List<Link> links() {
        return ledger().list(EnumSet.allOf(Link.State.class), Ledger.Order.VALUE, 0, Integer.MAX_VALUE)
                .links();
    }

    List<String> decisions() {
        return links().stream()
                .map(link -> link.value() + " " + link.iri().orElse("-") + " "
                        + link.state().id())
                .toList();
    }

    TextFile file(String name, String text) throws IOException {
        return new TextFile(Files.writeString(folder.resolve(name), text), name);
    }

    static void assertUnavailable(Evaluator linker, String cause, String... values) {
        assertThatThrownBy(() -> link(linker, values))
                .isInstanceOfSatisfying(
                        VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.FUNCTION_UNAVAILABLE))
                .hasMessageContainingAll("the function peak", cause)
                .hasMessageNotContaining("secret");
    }
}
