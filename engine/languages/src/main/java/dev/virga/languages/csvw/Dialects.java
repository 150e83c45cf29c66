package dev.virga.languages.csvw;

import dev.virga.languages.csvw.Json.Kind;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.CsvDialect;
import dev.virga.model.CsvDialect.Trim;
import java.nio.charset.Charset;
import java.util.Optional;

/** Reads a dialect. What it leaves open is recognised from the file, as it is with no metadata. */
final class Dialects {
    private Dialects() {}

    static CsvDialect read(Description dialect) {
        dialect.json().find("lineTerminators").stream()
                .flatMap(value -> dialect.strings(value).stream())
                .filter(terminator -> !terminator.text().matches("\r\n?|\n"))
                .forEach(terminator -> {
                    throw terminator.error(Messages.unsupported("a line terminator other than CR, LF and CRLF"));
                });
        String quote = dialect.textOrNull("quoteChar").orElse("\"");
        if (quote.length() > 1) {
            throw dialect.json().error(Messages.unsupported("a quoteChar of several characters"));
        }
        return new CsvDialect(
                dialect.text("delimiter").filter(text -> !text.isEmpty()).orElse(null),
                quote.isEmpty() ? null : quote.charAt(0),
                dialect.flag("doubleQuote").orElse(true),
                dialect.textOrNull("commentPrefix")
                        .filter(text -> !text.isEmpty())
                        .orElse(null),
                dialect.count("skipRows").orElse(null),
                dialect.count("headerRowCount").orElse(dialect.flag("header").orElse(true) ? 1 : 0),
                dialect.count("skipColumns").orElse(0),
                dialect.flag("skipBlankRows").orElse(true),
                trim(dialect));
    }

    private static Trim trim(Description dialect) {
        Trim otherwise = dialect.flag("skipInitialSpace")
                .map(skip -> skip ? Trim.START : Trim.NEITHER)
                .orElse(Trim.BOTH);
        return dialect.json()
                .find("trim")
                .filter(trim ->
                        dialect.expect(trim, trim.text().matches("true|false|start|end"), "true, false, start or end"))
                .map(trim -> switch (trim.text()) {
                    case "true" -> Trim.BOTH;
                    case "start" -> Trim.START;
                    case "end" -> Trim.END;
                    default -> Trim.NEITHER;
                })
                .orElse(otherwise);
    }

    static Optional<Charset> encoding(Description dialect) {
        return dialect.find("encoding", Kind.STRING).flatMap(name -> {
            try {
                return Optional.of(Charset.forName(name.text()));
            } catch (IllegalArgumentException unknown) {
                dialect.document().ignore(name, "'" + name.text() + "' is not an encoding, such as utf-8");
                return Optional.empty();
            }
        });
    }
}
