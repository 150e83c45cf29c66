package dev.virga.functions;

import dev.virga.model.FunctionDefinition;
import dev.virga.plugin.Match;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** A function of the kind {@code expression}. */
final class ExpressionGuest implements Guest {
    private final SparqlExpression forward;
    private final List<SparqlExpression> inverse;

    ExpressionGuest(FunctionDefinition.Expression definition) {
        forward = new SparqlExpression(definition.forward(), definition.parameters());
        inverse = definition.inverse().stream()
                .map(text -> new SparqlExpression(text, List.of("iri")))
                .toList();
    }

    @Override
    public void forward(List<List<String>> tuples, Consumer<Optional<String>> results) {
        for (List<String> tuple : tuples) {
            results.accept(forward.evaluate(
                            tuple.stream().map(NodeFactory::createLiteralString).toList())
                    .map(ExpressionGuest::text));
        }
    }

    @Override
    public void inverse(List<String> iris, Consumer<Optional<List<List<Match>>>> results) {
        iris.forEach(iri -> results.accept(inverse.isEmpty() ? Optional.empty() : Optional.of(alternatives(iri))));
    }

    private List<List<Match>> alternatives(String iri) {
        List<Match> matches = inverse.stream()
                .flatMap(argument -> argument
                        .evaluate(List.of(NodeFactory.createURI(iri)))
                        // A forgotten STR() would otherwise lose every row in silence.
                        .or(() -> argument.evaluate(List.of(NodeFactory.createLiteralString(iri))))
                        .stream())
                .<Match>map(value -> new Match.Equal(text(value)))
                .toList();
        return matches.size() == inverse.size() ? List.of(matches) : List.of();
    }

    private static String text(Node term) {
        return term.isURI() ? term.getURI() : term.getLiteralLexicalForm();
    }
}
