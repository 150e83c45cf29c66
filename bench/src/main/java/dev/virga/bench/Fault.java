package dev.virga.bench;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A known way in which a peer's graph departs from the mapping. Each is told from a line of N-Triples. */
sealed interface Fault {
    String name();

    /** It excuses a line only if the repair gives a triple of the graph. */
    record Misspells(String name, UnaryOperator<String> repair) implements Fault {}

    record Invents(String name, Predicate<String> line) implements Fault {}

    record Loses(String name, Predicate<String> line) implements Fault {}
}
