package dev.virga.runtime.specialise;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.LiteralTypes;
import dev.virga.model.Iris;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/**
 * A literal whose language tag or datatype is the value of a variable. Each value that occurs gets a rule of its own.
 *
 * @param rule the position of its rule in the project
 */
record OpenTerm(int rule, String variable, boolean isTag) {
    static Optional<OpenTerm> of(int rule, TermMap term) {
        return switch (term) {
            case TermMap.Tagged tagged -> Optional.of(new OpenTerm(rule, tagged.language(), true));
            case TermMap.Typed typed -> Optional.of(new OpenTerm(rule, typed.datatype(), false));
            default -> Optional.empty();
        };
    }

    /** Its type until the real ones are known. No plan that uses it is run. */
    TermType standIn() {
        return isTag ? new TermType.Tagged("und") : Planners.UNKNOWN_DATATYPE;
    }

    /** The predicate under which the {@link #probe} gives the variable's values. */
    Node predicate() {
        return NodeFactory.createURI("urn:virga:values:" + rule + ":" + Iris.encode(variable));
    }

    Rule probe(Rule own) {
        TermMap name = new TermMap.Constant(predicate());
        TermMap value = new TermMap.Template(TermType.STRING, List.of(new TermMap.Slot(variable, false)));
        return new Rule(
                own.location(),
                own.body(),
                own.definitions(),
                own.conditions(),
                List.of(new QuadMap(name, name, value, QuadMap.DEFAULT_GRAPH)));
    }

    /** Fails if the value is no tag or datatype. */
    TermType type(String value, Location location, @Nullable String baseIri) {
        if (isTag) {
            return LiteralTypes.tagged(value, location);
        }
        String iri = baseIri == null || Iris.isAbsolute(value) ? value : baseIri + value;
        if (!Iris.isValid(iri)) {
            throw new VirgaException(ErrorCode.INVALID_DATA, location, "the datatype <" + iri + "> is not a valid IRI");
        }
        return LiteralTypes.typed(iri, location);
    }
}
