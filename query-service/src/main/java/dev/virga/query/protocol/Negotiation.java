package dev.virga.query.protocol;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;

import dev.virga.Format;
import dev.virga.service.problem.ProblemCode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses an answer's format by the Accept header. */
final class Negotiation {
    private static final List<Format> SOLUTIONS = List.of(Format.JSON, Format.XML, Format.CSV, Format.TSV, Format.XLSX);
    private static final List<Format> GRAPHS =
            List.of(Format.TURTLE, Format.NTRIPLES, Format.JSONLD, Format.RDFXML, Format.NQUADS, Format.TRIG);

    /** General and older names that clients use for a format. */
    private static final Map<Format, List<String>> ALIASES = Map.of(
            Format.JSON, List.of("application/json"),
            Format.JSONLD, List.of("application/json"),
            Format.XML, List.of("application/xml", "text/xml"),
            Format.RDFXML, List.of("application/xml", "text/xml"),
            Format.TURTLE, List.of("application/x-turtle", "application/turtle"),
            Format.NTRIPLES, List.of("text/plain"));

    private enum Fit {
        NONE,
        ANY_TYPE,
        ANY_SUBTYPE,
        ALIAS,
        EXACT
    }

    private record Match(Format format, Fit fit, double quality, int position) {}

    private Negotiation() {}

    /** The highest weight wins; then the closest fit, the client's order, and the order above. */
    static Format choose(String accept, boolean rdf) {
        List<Format> offered = rdf ? GRAPHS : SOLUTIONS;
        List<MediaRange> ranges = ranges(accept);
        return offered.stream()
                .flatMap(format -> closest(format, ranges).stream())
                .filter(match -> match.quality() > 0)
                .max(comparingDouble(Match::quality)
                        .thenComparing(Match::fit)
                        .thenComparing(comparingInt(Match::position).reversed())
                        .thenComparingInt(match -> -offered.indexOf(match.format())))
                .map(Match::format)
                .orElseThrow(() -> ProblemCode.NOT_ACCEPTABLE.exception("Accept must allow one of these for "
                        + (rdf ? "CONSTRUCT and DESCRIBE: " : "SELECT and ASK: ")
                        + String.join(
                                ", ", offered.stream().map(Format::mediaType).toList())));
    }

    /** An explanation is text, unless JSON is named and has the greater weight. */
    static boolean prefersJson(String accept) {
        return weight("application/json", accept) > weight("text/plain", accept);
    }

    private static double weight(String type, String accept) {
        return ranges(accept).stream()
                .filter(range -> range.type().equals(type))
                .mapToDouble(MediaRange::quality)
                .max()
                .orElse(0);
    }

    private static List<MediaRange> ranges(String accept) {
        return Arrays.stream((accept.isBlank() ? "*/*" : accept).split(","))
                .map(MediaRange::parse)
                .toList();
    }

    static String contentType(Format format) {
        return format.mediaType() + (format.mediaType().startsWith("text/") ? "; charset=utf-8" : "");
    }

    /** A format takes its weight from the range that names it most closely. */
    private static Optional<Match> closest(Format format, List<MediaRange> ranges) {
        return IntStream.range(0, ranges.size())
                .mapToObj(i -> new Match(
                        format, fit(ranges.get(i).type(), format), ranges.get(i).quality(), i))
                .filter(match -> match.fit() != Fit.NONE)
                .max(comparing(Match::fit).thenComparingDouble(Match::quality));
    }

    private static Fit fit(String range, Format format) {
        if (range.equals(format.mediaType())) {
            return Fit.EXACT;
        }
        if (ALIASES.getOrDefault(format, List.of()).contains(range)) {
            return Fit.ALIAS;
        }
        if (range.endsWith("/*") && format.mediaType().startsWith(range.substring(0, range.length() - 1))) {
            return Fit.ANY_SUBTYPE;
        }
        return range.equals("*/*") || range.equals("*") ? Fit.ANY_TYPE : Fit.NONE;
    }
}
