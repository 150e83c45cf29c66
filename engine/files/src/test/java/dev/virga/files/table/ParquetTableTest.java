package dev.virga.files.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.TermType;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetTableTest {
    @TempDir
    Path folder;

    private Path write(String query) throws SQLException {
        Path path = folder.resolve("a.parquet");
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute("COPY (" + query + ") TO '" + path + "' (ROW_GROUP_SIZE 4096)");
        }
        return path;
    }

    private static DataFile file(Path path) {
        return new DataFile(new TextFile(path, "a.parquet"), new FileFormat.Parquet(), null);
    }

    @Test
    void aNameIsNoPattern() throws SQLException, IOException {
        Path own = Files.move(write("SELECT 'own' AS v"), folder.resolve("own"));
        write("SELECT 'other' AS v");
        for (String name : List.of("*.parquet", "?.parquet", "[a].parquet", "**/a.parquet")) {
            Files.createDirectories(folder.resolve(name).getParent());
            assertThat(Rows.of(file(Files.copy(own, folder.resolve(name))), "v"))
                    .containsExactly("<own>");
        }
    }

    @Test
    void valuesHaveTheFormsThatTheyHaveInADatabase() throws SQLException {
        List<String[]> cases = """
                -7::TINYINT | integer | -7
                18446744073709551615::UBIGINT | integer | 18446744073709551615
                40.50::DECIMAL(5,2) | decimal | 40.5
                0.5::DECIMAL(2,2) | decimal | 0.5
                100::DECIMAL(5,2) | decimal | 100
                80.25::DOUBLE | double | 8.025E1
                0.1::FLOAT | double | 1.0E-1
                0.1::DOUBLE + 0.2::DOUBLE | double | 3.0000000000000004E-1
                '-0.0'::DOUBLE | double | 0.0E0
                '-inf'::DOUBLE | double | -INF
                'nan'::DOUBLE | double | NaN
                true | boolean | true
                DATE '2025-03-01' | date | 2025-03-01
                DATE '0044-03-15 (BC)' | date | -0043-03-15
                TIME '08:30:00' | time | 08:30:00
                TIMESTAMP '2025-03-01 08:30:00.5' | dateTime | 2025-03-01T08:30:00.5
                '2025-03-01 08:30:00.123456789'::TIMESTAMP_NS | dateTime | 2025-03-01T08:30:00.123456789
                TIMESTAMPTZ '2025-03-01 09:30:00+01' | dateTime | 2025-03-01T08:30:00Z
                unhex('00ff') | hexBinary | 00FF
                '007' | string | 007
                {'a': [1]} | string | {"a":[1]}
                [1.50] | decimal | 1.5
                """.lines().map(line -> line.split(" \\| ")).toList();
        List<String> names =
                IntStream.range(0, cases.size()).mapToObj(i -> "c" + i).toList();
        Path path = write(IntStream.range(0, cases.size())
                .mapToObj(i -> cases.get(i)[0] + " AS c" + i)
                .collect(Collectors.joining(", ", "SELECT ", "")));
        try (Records records = TableReaders.open(file(path), names)) {
            assertThat(records.next()).isTrue();
            for (int i = 0; i < cases.size(); i++) {
                TermType type = TermType.xsd(cases.get(i)[1]);
                assertThat(records.types(i)).containsExactly(type);
                assertThat(records.values(i)).containsExactly(new Value(cases.get(i)[2], type));
            }
            assertThat(records.next()).isFalse();
        }
    }

    @Test
    void listsAreManyValuesWhateverTheFileIsCalledOrPackedIn() throws SQLException, IOException {
        Path path =
                write("FROM (VALUES ('', ['a', NULL, 'b'], [[1], NULL, [2]]), (NULL, [], NULL)) t(Name, tags, grid)");
        Path packed = folder.resolve("a.parquet.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(path, out);
        }
        Files.writeString(folder.resolve("it's 1.parquet"), "not this one");
        for (Path copy : List.of(packed, Files.copy(path, folder.resolve("it's [1].parquet")))) {
            assertThat(Rows.of(file(copy), "name", "tags", "grid")).containsExactly("<>|<a><b>|<1><2>", "||");
        }
    }

    @Test
    void damageFarIntoTheFileIsNotTakenForItsEnd() throws SQLException, IOException {
        Path path = write("SELECT md5(range::VARCHAR) AS a FROM range(100000)");
        byte[] bytes = Files.readAllBytes(path);
        Arrays.fill(bytes, bytes.length * 8 / 10, bytes.length * 9 / 10, (byte) -1);
        assertThatThrownBy(() -> Rows.of(file(Files.write(path, bytes)), "a"))
                .hasMessageMatching("a.parquet: the file is damaged: only [1-9]\\d+ of its 100000 rows.*");
        assertThatThrownBy(() -> Rows.of(file(Files.writeString(path, "a,b\n")), "a"))
                .hasMessageStartingWith("a.parquet: this is not a Parquet file");
    }
}
