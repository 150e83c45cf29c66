package dev.virga.planner.parse;

import dev.virga.model.BoundedNumbers;
import dev.virga.model.Budget;
import dev.virga.model.Limit;
import dev.virga.model.TermType;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.jena.sparql.lang.sparql_11.javacc.JavaCharStream;
import org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11TokenManager;
import org.apache.jena.sparql.lang.sparql_11.javacc.Token;

/** Jena's lexer, which ends a query that is too deep or too long before the parser has built any more of it. */
final class CountedTokens extends SPARQLParser11TokenManager {
    /** Enough for a literal with a datatype, and a comma. */
    private static final int FREE_PER_ITEM = 4;

    private final Budget budget = Budget.current();
    /** For each open bracket, whether it is the list of an IN. */
    private final Deque<Boolean> brackets = new ArrayDeque<>();

    private boolean inValues;
    private int previous = EOF;
    private int free;
    private long counted;

    /** The buffer takes the whole text, since growing it for a long literal takes quadratic time. */
    CountedTokens(String text) {
        super(new JavaCharStream(new StringReader(text), 1, 1, text.length() + 2));
    }

    @Override
    public Token getNextToken() {
        Token token = super.getNextToken();
        switch (token.kind) {
            case LPAREN, LBRACE, LBRACKET -> brackets.push(previous == IN);
            case RPAREN, RBRACE, RBRACKET -> brackets.poll();
            case INTEGER, INTEGER_POSITIVE, INTEGER_NEGATIVE, DECIMAL, DECIMAL_POSITIVE, DECIMAL_NEGATIVE ->
                BoundedNumbers.requireReadable(token.image, TermType.XSD + "decimal");
            default -> {}
        }
        inValues = token.kind == VALUES || (inValues && token.kind != RBRACE);
        if (!inValues && --free < 0) {
            counted++;
        }
        if (token.kind == COMMA && Boolean.TRUE.equals(brackets.peek())) {
            free = FREE_PER_ITEM;
        }
        previous = token.kind;
        budget.check();
        budget.require(Limit.QUERY_DEPTH, brackets.size());
        budget.require(Limit.QUERY_PARTS, counted);
        return token;
    }
}
