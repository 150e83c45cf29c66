package dev.virga.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestDatabaseTest {
    @ParameterizedTest
    @CsvSource({"CODE_POINT, Baé", "LINGUISTIC, aBé"})
    void ordersTextByItsCollation(Collation collation, String order) throws SQLException {
        try (TestDatabase database = TestDatabase.schema(collation)
                        .execute("CREATE TABLE t (c text); INSERT INTO t VALUES ('é'), ('a'), ('B')");
                Connection connection = database.connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT string_agg(c, '' ORDER BY c) FROM t")) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getString(1)).isEqualTo(order);
        }
    }
}
