package dev.virga.files.csvw;

import dev.virga.files.Value;
import dev.virga.model.TermType;
import dev.virga.model.csvw.BuiltIn;
import dev.virga.model.csvw.BuiltIn.Family;
import dev.virga.model.csvw.Column;
import dev.virga.model.csvw.Datatype;
import dev.virga.model.csvw.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** Parses the cells of one column. An invalid value is kept as a string. */
final class Cells {
    private static final Pattern BREAK = Pattern.compile("[\r\n\t]");
    private static final Pattern SPACES = Pattern.compile(" {2,}");
    private static final Pattern DAY_AND_MONTH = Pattern.compile("\\d\\d?[./-]\\d\\d?[./-]\\d{2,4}.*");
    private static final Pattern PADDING = Pattern.compile("^([+-]?)0+(?=\\d)");
    private static final int LONGEST_QUOTE = 60;

    private final Column column;
    private final Datatype datatype;
    private final BuiltIn base;
    private final boolean keepsSpaces;
    private final TermType type;
    private final Set<String> nulls;
    private final Format.Parser format;
    private final @Nullable Pattern separator;
    private final @Nullable RDFDatatype checked;

    /** The {@code nulls} are no value anywhere in the file. */
    Cells(Column column, Set<String> nulls) {
        this.column = column;
        this.nulls = nulls;
        datatype = column.datatype();
        base = datatype.base();
        keepsSpaces = base.keepsSpaces();
        type = column.type();
        format = datatype.format() == null ? text -> text : datatype.format().parser();
        separator = column.separator() == null ? null : Pattern.compile(column.separator(), Pattern.LITERAL);
        checked = keepsSpaces ? null : TypeMapper.getInstance().getTypeByName(base.iri());
    }

    List<TermType> types() {
        return Stream.of(type, column.text()).distinct().toList();
    }

    List<Value> parse(String cell, Consumer<String> problems) {
        String text = orDefault(normalised(cell));
        List<Value> values = new ArrayList<>(1);
        if (separator == null) {
            add(text, values, problems);
        } else if (!isNull(text)) {
            for (String item : separator.split(text, -1)) {
                add(orDefault(keepsSpaces ? item : item.strip()), values, problems);
            }
        }
        if (values.isEmpty() && column.required()) {
            problems.accept("a value is required, and there is none");
        }
        return values;
    }

    private String normalised(String cell) {
        if (keepsSpaces || !hasSpace(cell)) {
            return cell;
        }
        String line = BREAK.matcher(cell).replaceAll(" ");
        return base.name().equals("normalizedString")
                ? line
                : SPACES.matcher(line.strip()).replaceAll(" ");
    }

    private static boolean hasSpace(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isWhitespace(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private String orDefault(String text) {
        return text.isEmpty() ? column.fallback() : text;
    }

    private boolean isNull(String text) {
        return column.nulls().contains(text) || nulls.contains(text);
    }

    private void add(String text, List<Value> values, Consumer<String> problems) {
        if (isNull(text)) {
            return;
        }
        String lexical = format.parse(text);
        String problem = lexical == null ? "does not have the format " + datatype.format() : problem(lexical);
        if (lexical != null && problem == null) {
            values.add(new Value(plain(lexical), type));
        } else {
            String quoted = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
            problems.accept("\"" + quoted + "\" " + problem + "; it is kept as a string");
            values.add(new Value(text, column.text()));
        }
    }

    /** Joins and templates see the text, so the number 007 is written as a database writes it. */
    private String plain(String lexical) {
        if (base.family() == Family.BOOLEAN && lexical.length() == 1) {
            return String.valueOf(lexical.equals("1"));
        }
        return base.family() == Family.NUMBER ? PADDING.matcher(lexical).replaceFirst("$1") : lexical;
    }

    private @Nullable String problem(String lexical) {
        if (checked != null && !checked.isValid(lexical)) {
            return "is not a valid " + base.name() + remedy(lexical);
        }
        int length = length(lexical);
        if (length < datatype.minLength() || length > datatype.maxLength()) {
            return "has the length " + length + ", which must be "
                    + (length < datatype.minLength()
                            ? "at least " + datatype.minLength()
                            : "at most " + datatype.maxLength());
        }
        return datatype.bounds().isEmpty()
                ? null
                : datatype.bounds().stream()
                        .filter(bound -> !bound.admits(NodeFactory.createLiteralDT(lexical, checked)))
                        .map(bound -> "must be " + bound)
                        .findFirst()
                        .orElse(null);
    }

    private String remedy(String text) {
        if (base.family() == Family.DATE && DAY_AND_MONTH.matcher(text).matches()) {
            return ", and the order of day and month is never guessed (give the datatype a format, such as dd/MM/yyyy or MM/dd/yyyy)";
        }
        return datatype.format() == null
                ? " (if it is one, give the datatype a 'format'; if it means none, list it in 'null')"
                : "";
    }

    /** Binary data is measured in bytes. */
    private int length(String lexical) {
        return base.family() == Family.BINARY && checked != null && checked.parse(lexical) instanceof byte[] bytes
                ? bytes.length
                : lexical.codePointCount(0, lexical.length());
    }
}
