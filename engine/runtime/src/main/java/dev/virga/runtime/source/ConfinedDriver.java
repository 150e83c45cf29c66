package dev.virga.runtime.source;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Database;
import dev.virga.model.confine.Confinement;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/** Connects a pushed project's source: where the operator allows, with the project's own login, and never to Virga. */
final class ConfinedDriver extends PGSimpleDataSource {
    private static final long serialVersionUID = 1;
    private static final Pattern DRIVER = Pattern.compile("jdbc:(\\w{1,30}):");
    private static final int USUAL_PORT = 5432;

    /** Left alone, the driver would offer the client certificate and the Kerberos ticket of the server's account. */
    private static final Map<PGProperty, String> NO_BORROWED_IDENTITY = Map.of(
            PGProperty.SSL_CERT, "",
            PGProperty.SSL_KEY, "",
            PGProperty.GSS_ENC_MODE, "disable",
            PGProperty.JAAS_LOGIN, "false");

    /** Whether this is a catalogue, or else a login that could get at one from another database of its server. */
    private static final String CATALOGUE = """
            BEGIN READ ONLY; SET LOCAL search_path = pg_catalog, pg_temp;
            SELECT bool_or(d.datname = current_database()), bool_or(EXISTS (
                SELECT FROM pg_roles r WHERE pg_has_role(session_user, r.oid, 'MEMBER')
                  AND (r.rolsuper OR r.rolreplication OR r.oid = mark.setrole OR r.rolname IN
                       ('pg_read_server_files', 'pg_write_server_files', 'pg_execute_server_program'))))
            FROM pg_db_role_setting mark JOIN pg_database d ON d.oid = mark.setdatabase
            WHERE 'application_name=%s' = ANY (mark.setconfig);
            ROLLBACK""".formatted(Confinement.CATALOGUE_MARK);

    private final transient Database database;
    private final transient Confinement confinement;
    private final transient List<String> options;

    /** Checks the URL before the driver sees it, since reading some options already opens files. */
    ConfinedDriver(Database database, Confinement confinement) {
        this.database = database;
        this.confinement = confinement;
        String url = database.url();
        Matcher driver = DRIVER.matcher(url);
        if (driver.lookingAt() && !confinement.drivers().contains(driver.group(1))) {
            throw refusal("names the driver " + driver.group(1) + ", which is not allowed on this server; use "
                    + String.join(" or ", new TreeSet<>(confinement.drivers())) + ", or ask its operator about "
                    + Confinement.DRIVERS);
        }
        options = Pattern.compile("&")
                .splitAsStream(url.contains("?") ? url.substring(url.indexOf('?') + 1) : "")
                .filter(option -> !option.isEmpty())
                .map(option -> option.split("=", 2)[0])
                .toList();
        options.forEach(this::requireAllowed);
    }

    /** A name that the driver does not know may be the end of a password with an ampersand, and so is not shown. */
    private void requireAllowed(String option) {
        if (confinement.options().contains(option)) {
            return;
        }
        throw refusal(
                PGProperty.forName(option) == null
                        ? "has an unknown option in its URL, which is not allowed on this server ("
                                + Confinement.OPTIONS
                                + "); check its spelling, and percent-encode special characters in values only"
                        : "has the option " + option + " in its URL, which is not allowed on this server; remove it,"
                                + " or ask the operator to add it to " + Confinement.OPTIONS);
    }

    /** Checks what the driver has made of the URL. */
    @Override
    public void setUrl(String url) {
        super.setUrl(url);
        String[] hosts = getServerNames();
        int[] ports = getPortNumbers();
        for (int i = 0; i < hosts.length; i++) {
            int port = i < ports.length && ports[i] != 0 ? ports[i] : USUAL_PORT;
            if (!confinement.databaseHosts().allows(hosts[i], port)) {
                throw refusal("is on a host that is not allowed on this server; ask its operator to add the host to "
                        + Confinement.DATABASE_HOSTS);
            }
        }
        if (options.contains(PGProperty.SSL_ROOT_CERT.getName()) && !isInDataFolder(getSslRootCert())) {
            throw refusal("has an sslrootcert outside the server's data folders; ask its operator to put the"
                    + " certificate in one of " + Confinement.DATA_FOLDERS + ", and name it by its absolute path");
        }
        // With no password at all, the driver takes one from the .pgpass of the server's account.
        if (!options.contains(PGProperty.PASSWORD.getName())) {
            setPassword("");
        }
        NO_BORROWED_IDENTITY.forEach((option, value) -> {
            if (!options.contains(option.getName())) {
                setProperty(option, value);
            }
        });
    }

    private boolean isInDataFolder(@Nullable String path) {
        try {
            return confinement.dataFolders().contain(Path.of(Objects.requireNonNullElse(path, "")));
        } catch (InvalidPathException noPath) {
            return false;
        }
    }

    /** Each connection is asked, since one address may lead to another server the next time. */
    @Override
    public Connection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        Connection connection = super.getConnection(user, password);
        try {
            requireNoCatalogue(connection);
            return connection;
        } catch (SQLException | RuntimeException failure) {
            connection.close();
            throw failure;
        }
    }

    private void requireNoCatalogue(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(CATALOGUE);
            // Past BEGIN and SET.
            statement.getMoreResults();
            statement.getMoreResults();
            ResultSet answer = statement.getResultSet();
            answer.next();
            if (answer.getBoolean(1)) {
                throw refusal("is Virga's own catalogue, which no project may read");
            }
            if (answer.getBoolean(2)) {
                throw refusal("logs in to the server of Virga's own catalogue as Virga, as a superuser, or with access"
                        + " to the server's files; use a login that can only read the source's tables");
            }
        }
    }

    private VirgaException refusal(String problem) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, "source " + database.name() + " " + problem);
    }
}
