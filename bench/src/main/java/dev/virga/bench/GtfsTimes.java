package dev.virga.bench;

import dev.virga.testkit.Answer;
import dev.virga.testkit.Gtfs;
import dev.virga.testkit.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.apache.jena.riot.resultset.ResultSetLang;

/** Times the queries of GTFS-Madrid-Bench, from sending the request to reading the last byte. */
final class GtfsTimes {
    /** One row from a table of one row: the cost of HTTP and of a round trip to the database. */
    private static final String TRIVIAL = "SELECT ?agency { ?agency a <http://vocab.gtfs.org/terms#Agency> }";

    private static final int WARM_UPS = 3;
    private static final int RUNS = 7;
    private static final int TRIVIAL_WARM_UPS = 1000;
    private static final int TRIVIAL_RUNS = 51;

    private GtfsTimes() {}

    static void run(Path home, Gtfs gtfs) throws IOException, InterruptedException, SQLException {
        try (TestDatabase database = gtfs.load();
                Server server = Server.start(home, gtfs.mapping(), database, Map.of())) {
            warmMedian(server, TRIVIAL, TRIVIAL_WARM_UPS, 1);
            System.out.println("| Query |    Rows | First (ms) | Warm (ms) | Trivial (ms) | Warm / trivial |");
            System.out.println("| ----- | ------: | ---------: | --------: | -----------: | -------------: |");
            for (Gtfs.Question question : gtfs.questions()) {
                double first = checkedFirstRun(server, question);
                double warm = warmMedian(server, question.sparql(), WARM_UPS, RUNS);
                // Timed beside each query, so that both meet the same load and the same compiled code.
                double trivial = warmMedian(server, TRIVIAL, WARM_UPS, TRIVIAL_RUNS);
                System.out.printf(
                        "| %-5s | %,7d | %,10.0f | %,9.1f | %,12.2f | %,14.1f |%n",
                        question.name(), question.rows(), first, warm, trivial, warm / trivial);
            }
        }
    }

    private static double checkedFirstRun(Server server, Gtfs.Question question)
            throws IOException, InterruptedException {
        Stopwatch watch = Stopwatch.start();
        try (InputStream reply = server.ask(question.sparql())) {
            byte[] body = reply.readAllBytes();
            double millis = watch.millis();
            question.check(Answer.read(new ByteArrayInputStream(body), ResultSetLang.RS_JSON));
            return millis;
        } catch (AssertionError wrong) {
            throw new IllegalStateException(question.name() + " has the wrong answer: " + wrong.getMessage(), wrong);
        }
    }

    private static double warmMedian(Server server, String sparql, int warmUps, int runs)
            throws IOException, InterruptedException {
        double[] millis = new double[warmUps + runs];
        for (int i = 0; i < millis.length; i++) {
            millis[i] = server.time(sparql);
        }
        return Stopwatch.median(millis, warmUps);
    }
}
