package dev.virga.functions.link;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvReader;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Iris;
import dev.virga.model.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;

/** Reads the file of a function of the kind {@code labels}: CSV, or RDF if its extension says so. */
final class LabelFile {
    private static final Set<Lang> RDF_SYNTAXES =
            Set.of(Lang.TURTLE, Lang.N3, Lang.NTRIPLES, Lang.NQUADS, Lang.TRIG, Lang.RDFXML);
    private static final Pattern LABEL_PROPERTY = Pattern.compile(
            "http://www\\.w3\\.org/(2000/01/rdf-schema#label|2004/02/skos/core#(pref|alt|hidden)Label)");
    private static final Pattern LABEL_COLUMN = Pattern.compile("(?i).*(label|name|alias|synonym).*");
    private static final Pattern IRI_COLUMN = Pattern.compile("(?i)iri|uri");
    private static final Pattern SURELY_IRI = Pattern.compile("(?is)<?([a-z][a-z0-9+.-]*://|urn:).*");

    record Label(String text, String iri) {}

    private LabelFile() {}

    static List<Label> read(TextFile file) {
        Lang syntax = RDFLanguages.pathnameToLang(file.name());
        boolean rdf = syntax != null && RDF_SYNTAXES.contains(syntax);
        List<Label> labels = (rdf ? fromRdf(file, syntax) : fromCsv(file))
                .stream().filter(label -> !label.text().isBlank()).toList();
        if (labels.isEmpty()) {
            throw error(
                    new Location(file.name(), 0),
                    "there are no labels in the file; it needs "
                            + (rdf
                                    ? "triples with rdfs:label or a SKOS label"
                                    : "the header label,iri and a line for each label"));
        }
        return labels;
    }

    private static List<Line> lines(TextFile file) {
        try (CsvReader reader = CsvReader.open(file, "label", "iri")) {
            List<Line> lines = reader.lines();
            // With no header below it, a title cannot be told from a label that lacks its IRI.
            if (!reader.title().isEmpty()
                    && !columns(lines.getFirst(), SURELY_IRI).isEmpty()) {
                throw error(
                        reader.title().getFirst().location(),
                        "this line is neither a label with its IRI nor a header such as label,iri");
            }
            return lines;
        }
    }

    private static List<Label> fromCsv(TextFile file) {
        List<Line> lines = lines(file);
        if (lines.isEmpty()) {
            return List.of();
        }
        Line first = lines.getFirst();
        boolean hasHeader = columns(first, SURELY_IRI).isEmpty();
        List<Line> rows = lines.subList(hasHeader ? 1 : 0, lines.size());
        int iriColumn = Stream.concat(
                        columns(first, IRI_COLUMN).stream(),
                        rows.stream().flatMap(row -> columns(row, SURELY_IRI).stream()))
                .findFirst()
                .orElse(first.width() - 1);
        List<Integer> named = columns(first, LABEL_COLUMN).stream()
                .filter(column -> hasHeader && column != iriColumn)
                .toList();
        if (first.width() < 2 || (named.isEmpty() && first.width() > 2)) {
            throw error(first.location(), "the first line must be a header that names the columns, such as label,iri");
        }
        List<Integer> labelColumns = named.isEmpty() ? List.of(iriColumn == 0 ? 1 : 0) : named;
        List<Label> labels = new ArrayList<>();
        for (Line row : rows) {
            String iri = Cells.iri(row, first, iriColumn)
                    .orElseThrow(() -> error(row.location(), "this line has no IRI; add one, or remove the line"));
            labelColumns.forEach(
                    column -> labels.add(new Label(Cells.at(row, column).strip(), iri)));
        }
        return labels;
    }

    private static List<Integer> columns(Line line, Pattern pattern) {
        return IntStream.range(0, line.width())
                .filter(column ->
                        pattern.matcher(line.cells().get(column).strip()).matches())
                .boxed()
                .toList();
    }

    private static List<Label> fromRdf(TextFile file, Lang syntax) {
        List<Label> labels = new ArrayList<>();
        try {
            RDFParser.fromString(file.read(), syntax)
                    .resolver(
                            IRIxResolver.create().noBase().allowRelative(false).build())
                    .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
                    .parse(new StreamRDFBase() {
                        @Override
                        public void triple(Triple triple) {
                            if (triple.getSubject().isURI()
                                    && triple.getObject().isLiteral()
                                    && LABEL_PROPERTY
                                            .matcher(triple.getPredicate().getURI())
                                            .matches()) {
                                labels.add(new Label(
                                        triple.getObject().getLiteralLexicalForm(),
                                        triple.getSubject().getURI()));
                            }
                        }

                        @Override
                        public void quad(Quad quad) {
                            triple(quad.asTriple());
                        }
                    });
        } catch (RiotParseException e) {
            throw error(
                    new Location(file.name(), (int) Math.max(0, e.getLine())),
                    "this is not valid " + syntax.getLabel() + ": " + e.getOriginalMessage());
        } catch (RiotException e) {
            throw error(new Location(file.name(), 0), "this is not valid " + syntax.getLabel() + ": " + e.getMessage());
        }
        for (Label label : labels) {
            if (!Iris.isValid(label.iri())) {
                throw error(
                        new Location(file.name(), 0),
                        "<" + label.iri() + "> is not a valid absolute IRI; correct it, or declare a base");
            }
        }
        return labels;
    }

    private static VirgaException error(Location location, String detail) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, location, detail);
    }
}
