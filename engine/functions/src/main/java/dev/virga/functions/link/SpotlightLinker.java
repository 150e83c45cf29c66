package dev.virga.functions.link;

import com.fasterxml.jackson.databind.JsonNode;
import dev.virga.functions.link.Linker.Verdict;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** DBpedia Spotlight, which takes one text in a request and may find several entities in it. */
final class SpotlightLinker implements Linker {
    private static final int AT_ONCE = 4;
    private static final int PART = 32;
    private static final Pattern LANGUAGE = Pattern.compile("/(?!en/)([a-z]{2})/(rest/)?\\w+/?$");

    /** A candidate for a part of the text. */
    private record Mention(Candidate candidate, String surfaceForm) {
        /** In "Mount Fuji, Japan" both entities are certain, and the value is more about the first. */
        double weight() {
            return candidate.score() * Math.max(1, surfaceForm.length());
        }
    }

    private final Remote remote;
    private final double threshold;
    private final List<String> types;
    private final String namespace;
    private final ExecutorService requests =
            Executors.newFixedThreadPool(AT_ONCE, Thread.ofVirtual().factory());

    SpotlightLinker(Remote remote, double threshold, List<String> types) {
        this.remote = remote;
        this.threshold = threshold;
        this.types = types;
        Matcher language = LANGUAGE.matcher(remote.path());
        namespace = "http://" + (language.find() ? language.group(1) + "." : "") + "dbpedia.org/resource/";
    }

    /** The URL may name the server, the base of its API, or either endpoint. */
    static URI endpoint(URI url) {
        String path = url.getRawPath().replaceFirst("/+$", "");
        if (path.endsWith("/annotate") || path.endsWith("/candidates")) {
            return url;
        }
        return URI.create(url.getScheme() + "://" + url.getRawAuthority() + (path.isEmpty() ? "/rest" : path)
                + "/annotate" + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
    }

    @Override
    public String settings() {
        return "spotlight " + threshold + " " + new TreeSet<>(types);
    }

    @Override
    public void ask(List<String> values, Consumer<List<Verdict>> decided) {
        for (int from = 0; from < values.size(); from += PART) {
            askTogether(values.subList(from, Math.min(from + PART, values.size())), decided);
        }
    }

    private void askTogether(List<String> values, Consumer<List<Verdict>> decided) {
        Queue<Verdict> verdicts = new ConcurrentLinkedQueue<>();
        Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
        List<Callable<Object>> tasks = values.stream()
                .map(value -> Executors.callable(() -> {
                    try {
                        if (failures.isEmpty()) {
                            verdicts.add(verdict(value));
                        }
                    } catch (RuntimeException e) {
                        failures.add(e);
                    }
                }))
                .toList();
        try {
            requests.invokeAll(tasks);
        } catch (InterruptedException e) {
            throw Remote.cancelled(e);
        }
        if (!verdicts.isEmpty()) {
            decided.accept(List.copyOf(verdicts));
        }
        if (!failures.isEmpty()) {
            throw failures.element();
        }
    }

    private Verdict verdict(String value) {
        Map<String, String> form = new TreeMap<>(Map.of("text", value, "confidence", Double.toString(threshold)));
        if (!types.isEmpty()) {
            form.put("types", String.join(",", types));
        }
        return Verdict.of(
                value,
                mentions(remote.post(form))
                        .sorted(Comparator.comparingDouble(Mention::weight)
                                .reversed()
                                .thenComparing(mention -> mention.candidate().iri()))
                        .map(Mention::candidate),
                threshold);
    }

    private Stream<Mention> mentions(JsonNode reply) {
        if (reply.has("Resources")) {
            return each(reply.path("Resources"))
                    .map(resource -> mention(resource, "@URI", "@similarityScore", resource.path("@surfaceForm")));
        }
        JsonNode annotation = reply.has("annotation") ? reply.path("annotation") : reply;
        // A reply with no match only echoes the request. Any other is an error's, or another service's.
        if (!annotation.isEmpty()
                && !annotation.has("surfaceForm")
                && annotation.properties().stream()
                        .noneMatch(field -> field.getKey().startsWith("@"))) {
            throw remote.unusable("is not Spotlight's");
        }
        return each(annotation.path("surfaceForm"))
                .flatMap(form -> each(form.path("resource"))
                        .map(resource -> mention(resource, "@uri", "@finalScore", form.path("@name"))));
    }

    private Mention mention(JsonNode resource, String iriKey, String scoreKey, JsonNode surfaceForm) {
        return new Mention(
                new Candidate(
                        remote.iri(resource, iriKey, namespace),
                        resource.path("@label").asText(""),
                        remote.score(resource, scoreKey)),
                surfaceForm.asText(""));
    }

    /** Spotlight writes a list of one as its element. */
    private static Stream<JsonNode> each(JsonNode list) {
        if (list.isArray()) {
            return StreamSupport.stream(list.spliterator(), false);
        }
        return list.isMissingNode() || list.isNull() ? Stream.empty() : Stream.of(list);
    }

    @Override
    public void close() {
        requests.shutdown();
        remote.close();
    }
}
