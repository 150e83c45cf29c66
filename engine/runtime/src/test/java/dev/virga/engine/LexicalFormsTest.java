package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.model.Iris;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LexicalFormsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', ignoreLeadingAndTrailingWhitespace = true, textBlock = """
            int8             | -9223372036854775808          | -9223372036854775808        | integer
            numeric(9,3)     | 40.5                          | 40.5                        | decimal
            numeric(9,3)     | 100                           | 100                         | decimal
            numeric          | 1000                          | 1000                        | decimal
            numeric(9,3)     | -0.0001                       | 0                           | decimal
            numeric          | -Infinity                     | -INF                        | decimal
            numeric          | NaN                           | NaN                         | decimal
            float4           | 70.22                         | 7.022E1                     | double
            float8           | 100                           | 1.0E2                       | double
            float8           | 1                             | 1.0E0                       | double
            float8           | -0                            | 0.0E0                       | double
            float8           | -0.30000000000000004          | -3.0000000000000004E-1      | double
            float8           | 5e-324                        | 5.0E-324                    | double
            float8           | 1.5e100                       | 1.5E100                     | double
            float8           | -Infinity                     | -INF                        | double
            float8           | NaN                           | NaN                         | double
            boolean          | t                             | true                        | boolean
            date             | 0044-03-15 BC                 | -0043-03-15                 | date
            date             | 0001-02-29 BC                 | 0000-02-29                  | date
            date             | 12345-01-01                   | 12345-01-01                 | date
            date             | infinity                      | infinity                    | date
            time             | 08:30:00.250                  | 08:30:00.25                 | time
            timetz           | 08:30:00+02                   | 06:30:00Z                   | time
            timestamp        | 0044-03-15 12:00:00 BC        | -0043-03-15T12:00:00        | dateTime
            timestamptz      | 2025-03-01 08:30:00.5+09      | 2025-02-28T23:30:00.5Z      | dateTime
            timestamptz      | 0044-03-15 12:00:00+00 BC     | -0043-03-15T12:00:00Z       | dateTime
            bytea            | \\x00ff                       | 00FF                        | hexBinary
            uuid             | A0EEBC999C0B4EF8BB6D6BB9BD380A11 | a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11 | string
            char(4)          | ab                            | `ab  `                      | string
            text COLLATE "C" | é/😀 %                  | é/😀 %      | string
            varchar(20)      | a/b, (c): é-d                 | a/b, (c): é-d               | string
            mood             | glad                          | glad                        | string
            pair             | (1,)                          | (1,)                        | string
            positive         | 7                             | 7                           | integer
            interval         | 36 hours                      | 36:00:00                    | string
            json             | [1,  2]                       | [1,  2]                     | string
            int[]            | {1,2}                         | {1,2}                       | string
            """)
    void aValueHasOneFormInVirgaAndInSqlAndMatchesWhenSentBack(
            String type, String value, String lexical, String datatype, @TempDir Path folder) {
        String schema = """
                CREATE TYPE mood AS ENUM ('glad'); CREATE TYPE pair AS (a int, b int); CREATE DOMAIN positive AS int;
                CREATE TABLE t (v %s, form text, iri text); INSERT INTO t VALUES ('%s', '%s', 'http://ex/%s')
                """.formatted(type, value, lexical, Iris.encode(lexical));
        String rules = "ex:v(<http://ex/{?v}>, ?v), ex:form(<{?iri}>, ?form) :- db.t(v: ?v, form: ?form, iri: ?iri) .";
        String iri = "<http://ex/" + Iris.encode(lexical) + ">";
        String literal = '"'
                + lexical
                + '"'
                + (datatype.equals("string") ? "" : "^^<http://www.w3.org/2001/XMLSchema#" + datatype + ">");
        try (Sandbox project = new Sandbox(folder, schema, rules)) {
            assertThat(project.rows("SELECT ?s ?v { ?s ex:v ?v }")).containsExactly(iri + "\t" + literal);
            assertThat(project.rows("SELECT ?s { " + iri + " ex:v " + literal + " . ?s ex:v " + literal + " }"))
                    .containsExactly(iri);
            String inSql = "SELECT ?s { ?s ex:v ?v ; ex:form ?form FILTER (STR(?v) = ?form) }";
            assertThat(project.sql(inSql)).isNotEmpty();
            assertThat(project.rows(inSql)).containsExactly(iri);
        }
    }
}
