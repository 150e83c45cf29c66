package dev.virga.languages.obda;

import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Cursor;
import dev.virga.languages.syntax.IriTerms;
import dev.virga.languages.syntax.Terms;
import dev.virga.model.Atom;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes a rule of each entry of an OBDA document. */
public final class ObdaReader {
    private static final Pattern GRAPH = Pattern.compile("(?i)GRAPH(?=[\\s<])");
    private static final Pattern TYPE = Pattern.compile("a(?=[\\s\\h<{])");
    private static final Pattern CLOSING_BRACE = Pattern.compile("}");
    private static final Pattern END_OF_TRIPLES = Pattern.compile("[.}]|\\z");
    private static final Pattern SEMICOLONS = Pattern.compile(";(?:\\h*+;)*+");

    private final Cursor cursor;
    private final Placeholders placeholders;
    private final IriTerms iris;
    private final Terms terms;
    private final Set<QuadMap> head = new LinkedHashSet<>();

    private ObdaReader(
            Cursor cursor,
            Map<String, String> prefixes,
            Map<String, FunctionDefinition> functions,
            @Nullable String baseIri) {
        this.cursor = cursor;
        placeholders = new Placeholders(cursor);
        iris = new IriTerms(cursor, placeholders, prefixes, baseIri);
        terms = new Terms(cursor, placeholders, iris, functions);
    }

    /** {@code source} is the database that all of its queries read. */
    public static List<Rule> read(
            ObdaDocument document, String source, Map<String, FunctionDefinition> functions, @Nullable String baseIri) {
        List<Rule> rules = new ArrayList<>();
        long characters = 0;
        for (Entry entry : document.entries()) {
            Cursor cursor = new Cursor(entry.targetLocation(), entry.target(), "the target");
            ObdaReader reader = new ObdaReader(cursor, document.prefixes(), functions, baseIri);
            reader.target();
            characters += reader.iris.characters();
            Ceiling.TEXT.check(characters, cursor::error);
            Atom rows = new Atom(source, new Relation.Query(entry.sql()), reader.placeholders.bindings());
            rules.add(new Rule(entry.location(), List.of(rows), List.of(), List.copyOf(reader.head)));
        }
        return List.copyOf(rules);
    }

    private void target() {
        while (head.isEmpty() || !cursor.atEnd()) {
            if (cursor.accept(GRAPH).isPresent()) {
                graph();
            } else if (!iris.directive()) {
                triples(QuadMap.DEFAULT_GRAPH);
            }
        }
    }

    private void graph() {
        TermMap name = terms.iri("a graph's name");
        cursor.expect("{", "'{' after the graph's name");
        do {
            triples(name);
        } while (!cursor.atEnd() && cursor.peek(CLOSING_BRACE).isEmpty());
        cursor.expect("}", "the '}' that ends the graph");
        cursor.accept(".");
    }

    /** The triples of one subject. The last of a target or a graph need no full stop. */
    private void triples(TermMap graph) {
        TermMap subject = terms.subject();
        do {
            TermMap predicate = cursor.accept(TYPE).isPresent() ? Terms.TYPE : terms.iri("a predicate");
            do {
                head.add(new QuadMap(subject, predicate, terms.term(), graph));
            } while (cursor.accept(","));
        } while (cursor.accept(SEMICOLONS).isPresent()
                && cursor.peek(END_OF_TRIPLES).isEmpty());
        if (!cursor.atEnd() && cursor.peek(CLOSING_BRACE).isEmpty()) {
            cursor.expect(".", "',', ';' or '.' after the object");
        }
    }
}
