package dev.virga.cli.platform;

import dev.virga.cli.process.Child;
import dev.virga.cli.process.Program;
import dev.virga.cli.process.Supervisor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.apache.commons.io.FileUtils;
import org.postgresql.PGConnection;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * The embedded PostgreSQL: durable, on loopback, and asking everyone for a password. The library's own starter is made
 * for tests, and would trust every local user.
 */
final class Postgres {
    /** The services' database, and their role. */
    static final String CATALOGUE = "virga";

    private static final String SUPERUSER = "postgres";

    private final DataFolder data;
    private final String password;
    private final int port;

    Postgres(DataFolder data, String password, int port) {
        this.data = data;
        this.password = password;
        this.port = port;
    }

    static boolean existsIn(DataFolder data) {
        return Files.exists(cluster(data));
    }

    private static Path cluster(DataFolder data) {
        return data.postgres().resolve("data");
    }

    /** The port of the server that runs in a folder. */
    static int portIn(DataFolder data) throws IOException {
        return DataFolder.read(cluster(data).resolve("postmaster.pid"))
                .flatMap(text -> text.lines().skip(3).findFirst())
                .map(Integer::valueOf)
                .orElseThrow(() -> new IOException("the platform's PostgreSQL is not running yet. Try again shortly"));
    }

    static DataSource catalogue(int port, String password) {
        PGSimpleDataSource catalogue = new PGSimpleDataSource();
        catalogue.setUrl("jdbc:postgresql://" + Ports.HOST + ":" + port + "/" + CATALOGUE);
        catalogue.setUser(CATALOGUE);
        catalogue.setPassword(password);
        return catalogue;
    }

    int port() {
        return port;
    }

    void start(Supervisor supervisor) throws IOException, InterruptedException {
        PostgresAccount account = PostgresAccount.choose();
        Path programs = PostgresPrograms.unpack(data.postgres().resolve("programs"));
        Path log = data.newLog("postgres");
        if (!existsIn(data)) {
            // Made aside, so that a first start that is cut short leaves no half of a cluster.
            Path draft = data.postgres().resolve("draft");
            FileUtils.deleteDirectory(draft.toFile());
            account.takeOver(Files.createDirectory(draft));
            supervisor.run(program(account, programs.resolve("initdb"), initdbOptions(draft), log));
            Files.move(draft, cluster(data), StandardCopyOption.ATOMIC_MOVE);
        }
        account.takeOver(cluster(data));
        supervisor.start(program(account, programs.resolve("postgres"), serverOptions(), log)
                .preparedBy(this::removeStaleLock));
        supervisor.await("PostgreSQL", this::acceptsConnections);
    }

    private List<String> initdbOptions(Path folder) {
        return List.of(
                "--pgdata=" + folder,
                "--username=" + SUPERUSER,
                "--pwfile=" + data.secrets().resolve(Credentials.SUPERUSER_PASSWORD),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C");
    }

    private List<String> serverOptions() {
        return List.of(
                "-D",
                cluster(data).toString(),
                "--port=" + port,
                "--listen_addresses=" + Ports.HOST,
                "--unix_socket_directories=",
                // The backend of a killed service lets go of its locks, even while it waits for another's.
                "--client_connection_check_interval=1s",
                "--fsync=on",
                "--synchronous_commit=on");
    }

    private static Program program(PostgresAccount account, Path executable, List<String> options, Path log) {
        List<String> words = new ArrayList<>(options);
        words.addFirst(executable.toString());
        ProcessBuilder command = account.command(words);
        command.environment().keySet().removeIf(name -> name.startsWith("PG") || name.startsWith("VIRGA_"));
        command.environment().put("LC_ALL", "C");
        // At TERM it would wait for every client to leave.
        return new Program("PostgreSQL", command, "INT", null).loggingTo(log);
    }

    /** After a crash, PostgreSQL takes any process that has its old id for a running server. */
    private void removeStaleLock() throws IOException {
        Path lock = cluster(data).resolve("postmaster.pid");
        boolean held = DataFolder.read(lock)
                .flatMap(text -> text.lines().findFirst())
                .filter(line -> line.matches("\\d{1,18}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)))
                .filter(Child::runs)
                .flatMap(process -> process.info().commandLine())
                .filter(line -> line.contains("postgres"))
                .isPresent();
        if (!held) {
            Files.deleteIfExists(lock);
        }
    }

    private boolean acceptsConnections() {
        try (Connection connection = connect(SUPERUSER)) {
            return connection.isValid(0);
        } catch (SQLException failure) {
            // Waiting does not mend a refused password: let the first real use report it.
            return "28P01".equals(failure.getSQLState());
        }
    }

    /** A connection as the superuser. */
    Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://" + Ports.HOST + ":" + port + "/" + database + "?loginTimeout=30",
                SUPERUSER,
                password);
    }

    /** Makes sure of a database, and of a role of the same name that can enter no other. */
    void provide(String name, String rolePassword) throws SQLException {
        try (Connection connection = connect(SUPERUSER);
                Statement sql = connection.createStatement()) {
            if (!finds(sql, "SELECT FROM pg_roles WHERE rolname = '" + name + "'")) {
                sql.execute("CREATE ROLE " + name + " LOGIN");
            }
            // This sends a hash, so the password cannot reach the server's log.
            connection.unwrap(PGConnection.class).alterUserPassword(name, rolePassword.toCharArray(), "scram-sha-256");
            if (!finds(sql, "SELECT FROM pg_database WHERE datname = '" + name + "'")) {
                sql.execute("CREATE DATABASE " + name);
            }
            sql.execute("REVOKE ALL ON DATABASE postgres, template1, " + name + " FROM PUBLIC");
            sql.execute("GRANT CONNECT ON DATABASE " + name + " TO " + name);
        }
    }

    void provideCatalogue(String rolePassword) throws SQLException {
        provide(CATALOGUE, rolePassword);
        execute(CATALOGUE, "ALTER DATABASE " + CATALOGUE + " OWNER TO " + CATALOGUE);
    }

    private void execute(String database, String statements) throws SQLException {
        try (Connection connection = connect(database);
                Statement sql = connection.createStatement()) {
            sql.execute(statements);
        }
    }

    static boolean finds(Statement sql, String query) throws SQLException {
        try (ResultSet rows = sql.executeQuery(query)) {
            return rows.next();
        }
    }
}
