package dev.virga.model;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A value that is computed from a row. */
public sealed interface Formula {

    /** An IRI or a literal. */
    record Constant(Node node) implements Formula {}

    record Variable(String name) implements Formula {}

    /** The one value that a variable has in the row, even for a parameter that would take all those of its reference or function. */
    record One(String variable) implements Formula {}

    /** A string; NULL if any slot is. */
    record Template(List<TermMap.Part> parts) implements Formula {}

    /** The lexical form with all but ASCII's unreserved characters percent-encoded, as in a URI. */
    record UriSafe(Formula value) implements Formula {}

    /** An IRI: the lexical form, behind {@code base} unless it starts with a scheme. */
    record Based(Formula value, String base) implements Formula {}

    /**
     * An FnO function, by its IRI. It may be given NULLs, and may give none or several values.
     *
     * @param output the IRI of the output that is wanted, if the mapping names one
     */
    record Execution(
            String function, List<Input> inputs, @Nullable String output) implements Formula {}

    /** A parameter may have several inputs, which are in the mapping's order. */
    record Input(String parameter, Formula value) {}

    /** The value where the condition is true, and otherwise NULL. */
    record When(Formula condition, Formula value) implements Formula {}

    /**
     * Which of the values of its reference or function a variable has in the row, counted from 0. It is 0 where there is just
     * one value, or none. Where several functions multiply the values, it is a text that tells them apart.
     */
    record Position(String variable) implements Formula {}

    /**
     * A loaded function of the arguments' lexical forms; NULL if any is. Opening a project turns each {@link Execution} and
     * {@link When} into such calls and plainer formulas, which are all that the planner knows.
     *
     * @param type that of the literal that its result naturally is
     */
    record Call(UriFunction function, List<Formula> arguments, TermType type) implements Formula {}

    /** The same lexical form, whose natural literal has another type. */
    record Typed(Formula value, TermType type) implements Formula {}

    /** The lexical form behind {@link #MARK}, or the empty string for NULL. It lets a call see a NULL. */
    record Marked(Formula value) implements Formula {
        public static final String MARK = "+";
    }
}
