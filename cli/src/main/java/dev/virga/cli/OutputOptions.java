package dev.virga.cli;

import dev.virga.Format;
import dev.virga.Virga;
import dev.virga.cli.output.Destination;
import dev.virga.dump.Compression;
import dev.virga.dump.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
                "For SELECT and ASK: table, tsv, csv, json, xml or xlsx.",
                "For RDF: turtle, ntriples, nquads, trig, jsonld or rdfxml.",
                "The default follows the extension of the output file."
            })
    private @Nullable Format format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file, which appears whole or not at all.")
    private Path file = Destination.STANDARD_OUTPUT;

    @Option(
            names = "--compress",
            paramLabel = "METHOD",
            converter = CompressionName.class,
            description = "gzip, zstd or none. The default follows the output file's .gz or .zst.")
    private @Nullable Compression compression;

    boolean isGiven() {
        return format != null || compression != null || file().isPresent();
    }

    /** Empty for standard output. */
    Optional<Path> file() {
        return Optional.of(file).filter(named -> !named.equals(Destination.STANDARD_OUTPUT));
    }

    boolean isTerminal() throws IOException {
        return Destination.isTerminal(file);
    }

    Destination open(Virga virga) throws IOException {
        if (file().isPresent()) {
            OutputFiles.requireNoInput(virga.outputs(), file);
        }
        return Destination.open(file);
    }

    Compression compression() throws IOException {
        Compression chosen = compression != null
                ? compression
                : switch (extension(name())) {
                    case ".gz" -> Compression.GZIP;
                    case ".zst" -> Compression.ZSTD;
                    case ".bz2", ".xz", ".zip", ".tar", ".tgz", ".7z" ->
                        throw new WrongUsage("Virga does not write " + extension(name())
                                + " files. End the name in .gz or .zst, or pipe the output to that program");
                    default -> Compression.NONE;
                };
        if (chosen != Compression.NONE && isTerminal()) {
            throw new WrongUsage("compressed output is not written to a terminal. Name a file with -o, or redirect it");
        }
        return chosen;
    }

    private String name() {
        return file.toString().toLowerCase(Locale.ROOT);
    }

    private static String extension(String name) {
        return name.substring(Math.max(0, name.lastIndexOf('.')));
    }

    /** The format for the answer to a SELECT or an ASK. */
    Format forSolutions() throws IOException {
        boolean forPeople = file.equals(Destination.STANDARD_OUTPUT) && Boolean.getBoolean("virga.terminal");
        Format chosen = choose(forPeople ? Format.TABLE : Format.TSV, "the answer to SELECT or ASK");
        if (chosen == Format.XLSX && isTerminal()) {
            throw new WrongUsage("a spreadsheet is not written to a terminal. Name a file with -o, or redirect it");
        }
        return chosen;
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
        return switch (extension(name().replaceFirst("\\.(gz|zst)$", ""))) {
            case ".tsv" -> List.of(Format.TSV);
            case ".csv" -> List.of(Format.CSV);
            case ".xlsx" -> List.of(Format.XLSX);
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

            default -> List.of();
        };
    }

    private static String names(Predicate<Format> wanted) {
        return Arrays.stream(Format.values()).filter(wanted).map(Format::id).collect(Collectors.joining(", "));
    }

    static final class CompressionName implements ITypeConverter<Compression> {
        @Override
        public Compression convert(String name) {
            return Arrays.stream(Compression.values())
                    .filter(candidate -> candidate.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("'" + name + "' is none of gzip, zstd, none"));
        }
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
