package example;

import dev.virga.plugin.Match;
import dev.virga.plugin.UriPlugin;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;

/** Gives the month of a date. Its inverse is a range, which an index on the date can serve. */
public final class Month implements UriPlugin {
    private static final String BASE = "http://example.org/month/";

    @Override
    public Optional<String> forward(List<String> arguments) {
        try {
            return Optional.of(BASE + YearMonth.from(LocalDate.parse(arguments.getFirst())));
        } catch (DateTimeParseException notADate) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<List<List<Match>>> inverse(String iri) {
        if (!iri.startsWith(BASE)) {
            return Optional.of(List.of());
        }
        try {
            YearMonth month = YearMonth.parse(iri.substring(BASE.length()));
            Match days = new Match.Between(
                    month.atDay(1).toString(), month.atEndOfMonth().toString());
            return Optional.of(List.of(List.of(days)));
        } catch (DateTimeParseException notAMonth) {
            return Optional.of(List.of());
        }
    }
}
