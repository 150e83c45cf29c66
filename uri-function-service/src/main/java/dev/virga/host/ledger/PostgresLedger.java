package dev.virga.host.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Link;
import dev.virga.functions.link.LinkCsv;
import dev.virga.model.Iris;
import dev.virga.service.audit.Change;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One function's rows of the table {@code link}. A batch travels as arrays, so each change is one statement. */
final class PostgresLedger implements Ledger {
    private static final String OWN = " FROM ledger.link WHERE project = ? AND function = ? AND ";

    /** The order keeps two batches from locking each other's rows. */
    private static final String STORE = """
            INSERT INTO ledger.link AS t (project, function, digest, value, iri, state, score, candidates, settings)
            SELECT ?, ?, sha256(value) AS digest, given.*
            FROM unnest(?::bytea[], ?::text[], ?::text[], ?::float8[], ?::text[], ?::text[])
                AS given (value, iri, state, score, candidates, settings)
            ORDER BY digest
            ON CONFLICT (project, function, digest) DO UPDATE
            SET (iri, state, score, candidates, settings)
                = (excluded.iri, excluded.state, excluded.score, excluded.candidates, excluded.settings)
            """;

    private final Database database;
    private final UUID project;
    private final String function;

    PostgresLedger(Database database, UUID project, String function) {
        this.database = database;
        this.project = project;
        this.function = function;
    }

    @Override
    public Map<String, Link> find(Collection<String> values) {
        return select(
                        "digest = ANY (ARRAY(SELECT sha256(unnest(?::bytea[]))))",
                        List.<Object>of(bytes(values.stream())))
                .stream()
                .collect(Collectors.toMap(Link::value, link -> link));
    }

    @Override
    public List<Link> linksTo(Collection<String> iris) {
        String[] possible = iris.stream().filter(Iris::isValid).toArray(String[]::new);
        return select(
                "md5(iri) = ANY (ARRAY(SELECT md5(unnest(?::text[])))) AND iri = ANY (?::text[]) ORDER BY value",
                List.of(possible, possible));
    }

    @Override
    public Map<String, Link> record(List<Link> links) {
        store(links, "WHERE t.state = 'automatic' AND t.settings NOT IN ('', excluded.settings)");
        // Someone may forget them again before they are read back.
        Map<String, Link> standing = new HashMap<>();
        links.forEach(link -> standing.put(link.value(), link));
        standing.putAll(find(links.stream().map(Link::value).toList()));
        return standing;
    }

    @Override
    public void replace(List<Link> links) {
        store(links, "");
    }

    @Override
    public int forgetAutomatic() {
        return database.update("DELETE" + OWN + "state = 'automatic'", own(List.of()));
    }

    @Override
    public Page list(Set<Link.State> states, Order order, int offset, int limit) {
        String inState = "state = ANY (?::text[])";
        Object ids = states.stream().map(Link.State::id).toArray(String[]::new);
        String keys = switch (order) {
            case VALUE -> "value";
            case LEAST_CERTAIN -> "score NULLS FIRST, value";
        };
        return new Page(
                select(inState + " ORDER BY " + keys + " OFFSET ? LIMIT ?", List.of(ids, offset, limit)),
                database.query("SELECT count(*)" + OWN + inState, own(List.of(ids)), row -> row.getLong(1))
                        .getFirst());
    }

    /** Changes whenever a caller changes the links. What queries add to them leaves it alone. */
    UUID version() {
        return database
                .query(
                        "SELECT version FROM ledger.version WHERE project = ? AND function = ?",
                        own(List.of()),
                        row -> row.getObject(1, UUID.class))
                .stream()
                .findFirst()
                .orElse(project);
    }

    /** Other callers' changes then wait for the end of this thread's transaction. */
    UUID lockVersion() {
        return setVersion("t.version");
    }

    UUID renewVersion() {
        return setVersion("gen_random_uuid()");
    }

    void audit(List<Change> changes) {
        database.query("SELECT mapping.record(?)", List.of(Change.encode(changes)), row -> true);
    }

    private UUID setVersion(String expression) {
        String sql =
                "INSERT INTO ledger.version AS t VALUES (?, ?, ?) ON CONFLICT (project, function) DO UPDATE SET version = "
                        + expression + " RETURNING version";
        return database.query(sql, own(List.of(project)), row -> row.getObject(1, UUID.class))
                .getFirst();
    }

    private void store(List<Link> links, String condition) {
        database.update(
                STORE + condition,
                own(List.of(
                        bytes(links.stream().map(Link::value)),
                        links.stream().map(link -> link.iri().orElse(null)).toArray(String[]::new),
                        texts(links, link -> link.state().id()),
                        links.stream()
                                .map(link ->
                                        link.score().isPresent() ? link.score().getAsDouble() : null)
                                .toArray(Double[]::new),
                        texts(links, link -> LinkCsv.candidatesToJson(link.candidates())),
                        texts(links, Link::settings))));
    }

    private List<Link> select(String condition, List<?> parameters) {
        return database.query("SELECT *" + OWN + condition, own(parameters), PostgresLedger::link);
    }

    private List<?> own(List<?> parameters) {
        return Stream.concat(Stream.of(project, function), parameters.stream()).toList();
    }

    private static Link link(ResultSet row) throws SQLException {
        Double score = row.getObject("score", Double.class);
        return new Link(
                new String(row.getBytes("value"), UTF_8),
                Optional.ofNullable(row.getString("iri")),
                Link.State.of(row.getString("state")).orElseThrow(),
                score == null ? OptionalDouble.empty() : OptionalDouble.of(score),
                LinkCsv.candidatesFromJson(row.getString("candidates")),
                row.getString("settings"));
    }

    /** UTF-8 would turn half of a surrogate pair into a question mark, and so mix up two values. */
    private static Object bytes(Stream<String> values) {
        return values.map(value -> {
                    if (!UTF_8.newEncoder().canEncode(value)) {
                        throw new VirgaException(
                                ErrorCode.UNSUPPORTED, "a value holds half of a surrogate pair, and so is not text");
                    }
                    return value.getBytes(UTF_8);
                })
                .toArray(byte[][]::new);
    }

    private static Object texts(List<Link> links, Function<Link, String> column) {
        return links.stream().map(column).toArray(String[]::new);
    }
}
