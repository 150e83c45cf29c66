package dev.virga.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.QuoteMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "generate", description = "Write a benchmark's data and mappings.")
final class Generate {
    static final String MAPPING = "gtfs-csv.rml.ttl";

    /** The same graph, with a template for the self-join that the peers would run as written. */
    static final String PEERS_MAPPING = "gtfs-csv-noselfjoin.rml.ttl";

    @Command(name = "gtfs", description = "Scale the GTFS feed, with its keys intact.")
    void scaledFeed(
            @Option(
                            names = "--scale",
                            paramLabel = "N",
                            required = true,
                            description = "Any factor, such as 10 or 0.5.")
                    BigDecimal scale,
            @Parameters(paramLabel = "FOLDER", description = "Where to write.") Path folder)
            throws IOException {
        gtfs(Bench.gtfs().folder(), scale, QuoteMode.MINIMAL, folder);
        System.out.println("Wrote " + folder.resolve("data") + " and " + folder.resolve(MAPPING));
    }

    @Command(
            name = "testbed",
            showDefaultValues = true,
            description = "Write the test bed of duplicates, joins and a repeated function.")
    void testBed(
            @Option(
                            names = "--rows",
                            paramLabel = "N",
                            defaultValue = "1000000",
                            description = "The rows of the main file.")
                    int rows,
            @Option(
                            names = "--duplicates",
                            paramLabel = "PERCENT",
                            defaultValue = "25",
                            description = "The share of rows that repeat.")
                    int duplicates,
            @Parameters(paramLabel = "FOLDER", description = "Where to write.") Path folder)
            throws IOException {
        TestBed bed = new TestBed(rows, duplicates);
        bed.write(folder);
        bed.cases()
                .forEach(each ->
                        System.out.printf("%s gives %,d triples%n", folder.resolve(each.mapping()), each.triples()));
    }

    static void gtfs(Path source, BigDecimal scale, QuoteMode quotes, Path folder) throws IOException {
        if (Files.exists(folder) && Files.isSameFile(source, folder)) {
            throw new IllegalArgumentException(folder + " holds the original feed. Choose another folder.");
        }
        new Feed(source.resolve("data")).write(scale, quotes, folder.resolve("data"));
        for (String mapping : List.of(MAPPING, PEERS_MAPPING)) {
            Files.write(
                    folder.resolve(mapping),
                    Files.readAllBytes(source.resolve("mappings").resolve(mapping)));
        }
    }
}
