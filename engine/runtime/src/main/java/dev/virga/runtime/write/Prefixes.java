package dev.virga.runtime.write;

import dev.virga.model.Iris;
import dev.virga.runtime.row.Cell;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The prefixes that a document declares, and the IRIs that they shorten. */
final class Prefixes {
    /** Names that both Turtle and XML allow. Any other prefix is left out, and its IRIs are written in full. */
    private static final Pattern NAME = Pattern.compile("(?:[A-Za-z][\\w-]*)?");

    private final Map<String, String> namespaces = new TreeMap<>();
    private final byte[][] labels;
    private final byte[][] starts;

    Prefixes(Map<String, String> prefixes) {
        prefixes.forEach((name, namespace) -> {
            if (NAME.matcher(name).matches() && Iris.isValid(namespace)) {
                namespaces.put(name, namespace);
            }
        });
        List<Map.Entry<String, String>> longestFirst = namespaces.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().length()))
                .toList();
        labels = longestFirst.stream()
                .map(entry -> Sink.bytes(entry.getKey() + ":"))
                .toArray(byte[][]::new);
        starts =
                longestFirst.stream().map(entry -> Sink.bytes(entry.getValue())).toArray(byte[][]::new);
    }

    Map<String, String> namespaces() {
        return namespaces;
    }

    /** Writes an IRI as a prefixed name, if it has one that needs no escape. */
    boolean write(byte[] iri, int length, Sink sink) {
        int plainFrom = length;
        while (plainFrom > 0 && isPlain(iri[plainFrom - 1])) {
            plainFrom--;
        }
        for (int i = 0; i < starts.length && starts[i].length >= plainFrom; i++) {
            int split = starts[i].length;
            if (split <= length
                    && (split == length || iri[split] != '-')
                    && Arrays.equals(iri, 0, split, starts[i], 0, split)) {
                sink.write(labels[i]);
                sink.write(iri, split, length);
                return true;
            }
        }
        return false;
    }

    private static boolean isPlain(byte c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '-';
    }

    /** An IRI as Turtle writes it. */
    String abbreviate(String iri) {
        byte[] bytes = Sink.bytes(iri);
        Cell name = new Cell();
        return write(bytes, bytes.length, name::append) ? name.text() : NQuads.iri(iri);
    }
}
