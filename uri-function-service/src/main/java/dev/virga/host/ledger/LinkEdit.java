package dev.virga.host.ledger;

import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Link;
import dev.virga.service.audit.Action;
import dev.virga.service.audit.Change;
import dev.virga.service.audit.Edit;
import dev.virga.service.http.Tagged;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** A ledger as one request changes it: in one transaction, on the request's condition, and with each change recorded. */
final class LinkEdit implements Ledger {
    private static final int RECORDS_AT_ONCE = 5000;

    private final PostgresLedger ledger;
    private final String project;
    private final String function;
    private final Edit edit;
    private boolean replaced;

    LinkEdit(PostgresLedger ledger, String project, String function, Edit edit) {
        this.ledger = ledger;
        this.project = project;
        this.function = function;
        this.edit = edit;
    }

    <T> Tagged<T> run(Function<Ledger, T> work) {
        return QuarkusTransaction.requiringNew().call(() -> {
            UUID before = ledger.lockVersion();
            String what = "the links of " + function;
            edit.condition().check(what, before, false);
            T result = work.apply(this);
            edit.condition().check(what, before, replaced);
            return new Tagged<>(result, ledger.renewVersion());
        });
    }

    @Override
    public void replace(List<Link> links) {
        Map<String, Link> old = find(links.stream().map(Link::value).toList());
        replaced |= !old.isEmpty();
        ledger.replace(links);
        for (int from = 0; from < links.size(); from += RECORDS_AT_ONCE) {
            ledger.audit(links.subList(from, Math.min(from + RECORDS_AT_ONCE, links.size())).stream()
                    .map(link -> change(link, old))
                    .toList());
        }
    }

    @Override
    public int forgetAutomatic() {
        int count = ledger.forgetAutomatic();
        replaced |= count > 0;
        ledger.audit(List.of(
                edit.actor().did(Action.LINKS_FORGOTTEN, project, function).with("count", count)));
        return count;
    }

    private Change change(Link link, Map<String, Link> standing) {
        Action action = switch (link.state()) {
            case AUTOMATIC -> Action.LINK_IMPORTED;
            case ACCEPTED -> Action.LINK_ACCEPTED;
            case CORRECTED -> Action.LINK_CORRECTED;
            case REJECTED -> Action.LINK_REJECTED;
        };
        Link old = standing.get(link.value());
        return edit.actor()
                .did(action, project, link.value())
                .with("function", function)
                .with("oldIri", old == null ? null : old.iri().orElse(null))
                .with("newIri", link.iri().orElse(null));
    }

    @Override
    public Map<String, Link> find(Collection<String> values) {
        return ledger.find(values);
    }

    @Override
    public List<Link> linksTo(Collection<String> iris) {
        return ledger.linksTo(iris);
    }

    @Override
    public Map<String, Link> record(List<Link> links) {
        return ledger.record(links);
    }

    @Override
    public Page list(Set<Link.State> states, Order order, int offset, int limit) {
        return ledger.list(states, order, offset, limit);
    }
}
