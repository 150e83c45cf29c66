package dev.virga.languages.r2rml;

import dev.virga.languages.syntax.LiteralTypes;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermType;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Reads term maps over one logical table. */
record TermMaps(LogicalTable table, Consumer<String> warnings) {
    /** Reads the value of a position's map property or of its shortcut. */
    TermMap read(Value value, Position position) {
        if (value.is(position.shortcut())) {
            return new TermMap.Constant(constant(value, position));
        }
        Resource map = value.resource();
        Value source = map.exactlyOne("constant", "column", "template");
        // It is only a hint for finding rows, and the planner derives its own.
        map.atMostOne("inverseExpression").ifPresent(Value::string);
        Optional<Value> annotation = map.atMostOne("language", "datatype");
        Optional<TermType> declared = map.atMostOne("termType").map(position::termType);
        if (source.is("constant")) {
            return constantMap(source, position, declared, annotation);
        }
        boolean literalByDefault = position == Position.OBJECT && (source.is("column") || annotation.isPresent());
        TermType kind = declared.orElse(literalByDefault ? TermType.STRING : TermType.IRI);
        TermType type = annotation.map(given -> annotate(kind, given)).orElse(kind);
        if (source.is("column")) {
            String variable = table.variable(source.string(), source);
            return TermType.isLiteral(type) && annotation.isEmpty()
                    ? new TermMap.Natural(variable)
                    : new TermMap.Template(type, List.of(new Slot(variable, false)));
        }
        boolean encoded = type.equals(TermType.IRI);
        return Templates.termMap(
                type,
                Templates.parse(
                        source.string(), column -> new Slot(table.variable(column, source), encoded), source::error));
    }

    private TermMap constantMap(
            Value source, Position position, Optional<TermType> declared, Optional<Value> annotation) {
        Node node = constant(source, position);
        TermType own = TermType.of(node);
        if (declared.isPresent() && !declared.get().equals(node.isURI() ? TermType.IRI : TermType.STRING)) {
            warnings.accept(source.location() + ": rr:termType has no effect on rr:constant; write an IRI in < > and a"
                    + " literal in quotes");
        }
        TermType type = annotation.map(given -> annotate(own, given)).orElse(own);
        return new TermMap.Constant(type.node(TermType.textOf(node)));
    }

    private static Node constant(Value value, Position position) {
        Node node = value.node();
        if (position != Position.OBJECT || node.isURI()) {
            return NodeFactory.createURI(value.iri());
        }
        if (!node.isLiteral()) {
            throw value.error(value.property() + " needs an IRI or a literal; a term map goes under rr:objectMap");
        }
        if (node.getLiteralBaseDirection() != null) {
            throw value.error(Messages.unsupported("a literal with a text direction"));
        }
        String language = node.getLiteralLanguage();
        TermType type = language.isEmpty()
                ? LiteralTypes.typed(value.checked(node.getLiteralDatatypeURI()), value.location())
                : LiteralTypes.tagged(language, value.location());
        return type.node(node.getLiteralLexicalForm());
    }

    private static TermType annotate(TermType type, Value annotation) {
        if (!TermType.isLiteral(type)) {
            throw annotation.error(annotation.property() + " is allowed only on an object map that gives literals");
        }
        return annotation.is("language")
                ? LiteralTypes.tagged(annotation.string(), annotation.location())
                : LiteralTypes.typed(annotation.iri(), annotation.location());
    }
}
