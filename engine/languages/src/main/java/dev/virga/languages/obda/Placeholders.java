package dev.virga.languages.obda;

import dev.virga.languages.syntax.Columns;
import dev.virga.languages.syntax.Cursor;
import dev.virga.languages.syntax.Slots;
import dev.virga.model.Atom;
import dev.virga.model.Identifier.Match;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** OBDA's {@code {column}}, and the columns that one target has named. */
final class Placeholders implements Slots {
    private static final Pattern SLOT = Pattern.compile("\\{([^{}\\n]++)}");
    private static final Pattern STRING = Pattern.compile("\"((?:\\{\"[^\"{}\\n]++\"}|[^\"\\\\\\n]|\\\\.)*+)\"");
    private static final String NAME = "(?:" + Columns.QUOTED + "|[^\"`.]++)";

    /** A query's result does not know the tables of its columns, so only the last name counts. */
    private static final Pattern QUALIFIED = Pattern.compile("(?:" + NAME + "\\.)*+(" + NAME + ")");

    private final Cursor cursor;
    private final Columns columns = new Columns(new HashSet<>());

    Placeholders(Cursor cursor) {
        this.cursor = cursor;
    }

    List<Atom.Binding> bindings() {
        return columns.bindings();
    }

    @Override
    public Pattern bare() {
        return SLOT;
    }

    @Override
    public Pattern string() {
        return STRING;
    }

    @Override
    public Pattern inString() {
        return SLOT;
    }

    @Override
    public String variable(String content) {
        Matcher column = QUALIFIED.matcher(content.strip());
        if (!column.matches()) {
            throw cursor.error("{" + content
                    + "} does not name a column, as {name} or {\"Unit Price\"} would; write \\{ for a brace");
        }
        return columns.variable(column.group(1), Match.EXACT_THEN_FOLDED);
    }

    @Override
    public String exampleTerms() {
        return "{column}, <http://example.org/{id}>, ex:name or \"text\"";
    }

    @Override
    public String exampleIris() {
        return "<http://example.org/{id}> or <{url}>";
    }

    @Override
    public String howToDeclare(String prefix) {
        return "add a line such as '" + prefix + ": http://example.org/' to [PrefixDeclaration]";
    }
}
