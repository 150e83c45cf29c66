package dev.virga.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine is held to the reference, so these are the lexical forms of both. */
class ValueTest {
    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            40.50,                                       40.5,                    decimal
            4200.0,                                      4200,                    decimal
            80.25::float8,                               8.025E1,                 double
            100::float8,                                 1.0E2,                   double
            -0.1::real,                                  -1.0E-1,                 double
            '-0'::float8,                                0.0E0,                   double
            '-Infinity'::real,                           -INF,                    double
            '08:30'::time,                               08:30:00,                time
            '2025-03-01 08:30:00.500'::timestamp,        2025-03-01T08:30:00.5,   dateTime
            '2025-03-01 00:30:00+09'::timestamptz,       2025-02-28T15:30:00Z,    dateTime
            '\\x0aff'::bytea,                            0AFF,                    hexBinary
            'a'::char(3),                                "a  ",                   string
            """)
    void hasTheCanonicalLexicalForm(String sql, String text, String datatype) throws SQLException {
        try (TestDatabase database = TestDatabase.schema(Collation.CODE_POINT);
                Connection connection = database.connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT " + sql)) {
            assertThat(row.next()).isTrue();
            assertThat(Value.read(row, 1).orElseThrow())
                    .extracting(Value::text, Value::datatype)
                    .containsExactly(text, datatype);
        }
    }
}
