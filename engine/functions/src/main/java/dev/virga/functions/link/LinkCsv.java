package dev.virga.functions.link;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.virga.functions.link.Link.State;
import dev.virga.model.CsvReader;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Iris;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;

/** Links as CSV: the format of an export and of a ledger's file. Columns are found by name, and unknown ones are passed over. */
public final class LinkCsv {
    static final String HEADER = "value,iri,state,score,candidates,settings\n";

    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A link as it stands in a file. {@code stated} is false if its state was not given, but inferred. */
    record Row(Line line, Link link, boolean stated) {}

    private final Line header;
    private final List<String> names;

    private LinkCsv(Line header) {
        this.header = header;
        names = header.cells().stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .map(name -> name.equals("uri") ? "iri" : name)
                .toList();
        if (!names.contains("value") || !names.contains("iri")) {
            throw Cells.error(header, "the first line must be a header with the columns value and iri");
        }
    }

    public static void write(List<Link> links, Appendable out) throws IOException {
        out.append(HEADER);
        for (Link link : links) {
            out.append(line(link));
        }
    }

    static String line(Link link) {
        return FORMAT.format(
                        link.value(),
                        link.iri().orElse(""),
                        link.state().id(),
                        link.score().isPresent()
                                ? BigDecimal.valueOf(link.score().getAsDouble()).toPlainString()
                                : "",
                        link.candidates().isEmpty() ? "" : candidatesToJson(link.candidates()),
                        link.settings())
                + "\n";
    }

    static List<Row> read(TextFile file, Consumer<String> warnings) {
        List<Line> lines;
        try (CsvReader reader = CsvReader.open(file, "value", "iri")) {
            lines = reader.lines();
            reader.warnings().forEach(warnings);
        }
        return lines.isEmpty()
                ? List.of()
                : lines.stream().skip(1).map(new LinkCsv(lines.getFirst())::row).toList();
    }

    private Row row(Line line) {
        String value = cell(line, "value");
        if (!Link.isValue(value)) {
            throw Cells.error(line, "this line has no value; add one, or remove the line");
        }
        Optional<String> iri = Cells.iri(line, header, names.indexOf("iri"));
        String stated = cell(line, "state").strip();
        State state = stated.isEmpty()
                ? State.CORRECTED
                : State.of(stated)
                        .orElseThrow(() -> Cells.error(
                                line,
                                "\"" + stated + "\" is not a state; write automatic, accepted, corrected or rejected"));
        Link link = new Link(
                value,
                iri,
                state,
                score(line),
                candidates(line),
                cell(line, "settings").strip());
        return new Row(line, asMeant(link), !stated.isEmpty());
    }

    /** People change the IRI and leave the state, or the reverse. */
    private static Link asMeant(Link link) {
        return switch (link.state()) {
            case AUTOMATIC -> {
                Optional<String> best = link.candidates().stream().findFirst().map(Candidate::iri);
                boolean edited = !link.settings().isEmpty()
                        && link.iri().isPresent()
                        && !link.iri().equals(best);
                yield edited ? link.changedTo(link.iri()) : link;
            }
            case ACCEPTED -> link.accepted();
            case CORRECTED -> link.changedTo(link.iri());
            case REJECTED -> link.changedTo(Optional.empty());
        };
    }

    private String cell(Line line, String name) {
        return Cells.at(line, names.indexOf(name));
    }

    private OptionalDouble score(Line line) {
        String text = cell(line, "score").strip();
        try {
            OptionalDouble score = text.isEmpty()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(new BigDecimal(text.replace(',', '.')).doubleValue());
            if (Double.isInfinite(score.orElse(0))) {
                throw new NumberFormatException(text);
            }
            return score;
        } catch (NumberFormatException e) {
            throw Cells.error(
                    line, "the score \"" + text + "\" is not a number; write one such as 0.9, or leave the cell empty");
        }
    }

    private List<Candidate> candidates(Line line) {
        try {
            return candidatesFromJson(cell(line, "candidates"));
        } catch (IllegalArgumentException e) {
            throw Cells.error(
                    line,
                    "the candidates are not a JSON list of objects with an iri and a score; restore the cell, or leave it empty");
        }
    }

    public static String candidatesToJson(List<Candidate> candidates) {
        ArrayNode json = JSON.createArrayNode();
        candidates.forEach(candidate -> json.addObject()
                .put("iri", candidate.iri())
                .put("label", candidate.label())
                .put("score", candidate.score()));
        return json.toString();
    }

    /** Blank text holds none. Malformed text is an {@link IllegalArgumentException}. */
    public static List<Candidate> candidatesFromJson(String text) {
        JsonNode json;
        try {
            json = JSON.readTree(text.isBlank() ? "[]" : text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
        List<Candidate> candidates = new ArrayList<>();
        json.forEach(each -> candidates.add(new Candidate(
                each.path("iri").asText(""),
                each.path("label").asText(""),
                each.path("score").asDouble(Double.NaN))));
        if (!json.isArray()
                || !candidates.stream().allMatch(each -> Iris.isValid(each.iri()) && Double.isFinite(each.score()))) {
            throw new IllegalArgumentException("not a list of candidates");
        }
        return List.copyOf(candidates);
    }
}
