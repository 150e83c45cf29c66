package dev.virga.functions.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.virga.functions.link.Linker.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A service of the Reconciliation API 0.2. */
final class ReconcileLinker implements Linker {
    private static final int USUAL_BATCH = 25;
    private static final int LARGEST_BATCH = 100;
    private static final int LIMIT = 10;

    /** What the manifest says. The batch size shrinks when the service proves it wrong. */
    private record Manifest(String namespace, AtomicInteger batchSize) {}

    private record Result(Candidate candidate, boolean match) {}

    private final Remote remote;
    private final double threshold;
    private final List<String> types;
    private volatile @Nullable Manifest manifest;

    ReconcileLinker(Remote remote, double threshold, List<String> types) {
        this.remote = remote;
        this.threshold = threshold;
        this.types = types;
    }

    @Override
    public String settings() {
        return "reconcile " + threshold + " " + new TreeSet<>(types);
    }

    @Override
    public void ask(List<String> values, Consumer<List<Verdict>> decided) {
        Manifest service = manifest();
        int done = 0;
        while (done < values.size()) {
            List<String> batch = values.subList(
                    done, Math.min(values.size(), done + service.batchSize().get()));
            Map<String, String> form = Map.of("queries", queries(batch));
            Optional<JsonNode> reply = batch.size() == 1 ? Optional.of(remote.post(form)) : remote.postIfItFits(form);
            if (reply.isEmpty()) {
                service.batchSize().accumulateAndGet(batch.size() / 2, Math::min);
                continue;
            }
            decided.accept(IntStream.range(0, batch.size())
                    .mapToObj(i -> verdict(batch.get(i), reply.get().path(key(i)), service.namespace()))
                    .toList());
            done += batch.size();
        }
    }

    private Manifest manifest() {
        Manifest known = manifest;
        if (known == null) {
            JsonNode json = remote.get();
            String space = json.path("identifierSpace").asText("").strip();
            int batchSize = json.path("batchSize").asInt();
            known = new Manifest(
                    space.matches(".*\\p{Alnum}") ? space + "/" : space,
                    new AtomicInteger(batchSize > 0 ? Math.min(batchSize, LARGEST_BATCH) : USUAL_BATCH));
            manifest = known;
        }
        return known;
    }

    private String queries(List<String> values) {
        ObjectNode queries = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < values.size(); i++) {
            ObjectNode query =
                    queries.putObject(key(i)).put("query", values.get(i)).put("limit", LIMIT);
            if (types.size() == 1) {
                query.put("type", types.getFirst());
            } else if (!types.isEmpty()) {
                types.forEach(query.put("type_strict", "any").putArray("type")::add);
            }
        }
        return queries.toString();
    }

    private static String key(int position) {
        return "q" + position;
    }

    private Verdict verdict(String value, JsonNode answer, String namespace) {
        if (!answer.path("result").isArray()) {
            throw remote.unusable("has no \"result\" for \"" + value + "\"");
        }
        return Verdict.of(
                value,
                StreamSupport.stream(answer.path("result").spliterator(), false)
                        .map(result -> new Result(
                                new Candidate(
                                        remote.iri(result, "id", namespace),
                                        result.path("name").asText(""),
                                        remote.score(result, "score")),
                                result.path("match").asBoolean()))
                        .sorted(Comparator.comparing(Result::match)
                                .thenComparingDouble(
                                        result -> result.candidate().score())
                                .reversed())
                        .map(Result::candidate),
                threshold);
    }

    @Override
    public void close() {
        remote.close();
    }
}
