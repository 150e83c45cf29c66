package dev.virga.bench;

import static java.util.stream.Collectors.joining;

import dev.virga.bench.Books.Way;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.riot.rowset.RowSetReaderRegistry;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.util.Context;

/** What a table function costs beside a template: to return every row, and to look one up by its IRI. */
final class FunctionTimes {
    private static final List<Way> WAYS = List.of(Way.values());
    private static final int LOOKUPS = 501;

    private FunctionTimes() {}

    static void run(Path home) throws IOException, InterruptedException {
        try (Books books = new Books();
                Server server = Server.start(home, List.of(books.project().toString()), Map.of())) {
            System.out.println(WAYS.stream().map(way -> way.title).collect(joining(" | ", "\n| Rows | ", " |")));
            System.out.println("| ---: ".repeat(WAYS.size() + 1) + "|");
            for (int size : Books.SIZES) {
                for (Way way : WAYS) {
                    check(
                            server,
                            Books.all(way, size),
                            size,
                            IntStream.rangeClosed(1, size)
                                    .mapToObj(book -> Books.iri(way, book))
                                    .collect(Collectors.toSet()));
                }
                print(
                        "%,d".formatted(size),
                        medians(server, Math.clamp(100_000 / size, 5, 301) | 1, (way, run) -> Books.all(way, size)));
            }
            int size = Books.SIZES.getLast();
            for (Way way : WAYS) {
                check(server, Books.one(way, size, size / 2), way == Way.MANY_TO_ONE ? 2 : 1, Set.of());
            }
            // Each IRI is new, so each lookup is planned too.
            print(
                    "one of %,d".formatted(size),
                    medians(server, LOOKUPS, (way, run) -> Books.one(way, size, 1 + run * 487)));
        }
    }

    /** The ways take turns, so that all meet the same load. Short runs are first done as often again, uncounted. */
    private static double[] medians(Server server, int runs, BiFunction<Way, Integer, String> query)
            throws IOException, InterruptedException {
        int warmUps = runs > 5 ? runs : 0;
        double[][] millis = new double[WAYS.size()][warmUps + runs];
        for (int run = 0; run < warmUps + runs; run++) {
            for (int way = 0; way < WAYS.size(); way++) {
                millis[way][run] = server.time(query.apply(WAYS.get(way), run));
            }
        }
        return Arrays.stream(millis)
                .mapToDouble(times -> Stopwatch.median(times, warmUps))
                .toArray();
    }

    private static void print(String label, double[] millis) {
        System.out.println(Arrays.stream(millis)
                .skip(1)
                .mapToObj(time -> "%,.2f ms (%.2f)".formatted(time, time / millis[0]))
                .collect(joining(" | ", "| %s | %,.2f ms | ".formatted(label, millis[0]), " |")));
    }

    private static void check(Server server, String sparql, int rows, Set<String> books)
            throws IOException, InterruptedException {
        Set<String> seen = new HashSet<>();
        int count = 0;
        try (InputStream reply = server.ask(sparql)) {
            for (RowSet answer = RowSetReaderRegistry.createReader(ResultSetLang.RS_JSON)
                            .read(reply, new Context());
                    answer.hasNext();
                    count++) {
                Optional.ofNullable(answer.next().get("book")).ifPresent(book -> seen.add(book.getURI()));
            }
        }
        if (count != rows || !seen.equals(books)) {
            throw new IllegalStateException(
                    sparql + " has the wrong answer: " + count + " rows, about " + seen.size() + " books");
        }
    }
}
