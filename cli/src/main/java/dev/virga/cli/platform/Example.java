package dev.virga.cli.platform;

import dev.virga.cli.publish.ApiClient;
import dev.virga.cli.publish.Bundle;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The project {@code example}. It is published at the first start, and from then on is the user's to change. */
final class Example {
    private static final String NAME = "example";
    private static final String CLUB = "example_club";

    private final Path project;
    private final Path portFile;

    /** Names the databases that have been loaded. A data folder of the first release lacks it, and the club's. */
    private final Path databasesFile;

    Example(DataFolder data) throws IOException {
        project = Checkout.file("examples/mountains");
        portFile = data.postgres().resolve("example-port");
        databasesFile = data.postgres().resolve("example-databases");
    }

    /** The port of PostgreSQL that the project was last given; none until it is published and has its databases. */
    Optional<Integer> knownPort() throws IOException {
        return Files.exists(databasesFile) ? DataFolder.read(portFile).map(Integer::valueOf) : Optional.empty();
    }

    /** For a restored catalogue, which has the project or has lost it on purpose. The next start renews its secrets. */
    void markAsPublished() throws IOException {
        DataFolder.write(portFile, "0");
    }

    /** Publishes the project, or only renews those of its two secrets that it still has. */
    void bringUpToDate(Postgres postgres, String password, ApiClient platform)
            throws IOException, InterruptedException, SQLException {
        String port = Integer.toString(postgres.port());
        Map<String, String> secrets =
                new HashMap<>(Map.of("VIRGA_EXAMPLE_PORT", port, "VIRGA_EXAMPLE_PASSWORD", password));
        load(postgres, NAME, "atlas.sql", password);
        load(postgres, CLUB, "club.sql", password);
        if (DataFolder.read(portFile).isEmpty()) {
            platform.publish(Bundle.of(project), secrets, standing -> {});
        } else {
            secrets.keySet().retainAll(platform.secretNames(NAME));
            if (!secrets.isEmpty()) {
                platform.putSecrets(NAME, secrets);
            }
        }
        DataFolder.write(portFile, port);
        DataFolder.write(databasesFile, NAME + " " + CLUB);
    }

    private void load(Postgres postgres, String database, String script, String password)
            throws IOException, SQLException {
        postgres.provide(database, password);
        try (Connection connection = postgres.connect(database);
                Statement sql = connection.createStatement()) {
            if (!Postgres.finds(sql, "SELECT FROM pg_tables WHERE schemaname = 'public'")) {
                connection.setAutoCommit(false);
                sql.execute(Files.readString(project.resolve(script)));
                sql.execute("GRANT SELECT ON ALL TABLES IN SCHEMA public TO " + database);
                connection.commit();
            }
        }
    }

    /** A command that queries the project, with the token in a file of headers. */
    String curlLine(URI gateway, Path headers) throws IOException {
        String query = String.join(" ", Files.readAllLines(project.resolve("ascents.rq")));
        return "curl -sS -H %s -H 'Accept: text/csv' %s --data-urlencode %s"
                .formatted(quote("@" + headers), ApiClient.sparqlEndpoint(gateway, NAME), quote("query=" + query));
    }

    private static String quote(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
