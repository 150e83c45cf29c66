package dev.virga.languages.obda;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Queries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits the lines of a collection into entries. */
final class Entries {
    private static final String ID = "mappingId";
    private static final String TARGET = "target";
    private static final String SOURCE = "source";
    private static final List<String> KEYS = List.of(ID, TARGET, SOURCE);

    /** Where a target cannot go on with a semicolon, by its last two marks. */
    private static final Pattern PUNCTUATED = Pattern.compile("(?:[;,{.]|\\.}|^)\\z");

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private @Nullable Field open;
    private boolean afterBlank;
    private String ending = "";

    /** The text has a line for each line of the file, so that errors in it can be placed. */
    private record Field(Line first, StringBuilder text) {
        String value() {
            return text.toString().strip();
        }
    }

    private Entries() {}

    static List<Entry> of(List<Line> lines) {
        Entries collection = new Entries();
        lines.forEach(collection::add);
        collection.finishEntry();
        return collection.entries;
    }

    private void add(Line line) {
        if (line.isBlank() || isComment(line)) {
            afterBlank |= line.isBlank();
            if (open != null) {
                open.text().append('\n');
            }
            return;
        }
        if (!line.isIndented() && KEYS.contains(line.key())) {
            start(line);
        } else if (open != null && continues(open.first().key(), line)) {
            open.text().append('\n').append(line.content());
            endWith(ending + line.content());
        } else {
            throw error(
                    line,
                    line.isIndented()
                            ? "an indented line continues a target or a source; start mappingId, target and source at the margin"
                            : Messages.unknown("key", line.key(), KEYS)
                                    + " (a line that continues another must be indented)");
        }
        afterBlank = false;
    }

    /** An indented semicolon straight after an object is Turtle's, and the triples behind it must not be lost. */
    private boolean isComment(Line line) {
        return line.isComment()
                && !(line.isIndented()
                        && open != null
                        && open.first().key().equals(TARGET)
                        && !PUNCTUATED.matcher(ending).find());
    }

    /** SQL is often pasted in with no indentation. */
    private boolean continues(String key, Line line) {
        return line.isIndented() ? !key.equals(ID) : key.equals(SOURCE) && !afterBlank;
    }

    private void start(Line line) {
        Field earlier = fields.get(line.key());
        if (earlier != null) {
            if (!afterBlank && !line.key().equals(ID)) {
                throw error(
                        line,
                        "'" + line.key() + "' is already given on line "
                                + earlier.first().location().line()
                                + "; indent a line that continues it, or start a new mapping after a blank line");
            }
            finishEntry();
        }
        open = new Field(line, new StringBuilder(line.value()));
        fields.put(line.key(), open);
        endWith(line.value());
    }

    private void endWith(String text) {
        String marks = text.replaceAll("\\s", "");
        ending = marks.substring(Math.max(0, marks.length() - 2));
    }

    private void finishEntry() {
        if (fields.isEmpty()) {
            return;
        }
        Field id = required(ID);
        Field target = required(TARGET);
        Field source = required(SOURCE);
        entries.add(new Entry(
                locate(id.first()),
                locate(target.first()),
                target.text().toString(),
                Queries.withoutTerminator(source.value())));
        fields.clear();
    }

    private Field required(String key) {
        Field field = fields.get(key);
        if (field == null || field.value().isEmpty()) {
            Field place = field != null ? field : fields.values().iterator().next();
            throw error(
                    place.first(),
                    "the mapping has no " + key
                            + "; each needs a mappingId, a target and a source, on lines that start with those words");
        }
        return field;
    }

    private Location locate(Line line) {
        Field id = fields.get(ID);
        return new Location(
                line.location().file(),
                line.location().line(),
                id == null || id.value().isEmpty() ? null : id.value());
    }

    /** A line after a whole entry and a blank line is no part of that entry. */
    private VirgaException error(Line line, String detail) {
        return afterBlank && fields.size() == KEYS.size()
                ? line.error(detail)
                : Messages.invalidMapping(locate(line), detail);
    }
}
