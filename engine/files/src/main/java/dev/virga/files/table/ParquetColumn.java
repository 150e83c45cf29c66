package dev.virga.files.table;

import dev.virga.files.Value;
import dev.virga.model.TermType;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Turns DuckDB's text for a column's values into the lexical forms that the same values have in a database. */
final class ParquetColumn {
    private static final String BC = " (BC)";

    private final int depth;
    private final String toText;
    private final TermType type;
    private final UnaryOperator<String> respell;

    /** @param declared DuckDB's name for the type, such as {@code DECIMAL(4,1)[]} */
    ParquetColumn(String declared) {
        String element = declared.replaceFirst("(\\[\\d*])+$", "");
        depth = (int) declared.substring(element.length())
                .chars()
                .filter(c -> c == '[')
                .count();
        String kind = element.replaceFirst("(?s)[ (_].*", "");
        toText = switch (kind) {
            case "BLOB" -> "hex(%s)";
            case "STRUCT", "MAP" -> "to_json(%s)::VARCHAR";
            default -> "%s::VARCHAR";
        };
        String datatype = switch (kind) {
            case "DECIMAL", "BOOLEAN", "DATE", "TIME" -> kind.toLowerCase(Locale.ROOT);
            case "FLOAT", "DOUBLE" -> "double";
            case "TIMESTAMP" -> "dateTime";
            case "BLOB" -> "hexBinary";
            default -> kind.endsWith("INT") || kind.endsWith("INTEGER") ? "integer" : "string";
        };
        type = TermType.xsd(datatype);
        DecimalFormat scientific =
                new DecimalFormat("0.0################E0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        respell = switch (datatype) {
            case "decimal" -> text -> new BigDecimal(text).stripTrailingZeros().toPlainString();
            case "double" ->
                text -> switch (text) {
                    case "nan", "-nan" -> "NaN";
                    case "inf", "-inf" -> text.toUpperCase(Locale.ROOT);
                    default -> scientific.format(new BigDecimal(text));
                };
            case "date", "time", "dateTime" -> ParquetColumn::moment;
            default -> UnaryOperator.identity();
        };
    }

    TermType type() {
        return type;
    }

    /** SQL for the text, or for the list of texts, of the column at a position. Lists of lists are flattened. */
    String select(int position) {
        String column = "#" + (position + 1);
        return depth == 0
                ? toText.formatted(column)
                : "list_transform(" + "flatten(".repeat(depth - 1) + column + ")".repeat(depth - 1) + ", lambda x: "
                        + toText.formatted("x") + ")";
    }

    List<Value> values(ResultSet row, int index) throws SQLException {
        if (depth == 0) {
            String text = row.getString(index);
            return text == null ? List.of() : List.of(value(text));
        }
        Array list = row.getArray(index);
        return list == null
                ? List.of()
                : Arrays.stream((Object[]) list.getArray())
                        .filter(Objects::nonNull)
                        .map(text -> value(text.toString()))
                        .toList();
    }

    private Value value(String text) {
        return new Value(respell.apply(text), type);
    }

    /** XSD has a year 0, which is 1 BC. */
    private static String moment(String text) {
        String iso = text.replace(BC, "").replace(' ', 'T').replace("+00", "Z");
        if (!text.contains(BC)) {
            return iso;
        }
        int year = Integer.parseInt(iso, 0, iso.indexOf('-'), 10) - 1;
        return String.format(Locale.ROOT, "%s%04d%s", year == 0 ? "" : "-", year, iso.substring(iso.indexOf('-')));
    }
}
