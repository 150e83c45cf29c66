package dev.virga.languages.csvw;

import dev.virga.languages.csvw.Json.Kind;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.TermType;
import dev.virga.model.csvw.Bound;
import dev.virga.model.csvw.BuiltIn;
import dev.virga.model.csvw.BuiltIn.Family;
import dev.virga.model.csvw.Datatype;
import dev.virga.model.csvw.DateFormat;
import dev.virga.model.csvw.Format;
import dev.virga.model.csvw.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/** Reads a datatype, and refuses constraints that it cannot have or that no value could meet. */
final class Datatypes {
    private final Description description;
    private final BuiltIn base;
    private final @Nullable Format format;

    private Datatypes(Description description) {
        this.description = description;
        base = description
                .find("base", Kind.STRING)
                .flatMap(name -> builtIn(name, description.document()))
                .orElse(Datatype.STRING.base());
        format = description.json().find("format").flatMap(this::format).orElse(null);
    }

    static Optional<Datatype> of(Description holder) {
        return holder.json()
                .find("datatype")
                .flatMap(value -> value.is(Kind.OBJECT)
                        ? Optional.of(new Datatypes(holder.child(Description.Role.DATATYPE, value)).read())
                        : builtIn(value, holder.document()).map(Datatype::new));
    }

    private static Optional<BuiltIn> builtIn(Json name, Document document) {
        Optional<BuiltIn> found = BuiltIn.named(name.text());
        if (found.isEmpty()) {
            document.ignore(name, Messages.unknown("datatype", name.text(), BuiltIn.names()));
        }
        return found;
    }

    private Datatype read() {
        Optional<String> id = description.id();
        if (id.flatMap(BuiltIn::withIri).isPresent()) {
            throw description.json().error("the @id of a datatype cannot be that of a built-in one; use 'base'");
        }
        allowOnlyFor(Set.of(Family.TEXT, Family.BINARY), "length", "minLength", "maxLength");
        Optional<Integer> length = description.count("length");
        int least = Math.max(length.orElse(0), description.count("minLength").orElse(0));
        int most = Math.min(
                length.orElse(Integer.MAX_VALUE), description.count("maxLength").orElse(Integer.MAX_VALUE));
        if (least > most) {
            throw description.json().error("'length', 'minLength' and 'maxLength' contradict each other");
        }
        return new Datatype(base, id.orElse(base.iri()), format, least, most, bounds());
    }

    private void allowOnlyFor(Set<Family> families, String... keys) {
        for (String key : keys) {
            if (!families.contains(base.family())
                    && description.json().find(key).isPresent()) {
                throw description.json().error("the datatype " + base.name() + " cannot have a '" + key + "'");
            }
        }
    }

    private Optional<Format> format(Json value) {
        if (base.family() == Family.NUMBER && value.is(Kind.OBJECT)) {
            Description parts = new Description(value, description.document(), null);
            String group = parts.textOrNull("groupChar").orElse("");
            String decimal = parts.text("decimalChar").orElse(group.equals(".") ? "," : ".");
            return checked(value, new NumberFormat(parts.text("pattern").orElse(null), decimal, group))
                    .or(() -> checked(value, new NumberFormat(null, decimal, group)));
        }
        return description
                .text("format")
                .flatMap(text -> checked(
                        value,
                        switch (base.family()) {
                            case NUMBER -> new NumberFormat(text, ".", "");
                            case BOOLEAN -> new Format.Truth(text);
                            case DATE -> new DateFormat(text, base.name());
                            case TEXT, BINARY, DURATION, OTHER -> new Format.Matching(text);
                        }));
    }

    private Optional<Format> checked(Json place, Format given) {
        try {
            given.parser();
            return Optional.of(given);
        } catch (IllegalArgumentException malformed) {
            description.document().ignore(place, "the format '" + given + "' is wrong: " + malformed.getMessage());
            return Optional.empty();
        }
    }

    private List<Bound> bounds() {
        List<Bound> bounds = new ArrayList<>();
        bound("min").ifPresent(bounds::add);
        bound("max").ifPresent(bounds::add);
        if (bounds.size() == 2) {
            Bound least = bounds.getFirst();
            Bound most = bounds.getLast();
            // As in XML Schema, two exclusive bounds may be the same.
            boolean mayMeet = least.inclusive() == most.inclusive();
            if (new Bound(least.limit(), false, !mayMeet).admits(most.limit().asNode())) {
                throw description.json().error("no value is both " + least + " and " + most);
            }
        }
        return List.copyOf(bounds);
    }

    private Optional<Bound> bound(String end) {
        String[] keys = {end + "imum", end + "Inclusive", end + "Exclusive"};
        allowOnlyFor(Set.of(Family.NUMBER, Family.DATE, Family.DURATION), keys);
        List<Bound> given = Stream.of(keys)
                .flatMap(key -> description.json().find(key).stream())
                .flatMap(value -> limit(value).stream()
                        .map(limit ->
                                new Bound(limit, end.equals("min"), !value.key().equals(keys[2]))))
                .distinct()
                .toList();
        if (given.size() > 1) {
            throw description.json().error("give only one of " + String.join(", ", keys));
        }
        return given.stream().findFirst();
    }

    /** A limit is written as in XML Schema, or else in the column's format. Any number can limit any other. */
    private Optional<NodeValue> limit(Json value) {
        List<TermType> types = base.family() == Family.NUMBER
                ? List.of(TermType.xsd("decimal"), TermType.xsd("double"))
                : List.of(new TermType.Typed(base.iri()));
        Optional<Node> limit = Stream.of(
                        value.text(), format == null ? null : format.parser().parse(value.text()))
                .filter(Objects::nonNull)
                .flatMap(text -> types.stream().map(type -> type.node(text)))
                .filter(node -> node.getLiteral().isWellFormed())
                .findFirst();
        description.expect(value, limit.isPresent(), "a value of the datatype " + base.name());
        return limit.map(NodeValue::makeNode);
    }
}
