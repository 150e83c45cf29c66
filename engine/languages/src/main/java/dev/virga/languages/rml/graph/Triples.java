package dev.virga.languages.rml.graph;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Messages;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/** The triples of a mapping in the order in which they are written, each with its line. */
public final class Triples {
    /** The base where nothing gives one. The file's own address would make the graph depend on where it lies. */
    public static final String NO_BASE = "relative://mapping/";

    private static final Pattern PREFIX =
            Pattern.compile("(?<![\\p{L}_])([\\p{L}_][\\p{L}\\p{N}_.-]*+):(?=[\\p{L}_*])");

    private final Map<Node, Subject> subjects = new LinkedHashMap<>();
    private final Map<String, String> written = new HashMap<>();
    private final Map<String, String> prefixes = new HashMap<>();
    private Map<String, String> lent = Map.of();
    private @Nullable String base;
    private int count;
    private long characters;

    /** The line is where the description starts; each of its triples has the line of its predicate. */
    record Subject(int line, int number, Map<Triple, Integer> triples) {}

    /** A description starts on the line of its first triple. */
    public void add(Triple triple, Location location) {
        add(triple, location.line(), location);
    }

    void add(Triple triple, int lineOfSubject, Location location) {
        characters += length(triple.getSubject()) + length(triple.getPredicate()) + length(triple.getObject());
        Ceiling.TEXT.check(characters, problem -> Messages.invalidMapping(location, problem));
        Ceiling.TRIPLES.check(++count, problem -> Messages.invalidMapping(location, problem));
        subjects.computeIfAbsent(
                        triple.getSubject(), node -> new Subject(lineOfSubject, subjects.size(), new LinkedHashMap<>()))
                .triples()
                .putIfAbsent(triple, location.line());
    }

    private static int length(Node node) {
        return node.isLiteral()
                ? node.getLiteralLexicalForm().length()
                : node.isURI() ? node.getURI().length() : 0;
    }

    /** Only the first base counts. */
    public void declareBase(String iri) {
        if (base == null && !iri.startsWith(NO_BASE)) {
            base = iri;
        }
    }

    public @Nullable String base() {
        return base;
    }

    void declarePrefix(String prefix, String namespace) {
        if (!namespace.startsWith(NO_BASE)) {
            prefixes.put(prefix, namespace);
        }
    }

    public Map<String, String> prefixes() {
        return Map.copyOf(prefixes);
    }

    /** Lets XPath use those of these prefixes that the texts so far mention, for a language with no other way to declare one. */
    public void lendPrefixes(Map<String, String> declared) {
        lent = stream()
                .map(Triple::getObject)
                .filter(Node::isLiteral)
                .flatMap(text -> PREFIX.matcher(text.getLiteralLexicalForm()).results())
                .map(found -> found.group(1))
                .distinct()
                .filter(declared::containsKey)
                .collect(Collectors.toUnmodifiableMap(prefix -> prefix, declared::get));
    }

    Map<String, String> lent() {
        return lent;
    }

    void resolved(String reference, String iri) {
        written.putIfAbsent(iri, reference);
    }

    String asWritten(String iri) {
        return written.getOrDefault(iri, iri);
    }

    Map<Node, Subject> subjects() {
        return subjects;
    }

    Map<Triple, Integer> about(Node node) {
        Subject subject = subjects.get(node);
        return subject == null ? Map.of() : subject.triples();
    }

    Stream<Triple> stream() {
        return subjects.values().stream().flatMap(subject -> subject.triples().keySet().stream());
    }
}
