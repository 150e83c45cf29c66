package dev.virga.languages.datalog;

import dev.virga.error.Location;
import dev.virga.languages.rml.RmlReader.Mapping;
import dev.virga.languages.syntax.Cursor;
import dev.virga.languages.syntax.IriTerms;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Templates;
import dev.virga.languages.syntax.Terms;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;

/** Reads a document of directives and rules, each of the form {@code head :- body .} */
public final class DatalogReader {
    private final Cursor cursor;
    private final Variables variables;
    private final IriTerms iris;
    private final Terms terms;
    private final Scope scope;

    private DatalogReader(Cursor cursor, Scope scope) {
        this.cursor = cursor;
        this.scope = scope;
        variables = new Variables(cursor);
        iris = new IriTerms(cursor, variables, Map.of(), scope.baseIri());
        terms = new Terms(cursor, variables, iris, scope.functions());
    }

    public static Mapping read(String fileName, String text, Scope scope) {
        return new DatalogReader(new Cursor(new Location(fileName, 1), text, "the file"), scope).document();
    }

    private Mapping document() {
        List<Rule> rules = new ArrayList<>();
        while (!cursor.atEnd()) {
            if (!iris.directive()) {
                rules.add(rule());
            }
        }
        return new Mapping(List.copyOf(rules), iris.prefixes());
    }

    private Rule rule() {
        cursor.enter(cursor.peek(IriTerms.IRI).map(MatchResult::group).orElse(null));
        Location location = cursor.next();
        Set<QuadMap> head = new LinkedHashSet<>();
        do {
            head.add(headAtom());
        } while (cursor.accept(","));
        cursor.expect(":-", "',' or ':-' and a body");
        Rule rule = new Body(cursor, terms, variables, scope).read(location, List.copyOf(head));
        cursor.enter(null);
        return rule;
    }

    private QuadMap headAtom() {
        TermMap predicate = iris.accept()
                .orElseThrow(
                        () -> cursor.expected("a class or property, such as ex:name or <http://example.org/name>"));
        cursor.expect("(", "'(' after the class or property");
        TermMap subject = notInvented(terms.subject());
        if (cursor.accept(")")) {
            return new QuadMap(subject, Terms.TYPE, predicate, QuadMap.DEFAULT_GRAPH);
        }
        cursor.expect(",", "',' or ')' after the subject");
        TermMap object = notInvented(terms.term());
        cursor.expect(")", "')', since a class takes one term and a property two");
        return new QuadMap(subject, predicate, object, QuadMap.DEFAULT_GRAPH);
    }

    private TermMap notInvented(TermMap term) {
        if (term instanceof TermMap.Template blank
                && blank.type().equals(TermType.BLANK)
                && !Templates.hasSlots(blank.parts())) {
            String label = "_:" + Templates.example(blank.parts());
            throw cursor.error(Messages.unsupported("an invented node (" + label + ")")
                    + "; make a blank node from values, as in " + label + "{?id}");
        }
        return term;
    }
}
