package dev.virga.languages.obda;

import dev.virga.languages.syntax.IriTerms;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.Database;
import dev.virga.model.TermType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/** The sections of an OBDA file. */
public final class ObdaDocument {
    private static final Pattern HEADER = Pattern.compile("\\[(\\w+Declaration)]\\h*+(.*)");
    private static final Pattern OPENING = Pattern.compile("(?:@collection\\h*+)?\\[\\[");
    private static final Pattern PREFIX = Pattern.compile(IriTerms.PREFIX_NAME.pattern() + "\\h++<?([^<>\\h]++)>?");
    private static final List<String> SECTIONS =
            List.of("PrefixDeclaration", "SourceDeclaration", "MappingDeclaration");
    private static final List<String> CONNECTION_KEYS =
            List.of("sourceUri", "connectionUrl", "username", "password", "driverClass");

    private final Deque<Line> lines;
    private final Map<String, String> prefixes = new HashMap<>(Map.of(
            "rdf",
            RDF.uri,
            "rdfs",
            RDFS.uri,
            "owl",
            "http://www.w3.org/2002/07/owl#",
            "xsd",
            TermType.XSD,
            "obda",
            "https://w3id.org/obda/vocabulary#"));
    private final List<Entry> entries = new ArrayList<>();
    private @Nullable Database connection;

    private ObdaDocument(List<Line> lines) {
        this.lines = new ArrayDeque<>(lines);
    }

    public static ObdaDocument parse(String fileName, String text) {
        ObdaDocument document = new ObdaDocument(Line.all(fileName, text));
        while (!document.lines.isEmpty()) {
            Line line = document.lines.remove();
            if (!line.isBlank() && !line.isComment()) {
                document.section(line);
            }
        }
        return document;
    }

    /** The database that files from before Ontop 3 declare, named after the file. */
    public Optional<Database> connection() {
        return Optional.ofNullable(connection);
    }

    public Map<String, String> prefixes() {
        return prefixes;
    }

    List<Entry> entries() {
        return entries;
    }

    private void section(Line line) {
        Matcher header = HEADER.matcher(line.content());
        if (!header.matches()) {
            throw line.error("expected [PrefixDeclaration] or [MappingDeclaration]; a comment starts with ';'");
        }
        if (!header.group(2).isEmpty()
                && !header.group(1).equals("MappingDeclaration")
                && SECTIONS.contains(header.group(1))) {
            throw line.error("[" + header.group(1) + "] must stand alone on its line");
        }
        switch (header.group(1)) {
            case "PrefixDeclaration" -> settings().forEach(this::prefix);
            case "SourceDeclaration" -> connection(line);
            case "MappingDeclaration" -> collection(line, header.group(2));
            default -> throw line.error(Messages.unknown("section", header.group(1), SECTIONS));
        }
    }

    /** The lines that say something, up to the next section. */
    private List<Line> settings() {
        return takeUntil(line -> HEADER.matcher(line.content()).matches()).stream()
                .filter(line -> !line.isBlank() && !line.isComment())
                .toList();
    }

    private List<Line> takeUntil(Predicate<Line> end) {
        List<Line> taken = new ArrayList<>();
        while (!lines.isEmpty() && !end.test(lines.element())) {
            taken.add(lines.remove());
        }
        return taken;
    }

    private void prefix(Line line) {
        Matcher prefix = PREFIX.matcher(line.content());
        if (!prefix.matches()) {
            throw line.error("expected a prefix and its IRI, as in 'ex: http://example.org/', or [MappingDeclaration]");
        }
        prefixes.put(prefix.group(1), prefix.group(2));
    }

    private void connection(Line header) {
        if (connection != null) {
            throw header.error(
                    "a file reads one database; put each [SourceDeclaration] and its mappings in a file of their own");
        }
        Map<String, String> values = new HashMap<>();
        for (Line line : settings()) {
            if (!CONNECTION_KEYS.contains(line.key())) {
                throw line.error(
                        "expected one of " + String.join(", ", CONNECTION_KEYS) + ", then a space and its value");
            }
            values.put(line.key(), line.value());
        }
        values.values().removeIf(String::isEmpty);
        String url = values.get("connectionUrl");
        if (url != null) {
            connection = new Database(header.location().file(), url, values.get("username"), values.get("password"));
        }
    }

    private void collection(Line header, String rest) {
        String opening = rest.isEmpty() && !lines.isEmpty() ? lines.remove().content() : rest;
        if (!OPENING.matcher(opening).matches()) {
            throw header.error("write [MappingDeclaration] @collection [[ on one line, and the mappings below it");
        }
        List<Line> body = takeUntil(line -> line.content().equals("]]"));
        if (lines.poll() == null) {
            throw header.error("this collection has no end; put ]] on a line of its own after the last mapping");
        }
        entries.addAll(Entries.of(body));
    }
}
