package dev.virga.runtime.function;

import dev.virga.runtime.row.Tuples;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads rows that have no NULL into memory. */
final class Texts {
    private Texts() {}

    /** Closes the rows. */
    static List<List<String>> of(Tuples rows, int width) {
        try (rows) {
            List<List<String>> all = new ArrayList<>();
            while (rows.next()) {
                all.add(IntStream.range(0, width)
                        .mapToObj(i -> Objects.requireNonNull(rows.text(i)))
                        .toList());
            }
            return all;
        }
    }
}
