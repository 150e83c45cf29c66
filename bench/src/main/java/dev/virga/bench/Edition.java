package dev.virga.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A revision of the load run's project. Its number is in its mapping, its script and its file, and so in every row. */
record Edition(int number) {
    static final int ITEMS = 20_000;
    static final String TABLE = """
            CREATE TABLE item (id integer PRIMARY KEY, name text NOT NULL);
            INSERT INTO item SELECT n, 'item ' || n FROM generate_series(1, %d) n;
            CREATE VIEW few AS SELECT * FROM item WHERE id <= 50;
            ANALYZE item;
            """.formatted(ITEMS);

    private static final int FEW = 50;
    private static final Pattern ROW = Pattern.compile("http://example.org/(\\d{1,9})/\\w+/(\\d{1,9}),.*");

    /** A query, and the rows that it must give. */
    record Question(Kind kind, int first, int last) {
        String sparql() {
            String filter = kind == Kind.SMALL ? " FILTER (?o = 'item " + first + "')" : "";
            return "SELECT ?s ?o { ?s <http://example.org/" + kind.predicate + "> ?o" + filter + " }";
        }

        /** The edition whose whole answer these lines of CSV are, if they are that of any. */
        Optional<Edition> answeredBy(Iterator<String> lines) {
            if (!lines.hasNext() || !lines.next().equals("s,o")) {
                return Optional.empty();
            }
            Edition edition = null;
            BitSet missing = new BitSet();
            missing.set(first, last + 1);
            while (lines.hasNext()) {
                Matcher row = ROW.matcher(lines.next());
                if (!row.matches()) {
                    return Optional.empty();
                }
                edition = edition == null ? new Edition(Integer.parseInt(row.group(1))) : edition;
                int id = Integer.parseInt(row.group(2));
                if (!missing.get(id) || !row.group().equals(edition.row(kind, id))) {
                    return Optional.empty();
                }
                missing.clear(id);
            }
            return missing.isEmpty() ? Optional.ofNullable(edition) : Optional.empty();
        }
    }

    enum Kind {
        SMALL("name"),
        LARGE("name"),
        FUNCTION("tag"),
        FILE_JOIN("shelf");

        private final String predicate;

        Kind(String predicate) {
            this.predicate = predicate;
        }

        Question about(int item) {
            return switch (this) {
                case SMALL -> new Question(this, item, item);
                case LARGE -> new Question(this, 1, ITEMS);
                case FUNCTION, FILE_JOIN -> new Question(this, 1, FEW);
            };
        }
    }

    String row(Kind kind, int id) {
        return switch (kind) {
            case SMALL, LARGE -> base() + "item/" + id + ",item " + id;
            case FUNCTION -> base() + "tag/" + id + ",item " + id;
            case FILE_JOIN -> base() + "item/" + id + "," + shelf(id);
        };
    }

    byte[] zip(String databaseUrl) throws IOException {
        String project = """
                sources: { db: { url: "%s" }, stock: { file: stock.csv } }
                functions: { tag: { kind: script, file: tag.js } }
                mappings: [shop.dl]
                """.formatted(databaseUrl);
        String rules = """
                @prefix ex: <http://example.org/> .
                ex:name(<BASEitem/{?id}>, ?name) :- db.item(id: ?id, name: ?name) .
                ex:tag(tag(?id), ?name) :- db.few(id: ?id, name: ?name) .
                ex:shelf(<BASEitem/{?id}>, ?shelf) :- db.few(id: ?id, name: ?name), stock(name: ?name, shelf: ?shelf) .
                """.replace("BASE", base());
        String script = "function forward(id) { return '" + base() + "tag/' + id; }";
        String stock = IntStream.rangeClosed(1, 2 * FEW)
                .mapToObj(id -> "item " + id + "," + shelf(id))
                .collect(joining("\n", "name,shelf\n", "\n"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (var file : Map.of("virga.yaml", project, "shop.dl", rules, "tag.js", script, "stock.csv", stock)
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private String base() {
        return "http://example.org/" + number + "/";
    }

    private String shelf(int id) {
        return "shelf " + number + "-" + id;
    }
}
