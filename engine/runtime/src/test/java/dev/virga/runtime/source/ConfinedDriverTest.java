package dev.virga.runtime.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Database;
import dev.virga.model.confine.Confinement;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfinedDriverTest {
    @AutoClose
    private static final TestDatabase DATABASE = TestDatabase.schema(Collation.LINGUISTIC);

    private static final String URL = DATABASE.url();

    @TempDir
    Path folder;

    private static ConfinedDriver driver(String url, Map<String, String> settings) {
        ConfinedDriver driver = new ConfinedDriver(new Database("db", url, null, null), Confinement.of(settings));
        driver.setUrl(url);
        return driver;
    }

    private static void assertConnects(String url, Map<String, String> settings) throws SQLException {
        try (Connection connection = driver(url, settings).getConnection()) {
            assertThat(connection.isValid(0)).isTrue();
        }
    }

    private static void assertRefused(String url, Map<String, String> settings, String words) {
        assertThatThrownBy(() -> driver(url, settings).getConnection().close())
                .isInstanceOfSatisfying(
                        VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.INVALID_PROJECT))
                .hasMessageContaining(words)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource({
        "socketFactory=a.B, option socketFactory",
        "sslfactory=a.B, option sslfactory",
        "authenticationPluginClassName=a.B, option authenticationPluginClassName",
        "loggerFile=hunter2, option loggerFile",
        "sslkey=hunter2, option sslkey",
        "service=hunter2, option service",
        "options=-c%20default_transaction_read_only=off, option options",
        "readOnlyMode=ignore, option readOnlyMode",
        "preferQueryMode=simple, option preferQueryMode",
        "sslmode=disable&sslmode=disable&&replication, option replication",
        "passfile=hunter2, unknown option",
        "port=1, unknown option",
        "socket%46actory=a.B, unknown option",
        "SOCKETFACTORY=a.B, unknown option",
        "password=a&hunter2=b, unknown option",
        "sslrootcert=hunter2, VIRGA_DATA_FOLDERS"
    })
    void anOptionMustBeOnTheList(String options, String words) {
        assertRefused(URL + "&" + options, Map.of(), words);
    }

    @Test
    void theOperatorExtendsTheList() throws SQLException {
        assertConnects(
                URL + "&password=a%26socketFactory%3Db&options=-c%20work_mem=8MB&sslrootcert=" + folder + "/ca.pem",
                Map.of("VIRGA_JDBC_OPTIONS", "tcpNoDelay, options", "VIRGA_DATA_FOLDERS", folder.toString()));
    }

    @Test
    void aDriverMustBeOnTheList() {
        assertRefused("jdbc:duckdb:" + folder.resolve("made.db"), Map.of(), "the driver duckdb");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void everyHostMustBeOnTheListIfThereIsOne() throws SQLException {
        String own = URI.create(URL.substring("jdbc:".length())).getAuthority();
        Map<String, String> settings = Map.of("VIRGA_DATABASE_HOSTS", own);

        assertConnects(URL, settings);
        assertRefused(URL.replace(own, own + "," + own.replace("127.0.0.1", "localhost")), settings, "DATABASE_HOSTS");
        assertRefused(URL, Map.of("VIRGA_DATABASE_HOSTS", "db.test"), "VIRGA_DATABASE_HOSTS");
    }

    @Test
    void theServersOwnPasswordIsNotSent() throws Exception {
        Path passwords = Files.writeString(folder.resolve("pgpass"), "*:*:*:*:hunter2\n");
        System.setProperty("org.postgresql.pgpassfile", passwords.toString());
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            FutureTask<String> sent = new FutureTask<>(() -> askForPassword(server));
            new Thread(sent).start();
            String url = "jdbc:postgresql://127.0.0.1:" + server.getLocalPort() + "/d?user=ann&sslmode=disable";

            assertThatThrownBy(driver(url, Map.of())::getConnection).isInstanceOf(SQLException.class);
            assertThat(sent.get()).doesNotContain("hunter2");
        } finally {
            System.clearProperty("org.postgresql.pgpassfile");
        }
    }

    /** As a PostgreSQL that wants it in clear text. */
    private static String askForPassword(ServerSocket server) throws IOException {
        try (Socket client = server.accept()) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            in.skipNBytes(in.readInt() - 4L);
            client.getOutputStream().write(new byte[] {'R', 0, 0, 0, 8, 0, 0, 0, 3});
            return in.read() == 'p' ? new String(in.readNBytes(in.readInt() - 4), UTF_8) : "";
        }
    }

    @Test
    void theServersOwnCertificateIsNotOffered() {
        assertThat(driver(URL, Map.of()).getUrl().split("[?&]")).contains("sslcert=", "sslkey=", "gssEncMode=disable");
    }

    @Test
    void theCatalogueIsKnownByItsMark() throws SQLException {
        try (TestDatabase catalogue = TestDatabase.create()) {
            catalogue.execute("""
                    CREATE ROLE keeper LOGIN; CREATE ROLE visitor LOGIN; CREATE ROLE deputy LOGIN NOINHERIT IN ROLE postgres;
                    CREATE ROLE filer LOGIN IN ROLE pg_read_server_files;
                    ALTER ROLE keeper IN DATABASE %s SET application_name = '%s'
                    """.formatted(catalogue.url().replaceAll(".*/|\\?.*", ""), Confinement.CATALOGUE_MARK));

            assertRefused(catalogue.url().replace("/test_", "/%74est_") + "&user=visitor", Map.of(), "is Virga's own");
            for (String user : "postgres keeper deputy filer".split(" ", -1)) {
                assertRefused(URL + "&user=" + user, Map.of(), "logs in to the server of Virga's own catalogue");
            }
            assertConnects(URL + "&user=visitor", Map.of());
        } finally {
            DATABASE.execute("DROP ROLE IF EXISTS keeper, visitor, deputy, filer");
        }
    }
}
