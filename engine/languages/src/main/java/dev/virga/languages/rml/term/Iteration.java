package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Value;
import java.util.List;

/** One use of a logical source in a rule. It binds just the references that are asked of it. */
public interface Iteration {
    /** The variable for one use of a reference, which {@code origin} holds. */
    String variable(String reference, Value origin);

    /** The same for the input of a function, which must also see the rows in which it is NULL. */
    default String input(String reference, Value origin) {
        return variable(reference, origin);
    }

    /** Variables that are never NULL, and whose values together tell each iteration from all others. */
    List<String> identity();
}
