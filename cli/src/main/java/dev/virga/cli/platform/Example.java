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
import java.util.Map;
import java.util.Optional;

/** The project {@code example}. It is published at the first start, and from then on is the user's to change. */
final class Example {
    private static final String NAME = "example";
    private static final String PORT_SECRET = "VIRGA_EXAMPLE_PORT";

    private final Path project;
    private final Path portFile;

    Example(DataFolder data) throws IOException {
        project = Checkout.file("examples/mountains");
        portFile = data.postgres().resolve("example-port");
    }

    /** The port of PostgreSQL that the project was last given; none before it is published. */
    Optional<Integer> knownPort() throws IOException {
        return DataFolder.read(portFile).map(Integer::valueOf);
    }

    /** Publishes the project, or only tells it PostgreSQL's new port if it still asks for that. */
    void bringUpToDate(Postgres postgres, String password, ApiClient platform)
            throws IOException, InterruptedException, SQLException {
        String port = Integer.toString(postgres.port());
        if (knownPort().isEmpty()) {
            load(postgres, password);
            platform.publish(Bundle.of(project), Map.of(PORT_SECRET, port, "VIRGA_EXAMPLE_PASSWORD", password));
        } else if (platform.secretNames(NAME).contains(PORT_SECRET)) {
            platform.putSecrets(NAME, Map.of(PORT_SECRET, port));
        }
        DataFolder.write(portFile, port);
    }

    private void load(Postgres postgres, String password) throws IOException, SQLException {
        postgres.provide(NAME, password);
        try (Connection connection = postgres.connect(NAME);
                Statement sql = connection.createStatement()) {
            if (!Postgres.finds(sql, "SELECT FROM pg_tables WHERE schemaname = 'public'")) {
                connection.setAutoCommit(false);
                sql.execute(Files.readString(project.resolve("atlas.sql")));
                sql.execute("GRANT SELECT ON ALL TABLES IN SCHEMA public TO " + NAME);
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
