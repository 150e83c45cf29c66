package dev.virga.planner.place;

import dev.virga.error.Location;
import java.util.List;

/** One reading of a table or a join, and all the quads that a dump makes of its rows. */
public record Sweep(Statement statement, List<Quad> quads) {

    /**
     * One quad for each row.
     *
     * @param terms subject, predicate, object and graph
     * @param required the columns that must not be NULL
     */
    public record Quad(Location rule, List<Statement.Recipe> terms, List<Integer> required, Overlap overlap) {}

    /**
     * Quads that may equal each other, and equal no others of their target. Their terms agree in type.
     *
     * @param repeats false if keys prove that none does
     * @param varying those positions after the subject at which they do not all have one constant
     */
    public record Overlap(int number, String target, boolean repeats, List<Integer> varying) {}
}
