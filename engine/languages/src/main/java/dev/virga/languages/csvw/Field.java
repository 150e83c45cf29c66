package dev.virga.languages.csvw;

import dev.virga.languages.csvw.Json.Kind;
import dev.virga.model.TermType;
import dev.virga.model.csvw.Column;
import dev.virga.model.csvw.Datatype;
import dev.virga.model.csvw.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A column, and the description that says what becomes of its cells. */
record Field(Column column, Description description) {
    private static final Pattern NAME = Pattern.compile("(?![_.])(?:[\\w.]|%\\p{XDigit}{2})++");

    private record Title(String text, TermType language) {}

    static Field read(Description column, int position) {
        List<Title> titles = titles(column);
        Optional<String> name = column.find("name", Kind.STRING)
                .filter(
                        given -> column.expect(
                                given,
                                NAME.matcher(given.text()).matches(),
                                "ASCII letters, digits, '.' and '_', and not start with '_' (the header's text goes in 'titles')"))
                .map(Json::text)
                .or(() -> titles.stream()
                        .filter(title -> title.language.equals(TermType.STRING)
                                || title.language.equals(column.document().text()))
                        .map(title -> name(title.text))
                        .filter(text -> !text.isEmpty())
                        .findFirst());
        return of(
                column,
                name.orElse(Column.numbered(position)),
                titles.stream().map(Title::text).toList());
    }

    /** A column that only the header names. It has what the schema passes on to every column. */
    static Field undescribed(Description schema, String title, int position) {
        Description column = schema.child(Description.Role.COLUMN, schema.json().emptied());
        return title.isEmpty()
                ? of(column, Column.numbered(position), List.of())
                : of(column, name(title), List.of(title));
    }

    private static String name(String title) {
        return Urls.encode(title, Urls.NOT_IN_NAME);
    }

    private static Field of(Description column, String name, List<String> titles) {
        return new Field(
                new Column(
                        name,
                        titles,
                        column.inherited(Datatypes::of).orElse(Datatype.STRING),
                        column.inherited(Field::language).orElse(TermType.STRING),
                        column.inherited(Field::nulls).orElse(Set.of("")),
                        column.inherited(holder -> holder.text("default")).orElse(""),
                        column.inherited(holder -> holder.textOrNull("separator"))
                                .filter(separator -> !separator.isEmpty())
                                .orElse(null),
                        column.inherited(holder -> holder.flag("required")).orElse(false),
                        column.flag("virtual").orElse(false)),
                column);
    }

    private static List<Title> titles(Description column) {
        List<Title> titles = new ArrayList<>();
        column.json().find("titles").ifPresent(value -> {
            boolean byLanguage = value.is(Kind.OBJECT);
            for (Json texts : byLanguage ? value.children() : List.of(value)) {
                Optional<TermType> language = byLanguage
                        ? column.document().language(texts, texts.key())
                        : Optional.of(column.document().text());
                language.ifPresent(type ->
                        column.strings(texts).forEach(text -> titles.add(new Title(text.text(), type))));
            }
        });
        return titles;
    }

    private static Optional<TermType> language(Description holder) {
        return holder.find("lang", Kind.STRING).flatMap(tag -> holder.document().language(tag, tag.text()));
    }

    private static Optional<Set<String>> nulls(Description holder) {
        return holder.json()
                .find("null")
                .map(value -> Set.copyOf(
                        holder.strings(value).stream().map(Json::text).toList()));
    }

    String name() {
        return column.name();
    }

    boolean isSuppressed() {
        return description.flag("suppressOutput").orElse(false);
    }

    boolean isOrderedList() {
        return column.separator() != null
                && description.inherited(holder -> holder.flag("ordered")).orElse(false);
    }
}
