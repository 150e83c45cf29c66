package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.Iteration;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.model.Formula;
import java.util.ArrayList;
import java.util.List;

/**
 * An iteration that notes what one expression reads from it. Its identity tells the expression's values within the iteration
 * apart, and sorts in their order.
 */
final class Choices implements Iteration {
    private final Iteration iteration;
    private final RuleBody body;
    private final boolean inFile;
    private final boolean nullable;
    private final List<String> positions = new ArrayList<>();

    /**
     * @param inFile only in a file can a reference have several values
     * @param nullable whether the row must stay where the expression is NULL
     */
    Choices(Iteration iteration, RuleBody body, boolean inFile, boolean nullable) {
        this.iteration = iteration;
        this.body = body;
        this.inFile = inFile;
        this.nullable = nullable;
    }

    static boolean callsFunction(Resource map) {
        return map.has("functionExecution", "functionValue", "condition");
    }

    @Override
    public String variable(String reference, Value origin) {
        return nullable ? input(reference, origin) : read(iteration.variable(reference, origin));
    }

    @Override
    public String input(String reference, Value origin) {
        return read(iteration.input(reference, origin));
    }

    private String read(String variable) {
        if (inFile) {
            note(variable);
        }
        return variable;
    }

    /** Takes note of a variable that may have several values. */
    void note(String variable) {
        positions.add(body.variable(new Formula.Position(variable)));
    }

    @Override
    public List<String> identity() {
        return List.copyOf(positions);
    }
}
