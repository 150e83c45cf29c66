package dev.virga.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.QuoteMode;

/** Another materializer. Its settings are in {@code resources/peers}, and have it write {@code graph.nt}. */
enum Peer {
    MORPH_KGC("Morph-KGC", "2.10.0"),
    SDM_RDFIZER(
            "SDM-RDFizer",
            "4.7.5.15.4.1",
            new Fault.Misspells("with `:` not percent-encoded in a template's value", Peer::encodeColons),
            new Fault.Misspells("with `/` percent-encoded in a column's IRI", line -> line.replace("%2F", "/")),
            new Fault.Invents("with `nan` for an empty field", line -> line.endsWith("/nan>"))),
    CARML("CARML", "0.4.11"),
    RMLMAPPER(
            "RMLMapper",
            "6.1.3",
            new Fault.Loses("lost where a file joins itself", line -> line.contains("#parentStation> ")));

    private final String title;
    private final String version;

    @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list of pure functions
    private final List<Fault> faults;

    Peer(String title, String version, Fault... faults) {
        this.title = title;
        this.version = version;
        this.faults = List.of(faults);
    }

    static Peer named(String name) {
        return Arrays.stream(values())
                .filter(peer -> peer.title.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + name + "' is no peer. Choose from " + String.join(", ", ids()) + ", or say none."));
    }

    static List<String> ids() {
        return Arrays.stream(values()).map(Peer::id).toList();
    }

    String id() {
        return title.toLowerCase(Locale.ROOT);
    }

    String version() {
        return version;
    }

    String label() {
        return title + " " + version;
    }

    List<Fault> faults() {
        return faults;
    }

    /** CARML guesses the delimiter, and takes {@code _} for it unless the fields are quoted. */
    QuoteMode quotes() {
        return this == CARML ? QuoteMode.ALL_NON_NULL : QuoteMode.MINIMAL;
    }

    /** The feed's times of day go only into the last segment of subjects. */
    private static String encodeColons(String line) {
        int end = Math.max(0, line.indexOf('>'));
        int start = line.lastIndexOf('/', end) + 1;
        return line.substring(0, start) + line.substring(start, end).replace(":", "%3A") + line.substring(end);
    }
}
