package dev.virga.languages.csvw;

import dev.virga.languages.csvw.Json.Kind;
import dev.virga.languages.syntax.LiteralTypes;
import dev.virga.model.Iris;
import dev.virga.model.QuadMap;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.csvw.BuiltIn;
import dev.virga.model.csvw.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The constant triples about a group and its tables, with their notes and common properties: a subset of JSON-LD. */
final class Annotations {
    private final Document document;
    private final String label;
    private final List<QuadMap> triples = new ArrayList<>();
    private int nodes;

    Annotations(Document document, String label) {
        this.document = document;
        this.label = label;
    }

    static String identifier(Json id) {
        if (id.string().startsWith("_:")) {
            throw id.error("'" + id.key() + "' cannot be a blank node; give a URL or leave it out");
        }
        return id.text();
    }

    List<QuadMap> triples() {
        return triples;
    }

    void add(TermMap subject, TermMap predicate, TermMap object) {
        triples.add(Graph.triple(subject, predicate, object));
    }

    /** The node of a table or a group. */
    TermMap describe(Description description, String type) {
        TermMap subject = description.id().map(Graph::iri).orElseGet(this::blank);
        add(subject, Graph.TYPE, Graph.csvw(type));
        description.find("notes", Kind.ARRAY).ifPresent(notes -> add(subject, Graph.csvw("note"), notes));
        for (Json property : description.json().children()) {
            if (property.key().contains(":")) {
                add(subject, Graph.iri(term(property, property.key())), property);
            }
        }
        return subject;
    }

    private void add(TermMap subject, TermMap predicate, Json value) {
        switch (value.kind()) {
            case NULL -> {}
            case ARRAY -> value.children().forEach(item -> add(subject, predicate, item));
            case OBJECT -> add(subject, predicate, value.find("@value").isPresent() ? literal(value) : node(value));
            case STRING, NUMBER, BOOLEAN -> add(subject, predicate, literal(value, natural(value, document.text())));
        }
    }

    private TermMap node(Json object) {
        TermMap subject = object.find("@id")
                .map(id -> Graph.iri(document.resolve(identifier(id))))
                .orElseGet(this::blank);
        for (Json property : object.children()) {
            if (property.key().equals("@type")) {
                property.items().forEach(type -> add(subject, Graph.TYPE, Graph.iri(term(type, identifier(type)))));
            } else if (!property.key().startsWith("@")) {
                add(subject, Graph.iri(term(property, property.key())), property);
            } else if (!property.key().equals("@id")) {
                throw property.error("CSVW does not allow '" + property.key() + "' here");
            }
        }
        return subject;
    }

    private TermMap literal(Json object) {
        Json value = object.find("@value").orElseThrow();
        Optional<TermType> type = object.find("@type")
                .map(name -> LiteralTypes.typed(term(name, identifier(name)), name.location()))
                .or(() -> object.find("@language")
                        .map(tag -> tag.is(Kind.NULL)
                                ? TermType.STRING
                                : LiteralTypes.tagged(tag.string(), tag.location())));
        if (object.children().size() > (type.isPresent() ? 2 : 1)) {
            throw object.error("beside '@value' there can be only '@type' or '@language'");
        }
        if (value.is(Kind.OBJECT) || value.is(Kind.ARRAY) || value.is(Kind.NULL)) {
            throw value.error("'@value' must be a string, a number, true or false");
        }
        return literal(value, type.orElse(natural(value, TermType.STRING)));
    }

    private static TermMap literal(Json value, TermType type) {
        return new TermMap.Constant(type.node(value.text()));
    }

    private static TermType natural(Json value, TermType string) {
        if (value.is(Kind.NUMBER)) {
            return TermType.xsd(value.text().matches("-?\\d+") ? "integer" : "double");
        }
        return value.is(Kind.BOOLEAN) ? TermType.xsd("boolean") : string;
    }

    /** A name with no prefix is a built-in datatype, or a term of CSVW's vocabulary. */
    private String term(Json place, String name) {
        if (Iris.isAbsolute(name)) {
            return document.resolve(name);
        }
        if (!name.matches("[A-Za-z]\\w*")) {
            throw place.error("'" + name + "' is neither a prefixed name nor an absolute URL");
        }
        return BuiltIn.named(name).map(BuiltIn::iri).orElse(Urls.CSVW + name);
    }

    private TermMap blank() {
        return Graph.blank(label + "n" + ++nodes);
    }
}
