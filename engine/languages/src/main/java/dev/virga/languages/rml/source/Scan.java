package dev.virga.languages.rml.source;

import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.Iteration;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.model.Atom;
import dev.virga.model.Identifier;
import dev.virga.model.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The atom that one use of a table or file adds to a rule. */
final class Scan {
    private final RuleBody body;
    private final List<Atom.Binding> bindings = new ArrayList<>();
    private @Nullable String ordinal;

    Scan(String source, Relation relation, RuleBody body) {
        this.body = body;
        body.add(() -> new Atom(source, relation, List.copyOf(bindings)));
    }

    /** Binds a column to a new variable. */
    String column(Identifier name) {
        String variable = body.fresh(name.text());
        bindings.add(new Atom.Column(name, variable));
        return variable;
    }

    private String ordinal() {
        if (ordinal == null) {
            ordinal = body.fresh("row");
            bindings.add(new Atom.Ordinal(ordinal));
        }
        return ordinal;
    }

    Iteration iteration(BiFunction<String, Value, String> variables) {
        return new Iteration() {
            @Override
            public String variable(String reference, Value origin) {
                return variables.apply(reference, origin);
            }

            @Override
            public List<String> identity() {
                return List.of(ordinal());
            }
        };
    }
}
