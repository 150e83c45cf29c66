package dev.virga.reference;

import dev.virga.model.FunctionHost;
import dev.virga.model.Iris;
import dev.virga.model.Project;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Makes the quads of rule heads from rows. */
final class Heads implements AutoCloseable {
    private final Bodies bodies;
    private final String baseIri;
    private final Map<String, UriFunction> functions = new HashMap<>();

    Heads(Project project, FunctionHost host, Bodies bodies) {
        this.bodies = bodies;
        baseIri = Objects.requireNonNullElse(project.baseIri(), "");
        project.functions().forEach((name, definition) -> functions.put(name, host.load(name, definition)));
    }

    /** Empty if a term meets a NULL, a function gives nothing, or an IRI is invalid. */
    Optional<Quad> quad(QuadMap map, Map<String, Optional<Value>> row) {
        return all(Stream.of(map.graph(), map.subject(), map.predicate(), map.object())
                        .map(term -> term(term, row)))
                .map(terms -> Quad.create(
                        terms.get(0).hasURI(QuadMap.DEFAULT_GRAPH_IRI) ? Quad.defaultGraphIRI : terms.get(0),
                        terms.get(1),
                        terms.get(2),
                        terms.get(3)));
    }

    private Optional<Node> term(TermMap map, Map<String, Optional<Value>> row) {
        Function<String, Optional<String>> texts = variable -> row.get(variable).map(Value::text);
        return switch (map) {
            case TermMap.Constant constant -> Optional.of(constant.node());
            case TermMap.Natural natural ->
                row.get(natural.variable())
                        .map(value -> TermType.xsd(value.datatype()).node(value.text()));
            case TermMap.Template template ->
                fill(template.parts(), texts)
                        .flatMap(text -> template.type().equals(TermType.IRI)
                                ? iri(text)
                                : Optional.of(template.type().node(text)));
            case TermMap.Tagged open -> throw new IllegalArgumentException("the reference does not know " + open);
            case TermMap.Typed open -> throw new IllegalArgumentException("the reference does not know " + open);
            case TermMap.Call call ->
                all(call.arguments().stream().map(argument -> fill(argument, texts)))
                        .flatMap(arguments -> apply(functions.get(call.function()), arguments))
                        .flatMap(this::iri);
        };
    }

    private Optional<String> apply(UriFunction function, List<String> arguments) {
        return switch (function) {
            case UriFunction.Table table -> Optional.ofNullable(table.entries().get(arguments));
            case UriFunction.Template template ->
                fill(
                        template.definition().parts(),
                        name -> Optional.of(
                                arguments.get(template.definition().parameters().indexOf(name))));
            case UriFunction.Text text -> throw new IllegalArgumentException("only formulas call " + text.name());
            case UriFunction.Computed computed ->
                computed.evaluator().forward(List.of(arguments)).getFirst();
            case UriFunction.Query query ->
                bodies
                        .relation(
                                query.definition().source(),
                                new Relation.Query(query.definition().sql()))
                        .stream()
                        .flatMap(row -> all(row.values().stream().map(value -> value.map(Value::text))).stream())
                        .filter(row -> row.subList(0, row.size() - 1).equals(arguments))
                        .map(List::getLast)
                        .filter(Iris::isValid)
                        .findFirst();
        };
    }

    private Optional<Node> iri(String text) {
        return Optional.of(Iris.isAbsolute(text) ? text : baseIri + text)
                .filter(Iris::isValid)
                .map(TermType.IRI::node);
    }

    private static Optional<String> fill(List<TermMap.Part> parts, Function<String, Optional<String>> texts) {
        return all(parts.stream().map(part -> switch (part) {
                    case TermMap.Text text -> Optional.of(text.text());
                    case TermMap.Slot slot ->
                        texts.apply(slot.variable()).map(text -> slot.encoded() ? Iris.encode(text) : text);
                }))
                .map(pieces -> String.join("", pieces));
    }

    private static <T> Optional<List<T>> all(Stream<Optional<T>> values) {
        List<Optional<T>> list = values.toList();
        return list.stream().anyMatch(Optional::isEmpty)
                ? Optional.empty()
                : Optional.of(list.stream().map(Optional::orElseThrow).toList());
    }

    @Override
    public void close() {
        Lists.only(functions.values(), UriFunction.Computed.class)
                .forEach(function -> function.evaluator().close());
    }
}
