package dev.virga.languages.rml.source;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.CsvDialect;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a {@code csvw:Dialect} that is written in a mapping. What it does not say is recognised from the file. */
final class Dialects {
    private Dialects() {}

    static CsvDialect read(Resource dialect) {
        CsvDialect usual = CsvDialect.RECOGNISED;
        for (Value end : dialect.all("csvw:lineTerminators")) {
            if (!List.of("\n", "\r\n", "\r").contains(end.string())) {
                throw end.error(Messages.unsupported("the line terminator " + end.shown()));
            }
        }
        int headerRows = dialect.atMostOne("csvw:header").map(Value::bool).orElse(true) ? 1 : 0;
        Optional<Value> quote = dialect.atMostOne("csvw:quoteChar");
        return new CsvDialect(
                dialect.atMostOne("csvw:delimiter").map(Dialects::delimiter).orElse(null),
                quote.isPresent() ? quote(quote.get()) : usual.quote(),
                dialect.atMostOne("csvw:doubleQuote").map(Value::bool).orElse(usual.doubleQuote()),
                dialect.atMostOne("csvw:commentPrefix")
                        .map(Value::string)
                        .filter(prefix -> !prefix.isEmpty())
                        .orElse(null),
                count(dialect, "csvw:skipRows").orElse(null),
                count(dialect, "csvw:headerRowCount").orElse(headerRows),
                count(dialect, "csvw:skipColumns").orElse(usual.skipColumns()),
                dialect.atMostOne("csvw:skipBlankRows").map(Value::bool).orElse(usual.skipBlankRows()),
                dialect.atMostOne("csvw:trim")
                        .map(Dialects::trim)
                        .or(() -> dialect.atMostOne("csvw:skipInitialSpace")
                                .filter(Value::bool)
                                .map(skip -> CsvDialect.Trim.START))
                        .orElse(null));
    }

    /** Translators write a tab as a backslash and a t. */
    private static String delimiter(Value value) {
        if (value.string().isEmpty()) {
            throw value.error("csvw:delimiter is empty");
        }
        return value.string().replace("\\t", "\t");
    }

    private static @Nullable Character quote(Value value) {
        if (value.string().length() > 1) {
            throw value.error("csvw:quoteChar must be one character, not " + value.shown());
        }
        return value.string().isEmpty()
                ? null
                : Character.valueOf(value.string().charAt(0));
    }

    private static Optional<Integer> count(Resource dialect, String property) {
        return dialect.atMostOne(property).map(value -> {
            if (!value.string().matches("[0-9]{1,9}")) {
                throw value.error(property + " must be a whole number, not " + value.shown());
            }
            return Integer.valueOf(value.string());
        });
    }

    private static CsvDialect.Trim trim(Value value) {
        return switch (value.string()) {
            case "start" -> CsvDialect.Trim.START;
            case "end" -> CsvDialect.Trim.END;
            default -> value.bool() ? CsvDialect.Trim.BOTH : CsvDialect.Trim.NEITHER;
        };
    }
}
