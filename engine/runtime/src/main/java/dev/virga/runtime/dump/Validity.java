package dev.virga.runtime.dump;

import static java.util.Objects.requireNonNull;

import dev.virga.model.Iris;
import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import org.apache.jena.datatypes.TypeMapper;

/** Whether a term is valid. The usual ones are seen to be so from their bytes; a full test decides for the rest. */
final class Validity {
    private static final TermType INTEGER = TermType.xsd("integer");
    private static final TermType DECIMAL = TermType.xsd("decimal");
    private static final TermType DOUBLE = TermType.xsd("double");
    private static final TermType FLOAT = TermType.xsd("float");
    private static final int LONGEST_NUMBER = 30;

    private Validity() {}

    static boolean of(Cell term) {
        return switch (requireNonNull(term.type())) {
            case TermType.Iri() -> isPlainIri(term.bytes(), term.length()) || Iris.isValid(term.text());
            case TermType.Typed type ->
                isPlainNumber(type, term.bytes(), term.length())
                        || TypeMapper.getInstance()
                                .getSafeTypeByName(type.datatype())
                                .isValid(term.text());
            case TermType.Tagged tagged -> true;
            case TermType.Blank() -> true;
        };
    }

    private static boolean isPlainIri(byte[] text, int length) {
        int at = 0;
        while (at < length && text[at] >= 'a' && text[at] <= 'z') {
            at++;
        }
        if (at == 0 || at == length || text[at] != ':') {
            return false;
        }
        while (at < length && isPlain(text[at])) {
            at++;
        }
        return at == length;
    }

    /** From the ampersand to the semicolon are digits, and punctuation that an IRI may have anywhere. */
    private static boolean isPlain(byte c) {
        return (c >= 'a' && c <= 'z') || (c >= '&' && c <= ';') || (c >= '?' && c <= 'Z') || c == '_' || c == '=';
    }

    private static boolean isPlainNumber(TermType type, byte[] text, int length) {
        int points = type.equals(INTEGER) ? 0 : 1;
        if (length == 0
                || length > LONGEST_NUMBER
                || !(points == 0 || type.equals(DOUBLE) || type.equals(DECIMAL) || type.equals(FLOAT))) {
            return false;
        }
        for (int at = text[0] == '-' ? 1 : 0; at < length; at++) {
            if (!isDigit(text[at]) && (text[at] != '.' || points-- == 0)) {
                return false;
            }
        }
        return isDigit(text[length - 1]);
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }
}
