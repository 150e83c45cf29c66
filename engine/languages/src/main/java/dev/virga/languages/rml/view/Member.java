package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.source.LogicalFile;
import dev.virga.languages.rml.term.Expressions;
import dev.virga.languages.rml.term.Joins;
import dev.virga.languages.rml.term.Position;
import dev.virga.languages.rml.term.TermMaps;
import dev.virga.languages.rml.term.TriplesMap;
import dev.virga.languages.rml.view.Gather.Choice;
import dev.virga.model.TermMap;
import dev.virga.model.Variables;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the maps that a gather map lists.
 *
 * @param parent the triples map whose subjects it gives, if it is a referencing object map
 * @param nested the gather map that it is, or that the subject map of its parent is
 */
record Member(
        Value value, @Nullable TriplesMap parent, @Nullable Gather nested) {
    Value termMap() {
        return parent == null ? value : parent.subject();
    }

    /** Keeps only the rows in which it has a term. */
    Choice read(TermMaps terms) {
        TermMaps own = parent == null ? terms : Joins.parent(value.resource(), terms, parent);
        Choice choice = nested != null
                ? nested.head(own)
                : term(own, termMap(), parent == null ? Position.OBJECT : Position.SUBJECT);
        Variables.of(choice.term())
                .forEach(
                        variable -> Scaffolding.requirePresent(own.expressions().body(), variable));
        List<String> joined =
                parent == null ? List.of() : own.expressions().iteration().identity();
        return new Choice(choice.term(), Scaffolding.joined(joined, choice.key()));
    }

    static Choice term(TermMaps terms, Value value, Position position) {
        Expressions outer = terms.expressions();
        if (value.is("subject") || !Expressions.hasExpression(value.resource())) {
            return new Choice(terms.read(value, position), List.of());
        }
        Choices choices =
                new Choices(outer.iteration(), outer.body(), terms.triplesMap().source() instanceof LogicalFile, false);
        TermMap term = new TermMaps(terms.triplesMap(), new Expressions(outer.owner(), choices, outer.body()))
                .read(value, position);
        if (Choices.callsFunction(value.resource())) {
            Variables.of(term).forEach(choices::note);
        }
        return new Choice(term, choices.identity());
    }
}
