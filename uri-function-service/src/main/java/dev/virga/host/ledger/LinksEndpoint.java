package dev.virga.host.ledger;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.link.Candidate;
import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Link;
import dev.virga.functions.link.LinkCsv;
import dev.virga.functions.link.Review;
import dev.virga.host.Declarations;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.TextFile;
import dev.virga.service.audit.Edit;
import dev.virga.service.http.Exchange;
import dev.virga.service.http.Tagged;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import io.quarkus.runtime.annotations.RegisterForReflection;
import io.vertx.core.http.HttpHeaders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Lists, exports, changes and imports a linker's links. Any other function has none. */
public final class LinksEndpoint {

    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 10_000;

    private final Ledgers ledgers;
    private final Function<Exchange, Declarations> projects;

    @RegisterForReflection(targets = {Shown.class, Candidate.class, Review.Imported.class})
    record Shown(
            String value,
            @Nullable String iri,
            String state,
            @Nullable Double score,
            List<Candidate> candidates) {
        static Shown of(Link link) {
            Double score = link.score().isPresent() ? link.score().getAsDouble() : null;
            return new Shown(link.value(), link.iri().orElse(null), link.state().id(), score, link.candidates());
        }
    }

    @RegisterForReflection
    record Listing(List<Shown> links, long total) {
        static Listing of(List<Link> links, long total) {
            return new Listing(links.stream().map(Shown::of).toList(), total);
        }
    }

    public LinksEndpoint(Ledgers ledgers, Function<Exchange, Declarations> projects) {
        this.ledgers = ledgers;
        this.projects = projects;
    }

    public void list(Exchange exchange) {
        boolean csv = exchange.parameter("format")
                .map("csv"::equalsIgnoreCase)
                .orElse(exchange.names(HttpHeaders.ACCEPT, "csv") && !exchange.names(HttpHeaders.ACCEPT, "json"));
        int offset = exchange.number("offset", 0, Integer.MAX_VALUE).orElse(0);
        int most = csv ? Integer.MAX_VALUE : LARGEST_PAGE;
        int limit = exchange.number("limit", 0, most).orElse(csv ? most : USUAL_PAGE);
        Set<Link.State> states = states(exchange);
        Ledger.Order order = order(exchange.parameter("order").orElse(csv ? "value" : "score"));
        List<String> values = exchange.parameters("value");
        Optional<PostgresLedger> stored = ledger(exchange);
        // Read first, so that the ETag is never newer than the page.
        stored.ifPresent(ledger -> Tagged.announce(exchange.context(), ledger.version()));
        Ledger.Page page = stored.map(ledger ->
                        values.isEmpty() ? ledger.list(states, order, offset, limit) : find(ledger, values, states))
                .orElse(new Ledger.Page(List.of(), 0));
        if (csv) {
            exchange.reply("text/csv; charset=utf-8", export(page.links()));
        } else {
            exchange.reply(Listing.of(page.links(), page.total()));
        }
    }

    /** All of a request's changes take effect, or none. */
    public void change(Exchange exchange) {
        LinkEdit edit = edit(exchange);
        try {
            exchange.reply(edit.run(ledger -> exchange.names(HttpHeaders.CONTENT_TYPE, "csv")
                            ? importCsv(ledger, exchange.body())
                            : decide(ledger, Decision.allIn(exchange.json())))
                    .announce(exchange.context()));
        } catch (VirgaException e) {
            // Here the engine only ever judges what the caller sent.
            throw e.code().fault() == ErrorCode.Fault.PROJECT ? new ProblemException(Problem.of(422, e)) : e;
        }
    }

    public void forget(Exchange exchange) {
        if (!exchange.parameters("value", "iri", "limit", "offset").isEmpty()
                || exchange.body().length > 0
                || !states(exchange).contains(Link.State.AUTOMATIC)) {
            throw ProblemCode.BAD_REQUEST.exception("DELETE forgets all automatic links, and takes no selection; to"
                    + " unlink one value, POST {\"value\": \"a\", \"state\": \"rejected\"}");
        }
        exchange.reply(
                Map.of("forgotten", edit(exchange).run(Ledger::forgetAutomatic).announce(exchange.context())));
    }

    private static String export(List<Link> links) {
        StringBuilder text = new StringBuilder();
        try {
            LinkCsv.write(links, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** In the order in which the ledger locks rows, so that this cannot deadlock with a query or another list. */
    private static Listing decide(Ledger ledger, List<Decision> decisions) {
        Link[] links = new Link[decisions.size()];
        IntStream.range(0, links.length)
                .boxed()
                .sorted(Comparator.comparing(
                        i -> DigestUtils.sha256Hex(decisions.get(i).value())))
                .forEachOrdered(i -> links[i] = decisions.get(i).applyTo(ledger));
        return Listing.of(List.of(links), links.length);
    }

    private static Review.Imported importCsv(Ledger ledger, byte[] csv) {
        try {
            Path file = Files.createTempFile("virga-links-", ".csv");
            try {
                return new Review(ledger).importCsv(new TextFile(Files.write(file, csv), "links.csv"));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Ledger.Page find(Ledger ledger, List<String> values, Set<Link.State> states) {
        List<Link> links = ledger.find(values).values().stream()
                .filter(link -> states.contains(link.state()))
                .sorted(Comparator.comparingInt(link -> values.indexOf(link.value())))
                .toList();
        return new Ledger.Page(links, links.size());
    }

    private Optional<PostgresLedger> ledger(Exchange exchange) {
        Declarations declared = projects.apply(exchange);
        String function = exchange.path("function");
        return declared.get(function) instanceof FunctionDefinition.Linker
                ? Optional.of(ledgers.stored(declared.project(), function))
                : Optional.empty();
    }

    private LinkEdit edit(Exchange exchange) {
        return ledger(exchange)
                .map(ledger -> new LinkEdit(
                        ledger, exchange.path("project"), exchange.path("function"), Edit.of(exchange.context())))
                .orElseThrow(() -> new VirgaException(
                        ErrorCode.UNSUPPORTED,
                        "the function " + exchange.path("function")
                                + " is no linker, so it has no links to change; edit its definition"));
    }

    private static Set<Link.State> states(Exchange exchange) {
        Set<Link.State> states = exchange.parameters("state").stream()
                .flatMap(list -> Arrays.stream(list.split(",")))
                .map(id -> Link.State.of(id.strip())
                        .orElseThrow(() -> ProblemCode.BAD_REQUEST.exception(
                                "a state is automatic, accepted, corrected or rejected")))
                .collect(Collectors.toSet());
        return states.isEmpty() ? EnumSet.allOf(Link.State.class) : states;
    }

    private static Ledger.Order order(String key) {
        return switch (key) {
            case "score" -> Ledger.Order.LEAST_CERTAIN;
            case "value" -> Ledger.Order.VALUE;
            default -> throw ProblemCode.BAD_REQUEST.exception("the order is score or value");
        };
    }
}
