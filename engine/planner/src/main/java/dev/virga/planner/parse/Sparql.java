package dev.virga.planner.parse;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.BoundedNumbers;
import dev.virga.model.Iris;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.query.Query;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.lang.SyntaxVarScope;
import org.apache.jena.sparql.lang.sparql_11.javacc.ParseException;
import org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11;
import org.apache.jena.sparql.lang.sparql_11.javacc.TokenMgrError;
import org.jspecify.annotations.Nullable;

/** Jena's SPARQL 1.1 parser, with Virga's errors. */
final class Sparql {
    private static final Pattern LINE = Pattern.compile("(?i)\\bline (\\d+)");

    private Sparql() {}

    static Query parse(String text, String base) {
        Query query = new Query() {
            // Jena refuses a graph that is named twice.
            @Override
            public void addNamedGraphURI(String iri) {
                if (!usesNamedGraphURI(iri)) {
                    super.addNamedGraphURI(iri);
                }
            }
        };
        query.setSyntax(Syntax.syntaxSPARQL_11);
        query.setStrict(true);
        SPARQLParser11 parser = new SPARQLParser11(new CountedTokens(text)) {
            // Jena would take /../ out of an absolute IRI, which then no longer matches the term.
            @Override
            protected String resolveIRI(String iri, int line, int column) {
                return Iris.isAbsolute(iri) ? iri : super.resolveIRI(iri, line, column);
            }

            @Override
            protected Node createLiteral(String lexical, @Nullable String language, @Nullable String datatype) {
                BoundedNumbers.requireReadable(lexical, datatype);
                return super.createLiteral(lexical, language, datatype);
            }
        };
        try {
            query.setBase(baseOf(base));
            parser.setQuery(query);
            parser.QueryUnit();
            SyntaxVarScope.check(query);
            query.resetResultVars();
            return query;
        } catch (ParseException | TokenMgrError | JenaException fault) {
            throw syntaxError(fault);
        } catch (Error fault) {
            // The generated reader reports a bad escape as a bare Error.
            if (!fault.getClass().equals(Error.class)) {
                throw fault;
            }
            throw syntaxError(fault);
        }
    }

    /** A project's base may be an IRI that Jena refuses. Queries then still work, but relative IRIs stay as they are. */
    private static IRIx baseOf(String base) {
        try {
            return IRIx.create(base);
        } catch (IRIException refused) {
            return IRIx.createAny(base).resolve("");
        }
    }

    private static VirgaException syntaxError(Throwable fault) {
        // The lines after the first list every token that the grammar allows.
        String message = String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
        Matcher line = LINE.matcher(message);
        Location location = new Location("query", line.find() ? Integer.parseInt(line.group(1)) : 0);
        if (fault instanceof ParseException unexpected && unexpected.currentToken != null) {
            var token = unexpected.currentToken.next;
            location = new Location("query", token.beginLine);
            message = token.image.isEmpty()
                    ? "the query ends too early"
                    : "unexpected \"" + token.image + "\" at column " + token.beginColumn;
        }
        return new VirgaException(ErrorCode.QUERY_SYNTAX, location, "syntax error: " + message, fault);
    }
}
