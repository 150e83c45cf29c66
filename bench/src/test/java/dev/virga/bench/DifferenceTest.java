package dev.virga.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DifferenceTest {
    private static final String NAME = "<http://e/a%3Ab> <http://e/name> \"Peñón\" .";
    private static final String PARENT = "<http://e/a> <http://e/#parentStation> <http://e/b> .";

    @TempDir
    Path folder;

    @Test
    void ignoresOrderAndSpelling() throws IOException {
        String name =
                "<http://e/a%3Ab> <http://e/name> \"Pe\\u00F1\\u00F3n\"^^<http://www.w3.org/2001/XMLSchema#string> .";
        assertThat(from(Peer.CARML, PARENT.replace(" .", "."), "", name).summary())
                .isEqualTo("equal");
    }

    @Test
    void countsKnownFaults() throws IOException {
        assertThat(from(Peer.RMLMAPPER, NAME, NAME).summary())
                .isEqualTo("equal but for 1 duplicates; 1 lost where a file joins itself");
        Difference difference =
                from(Peer.SDM_RDFIZER, NAME.replace("%3A", ":"), PARENT, PARENT.replace("/b>", "/nan>"));
        assertThat(difference.summary()).contains("1 with `:`", "1 with `nan`");
        assertThat(difference.unexplained()).isEmpty();
    }

    @Test
    void excusesNothingElse() throws IOException {
        Difference difference = from(Peer.SDM_RDFIZER, NAME.replace("%3Ab", ":c"), PARENT);
        assertThat(difference.summary()).isEqualTo("differs: 1 extra; 1 missing");
        assertThat(difference.unexplained()).hasSize(2);
    }

    @Test
    void refusesADuplicateOfVirgas() throws IOException {
        Path file = Files.write(folder.resolve("ours.nt"), List.of(NAME, PARENT, NAME));
        assertThatThrownBy(() -> new Triples(file)).hasMessageContaining("duplicate");
    }

    private Difference from(Peer peer, String... lines) throws IOException {
        Triples ours = new Triples(Files.write(folder.resolve("ours.nt"), List.of(NAME, PARENT)));
        return new Difference(ours, Files.write(folder.resolve("theirs.nt"), List.of(lines)), peer.faults());
    }
}
