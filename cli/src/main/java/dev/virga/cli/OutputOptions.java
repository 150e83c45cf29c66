package dev.virga.cli;

import dev.virga.Format;
import dev.virga.cli.output.Destination;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say where a result goes, and in which format. */
final class OutputOptions {
    @Option(
            names = {"-f", "--format"},
            paramLabel = "FORMAT",
            converter = FormatName.class,
            description = {
                "For SELECT and ASK: table, tsv, csv, json or xml.",
                "For RDF: turtle, ntriples, nquads, trig, jsonld or rdfxml.",
                "The default follows the extension of the output file."
            })
    private @Nullable Format format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file, which appears whole or not at all.")
    private Path file = Destination.STANDARD_OUTPUT;

    Destination open() throws IOException {
        return Destination.open(file);
    }

    /** The format for the answer to a SELECT or an ASK. */
    Format forSolutions() {
        boolean forPeople = file.equals(Destination.STANDARD_OUTPUT) && Boolean.getBoolean("virga.terminal");
        return choose(forPeople ? Format.TABLE : Format.TSV, "the answer to SELECT or ASK");
    }

    Format forRdf(Format usual) {
        return choose(usual, "RDF");
    }

    private Format choose(Format usual, String what) {
        List<Format> asked = format == null ? byExtension() : List.of(format);
        if (asked.isEmpty()) {
            return usual;
        }
        Predicate<Format> fits = candidate -> candidate.isRdf() == usual.isRdf();
        return asked.stream()
                .filter(fits)
                .findFirst()
                .orElseThrow(() -> new WrongUsage("%s cannot be written as %s. Choose with -f from: %s"
                        .formatted(what, asked.getFirst().id(), names(fits))));
    }

    private List<Format> byExtension() {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".tsv" -> List.of(Format.TSV);
            case ".csv" -> List.of(Format.CSV);
            case ".srj" -> List.of(Format.JSON);
            case ".srx" -> List.of(Format.XML);
            case ".json" -> List.of(Format.JSON, Format.JSONLD);
            case ".xml" -> List.of(Format.XML, Format.RDFXML);
            case ".ttl" -> List.of(Format.TURTLE);
            case ".nt" -> List.of(Format.NTRIPLES);
            case ".nq" -> List.of(Format.NQUADS);
            case ".trig" -> List.of(Format.TRIG);
            case ".jsonld" -> List.of(Format.JSONLD);
            case ".rdf" -> List.of(Format.RDFXML);
            case ".gz", ".zst" ->
                throw new WrongUsage("compressed output is not supported yet: pipe it through the compressor");
            default -> List.of();
        };
    }

    private static String names(Predicate<Format> wanted) {
        return Arrays.stream(Format.values()).filter(wanted).map(Format::id).collect(Collectors.joining(", "));
    }

    static final class FormatName implements ITypeConverter<Format> {
        @Override
        public Format convert(String name) {
            return Arrays.stream(Format.values())
                    .filter(candidate -> candidate.id().equalsIgnoreCase(name.replace("-", "")))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("'" + name + "' is none of " + names(any -> true)));
        }
    }
}
