package dev.virga.languages.csvw;

import dev.virga.languages.csvw.Json.Kind;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.csvw.Derived;
import dev.virga.model.csvw.UriTemplate;
import dev.virga.model.csvw.Urls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a table's URI templates into term maps. RFC 6570 encodes more than R2RML does, and expands a missing value to
 * nothing, so the part that varies is expanded while the file is read. A template is then one slot between constant
 * ends, which the planner can always prune and invert.
 */
final class Links {
    /** The variable for a row's ordinal. Every other variable has the name of its reference. */
    static final String ROW = "#row";

    private static final UriTemplate ORDINAL = UriTemplate.parse("{" + UriTemplate.ROW + "}");

    private final Table table;
    private final Map<Derived, String> references = new LinkedHashMap<>();

    Links(Table table) {
        this.table = table;
    }

    String reference(Derived derived) {
        return references.computeIfAbsent(derived, added -> "#" + references.size());
    }

    Map<String, Derived> derived() {
        Map<String, Derived> derived = new LinkedHashMap<>();
        references.forEach((value, name) -> derived.put(name, value));
        return Collections.unmodifiableMap(derived);
    }

    /** What {@code aboutUrl}, {@code propertyUrl} or {@code valueUrl} gives; with {@code cell}, only if that has a value. */
    Optional<TermMap> of(Field field, String key, @Nullable String cell) {
        int number = table.fields().indexOf(field) + 1;
        Map<String, String> constants = new HashMap<>(Map.of(
                "_name", Urls.decode(field.name()),
                "_column", String.valueOf(number),
                "_sourceColumn", String.valueOf(number + table.dialect().skipColumns())));
        return field.description()
                .inherited(holder -> holder.json().find(key).map(value -> template(value, holder, constants)))
                .map(template -> {
                    constants.keySet().retainAll(template.names());
                    return term(template, Map.copyOf(constants), cell);
                });
    }

    private UriTemplate template(Json value, Description holder, Map<String, String> constants) {
        if (!value.is(Kind.STRING)) {
            holder.document().warn(value, "'" + value.key() + "' must be a string; it counts as an empty one");
            return UriTemplate.parse("");
        }
        try {
            UriTemplate template = UriTemplate.parse(value.text());
            List<String> known = new ArrayList<>(table.names());
            known.addAll(List.of(UriTemplate.ROW, UriTemplate.SOURCE_ROW));
            template.names().stream()
                    .filter(name -> !known.contains(name) && !constants.containsKey(name))
                    .forEach(name -> holder.document().ignore(value, Messages.unknown("column", name, known)));
            return template;
        } catch (IllegalArgumentException malformed) {
            throw value.error("'" + value.key() + "' is not a URI template: " + malformed.getMessage());
        }
    }

    TermMap term(UriTemplate template, Map<String, String> constants, @Nullable String cell) {
        Function<String, List<String>> values =
                name -> Optional.ofNullable(constants.get(name)).stream().toList();
        List<UriTemplate.Piece> pieces = template.pieces();
        List<Integer> varying = IntStream.range(0, pieces.size())
                .filter(i -> !constants.keySet().containsAll(pieces.get(i).names()))
                .boxed()
                .toList();
        if (varying.isEmpty()) {
            return Graph.iri(Urls.resolve(table.iri(), template.expand(values)));
        }
        String start = template.slice(0, varying.getFirst()).expand(values);
        if (start.isEmpty() && !isFragment(pieces.get(varying.getFirst()))) {
            // Only the values show whether the URL is relative.
            return between("", reference(new Derived.Expansion(template, constants, table.iri(), cell)), "");
        }
        UriTemplate middle = template.slice(varying.getFirst(), varying.getLast() + 1);
        return between(
                resolved(start),
                middle.equals(ORDINAL) && cell == null
                        ? ROW
                        : reference(new Derived.Expansion(middle, constants, null, cell)),
                template.slice(varying.getLast() + 1, pieces.size()).expand(values));
    }

    private static boolean isFragment(UriTemplate.Piece piece) {
        return piece instanceof UriTemplate.Expression expression
                && expression.operator().equals("#");
    }

    /** A letter stands in for the values, so that a last dot is not taken for a segment. */
    private String resolved(String start) {
        if (start.isEmpty()) {
            return Urls.resolve(table.iri(), "");
        }
        String whole = Urls.resolve(table.iri(), start + "x");
        return whole.substring(0, whole.length() - 1);
    }

    private static TermMap between(String start, String variable, String end) {
        List<TermMap.Part> parts = new ArrayList<>(
                List.of(new TermMap.Text(start), new TermMap.Slot(variable, false), new TermMap.Text(end)));
        parts.removeIf(new TermMap.Text("")::equals);
        return new TermMap.Template(TermType.IRI, parts);
    }
}
