package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.syntax.LiteralTypes;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.Formula;
import dev.virga.model.Iris;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/** Reads the term maps of a triples map against one use of its logical source. */
public record TermMaps(TriplesMap triplesMap, Expressions expressions) {
    private static final String[] ANNOTATIONS = {"language", "datatype", "languageMap", "datatypeMap"};

    /** Reads the value of a position's shortcut, or else a map. */
    public TermMap read(Value value, Position position) {
        if (value.is(position.shortcut())) {
            return constant(value, position, Optional.empty(), Optional.empty());
        }
        Resource map = value.resource();
        // It is only a hint for finding rows, and the planner derives its own.
        map.atMostOne("inverseExpression").ifPresent(Value::string);
        List<Resource> layers = Executions.layers(map);
        Optional<Value> annotation =
                layers.stream().flatMap(layer -> annotation(layer).stream()).findFirst();
        Optional<TermType> declared = declared(layers, position);
        boolean literalByDefault = position == Position.OBJECT
                && (annotation.isPresent() || map.has("column", "reference") || Executions.isCalledBy(map));
        TermType kind = declared.orElse(literalByDefault ? TermType.STRING : TermType.IRI);
        Escaping escaping = Escaping.declaredBy(map).orElse(kind.equals(TermType.IRI) ? Escaping.IRI : Escaping.NONE);
        Formula formula = expressions.read(map, escaping);
        Optional<Value> constant = layers.getLast().atMostOne("constant");
        if (constant.isEmpty()) {
            boolean passesIri =
                    declared.isEmpty() && unconditional(formula) instanceof Formula.Constant(Node node) && node.isURI();
            return term(formula, passesIri ? TermType.IRI : kind, annotation);
        }
        TermMap term = constant(constant.get(), position, declared, annotation);
        if (formula instanceof Formula.Constant) {
            return term;
        }
        // Under a condition, a constant keeps its type and takes its text from the row.
        return term instanceof TermMap.Constant(Node node)
                ? new TermMap.Template(TermType.of(node), expressions.parts(formula))
                : term(formula, kind, annotation);
    }

    /** Translators call the string that a condition passes on a literal, even where none can stand. */
    private static Optional<TermType> declared(List<Resource> layers, Position position) {
        Stream<Value> inner = layers.stream()
                .skip(1)
                .flatMap(layer -> layer.atMostOne("termType").stream())
                .filter(type -> position == Position.OBJECT || !type.keyword().equals("Literal"));
        return layers.getFirst().atMostOne("termType").or(inner::findFirst).map(position::termType);
    }

    private static Optional<Value> annotation(Resource map) {
        boolean saysTagged = map.graph().dialect() != Dialect.R2RML
                && map.has("language", "languageMap")
                && map.all("datatype").stream().allMatch(type -> type.node().hasURI(RDF.uri + "langString"));
        return saysTagged ? map.atMostOne("language", "languageMap", "datatypeMap") : map.atMostOne(ANNOTATIONS);
    }

    private TermMap term(Formula value, TermType kind, Optional<Value> annotation) {
        if (annotation.isPresent()) {
            return annotated(expressions.parts(value), kind, annotation.get());
        }
        if (kind.equals(TermType.IRI)) {
            return Templates.termMap(kind, expressions.parts(based(value)));
        }
        return TermType.isLiteral(kind) && !(unconditional(value) instanceof Formula.Template)
                ? new TermMap.Natural(expressions.body().variable(value))
                : Templates.termMap(kind, expressions.parts(value));
    }

    private static Formula unconditional(Formula value) {
        return value instanceof Formula.When when ? unconditional(when.value()) : value;
    }

    private TermMap constant(Value source, Position position, Optional<TermType> declared, Optional<Value> annotation) {
        Node node = Expressions.constant(source);
        Dialect dialect = source.graph().dialect();
        TermType own = node.isURI() ? TermType.IRI : TermType.STRING;
        // Translators into the older RML write an IRI as a string.
        TermType kind = declared.orElse(dialect == Dialect.LEGACY && position != Position.OBJECT ? TermType.IRI : own);
        if (!kind.equals(own) && dialect == Dialect.R2RML) {
            source.graph()
                    .warn(
                            source.location(),
                            "rr:termType has no effect on rr:constant; write an IRI in < > and a literal in quotes");
            kind = own;
        }
        if (kind.equals(TermType.BLANK) && dialect == Dialect.CURRENT) {
            throw source.error(
                    "the constant " + source.shown() + " cannot have the term type rml:BlankNode; use rml:template");
        }
        if (TermType.isLiteral(kind) && position != Position.OBJECT) {
            throw source.error(source.property() + " needs an IRI here");
        }
        if (kind.equals(own) && annotation.isEmpty()) {
            return new TermMap.Constant(node);
        }
        List<Part> text = List.of(new Text(TermType.textOf(node)));
        if (kind.equals(TermType.IRI) && !Templates.canGiveIri(text)) {
            throw source.error(source.shown() + " is not a valid IRI");
        }
        return term(new Formula.Template(text), kind, annotation);
    }

    private TermMap annotated(List<Part> text, TermType kind, Value annotation) {
        if (!TermType.isLiteral(kind)) {
            throw annotation.error(annotation.property() + " is allowed only on an object map that gives literals");
        }
        if (annotation.is("language")) {
            return Templates.termMap(LiteralTypes.tagged(annotation.string(), annotation.location()), text);
        }
        if (annotation.is("datatype")) {
            return Templates.termMap(LiteralTypes.typed(annotation.iri(), annotation.location()), text);
        }
        boolean tagged = annotation.is("languageMap");
        Formula given = expressions.input(annotation.resource(), tagged ? Escaping.NONE : Escaping.IRI);
        if (tagged) {
            return fixed(given)
                    .map(tag -> Templates.termMap(LiteralTypes.tagged(tag, annotation.location()), text))
                    .orElseGet(() -> new TermMap.Tagged(text, expressions.body().variable(given)));
        }
        return fixed(given)
                .filter(Iris::isAbsolute)
                .map(iri -> Templates.termMap(LiteralTypes.typed(annotation.checked(iri), annotation.location()), text))
                .orElseGet(() -> new TermMap.Typed(text, expressions.body().variable(based(given))));
    }

    /** The text of a value that is the same in every row. */
    private static Optional<String> fixed(Formula value) {
        return switch (value) {
            case Formula.Constant(Node node) -> Optional.of(TermType.textOf(node));
            case Formula.Template(List<Part> parts)
            when !Templates.hasSlots(parts) -> Optional.of(Templates.example(parts));
            default -> Optional.empty();
        };
    }

    private Formula based(Formula iri) {
        return triplesMap
                .resource()
                .atMostOne("baseIRI")
                .map(base -> OwnBase.resolve(iri, base))
                .orElse(iri);
    }
}
