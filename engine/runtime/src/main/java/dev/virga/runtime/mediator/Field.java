package dev.virga.runtime.mediator;

import dev.virga.model.Atom;
import dev.virga.model.TermType;
import java.util.Locale;
import java.util.Optional;

/** What a column of a {@link Listing} holds for each record. */
public record Field(Kind kind, String reference) {
    public static final Field PARENT = new Field(Kind.PARENT, "");
    public static final Field INDEX = new Field(Kind.INDEX, "");

    public enum Kind {
        /** The reference's first value. */
        VALUE,
        /** The {@link #code} of that value's type. */
        TYPE,
        /** All of its values, as a JSON array. */
        ALL,
        PARENT,
        INDEX
    }

    public static Field value(String reference) {
        return new Field(Kind.VALUE, reference);
    }

    public static Field type(String reference) {
        return new Field(Kind.TYPE, reference);
    }

    /** Empty for an ordinal, which every listing has. */
    public static Optional<Field> of(Atom.Binding binding) {
        return Optional.ofNullable(
                switch (binding) {
                    case Atom.Column column -> value(column.name().text());
                    case Atom.All all -> new Field(Kind.ALL, all.name().text());
                    case Atom.Parent parent -> PARENT;
                    case Atom.Index index -> INDEX;
                    case Atom.Ordinal ordinal -> null;
                });
    }

    /** Short, since every row holds one. */
    public static String code(TermType type) {
        return switch (type) {
            case TermType.Typed(String iri) ->
                iri.startsWith(TermType.XSD) ? iri.substring(TermType.XSD.length()) : iri;
            case TermType.Tagged(String language) -> "@" + language;
            case TermType.Iri iri -> "<>";
            case TermType.Blank blank -> "_:";
        };
    }

    boolean isPosition() {
        return kind == Kind.PARENT || kind == Kind.INDEX;
    }

    /** No two fields have one name, and none has the ordinal's, which is empty. */
    public String columnName() {
        return kind == Kind.VALUE && !reference.isEmpty() && !reference.startsWith("(")
                ? reference
                : "(" + kind.name().toLowerCase(Locale.ROOT) + ")" + reference;
    }
}
