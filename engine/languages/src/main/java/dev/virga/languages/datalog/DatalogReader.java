package dev.virga.languages.datalog;

import dev.virga.error.Location;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDF;

/** Reads a document of directives and rules, each of the form {@code head :- body .} */
public final class DatalogReader {
    private static final TermMap TYPE = new TermMap.Constant(NodeFactory.createURI(RDF.uri + "type"));

    private final Cursor cursor;
    private final Terms terms;
    private final Scope scope;

    private DatalogReader(Cursor cursor, Scope scope) {
        this.cursor = cursor;
        this.terms = new Terms(cursor, scope);
        this.scope = scope;
    }

    public static List<Rule> read(String fileName, String text, Scope scope) {
        return new DatalogReader(new Cursor(fileName, text), scope).document();
    }

    private List<Rule> document() {
        List<Rule> rules = new ArrayList<>();
        while (!cursor.atEnd()) {
            if (!terms.directive()) {
                rules.add(rule());
            }
        }
        return List.copyOf(rules);
    }

    private Rule rule() {
        cursor.enter(cursor.peek(Terms.IRI).map(MatchResult::group).orElse(null));
        Location location = cursor.next();
        Set<QuadMap> head = new LinkedHashSet<>();
        do {
            head.add(headAtom());
        } while (cursor.accept(","));
        cursor.expect(":-", "',' or ':-' and a body");
        Rule rule = new Body(cursor, terms, scope).read(location, List.copyOf(head));
        cursor.enter(null);
        return rule;
    }

    private QuadMap headAtom() {
        TermMap predicate = terms.predicate();
        cursor.expect("(", "'(' after the class or property");
        TermMap subject = terms.term();
        if (isLiteral(subject)) {
            throw cursor.error(
                    "a subject cannot be a literal; make an IRI, as in <http://example.org/{?id}> or <{?url}>");
        }
        if (cursor.accept(")")) {
            return new QuadMap(subject, TYPE, predicate, QuadMap.DEFAULT_GRAPH);
        }
        cursor.expect(",", "',' or ')' after the subject");
        TermMap object = terms.term();
        cursor.expect(")", "')', since a class takes one term and a property two");
        return new QuadMap(subject, predicate, object, QuadMap.DEFAULT_GRAPH);
    }

    private static boolean isLiteral(TermMap term) {
        return switch (term) {
            case TermMap.Constant constant -> constant.node().isLiteral();
            case TermMap.Natural unused -> true;
            case TermMap.Template template -> TermType.isLiteral(template.type());
            case TermMap.Call unused -> false;
        };
    }
}
