package dev.virga.runtime.dump;

import dev.virga.model.Iris;
import dev.virga.model.TermType;
import dev.virga.planner.place.Statement;
import dev.virga.runtime.row.Cell;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;

/** Whether a term is valid. The usual ones are seen to be so from their bytes; a full test decides for the rest. */
final class Validity {
    private static final Set<TermType> FRACTIONS =
            Set.of(TermType.xsd("decimal"), TermType.xsd("double"), TermType.xsd("float"));
    private static final int LONGEST_NUMBER = 30;

    private Validity() {}

    static Predicate<Cell> of(Statement.Recipe recipe) {
        if (!recipe.suspect()) {
            return term -> true;
        }
        if (!(recipe.type() instanceof TermType.Typed type)) {
            return iri -> isPlainIri(iri.bytes(), iri.length()) || Iris.isValid(iri.text());
        }
        RDFDatatype datatype = TypeMapper.getInstance().getSafeTypeByName(type.datatype());
        boolean fraction = FRACTIONS.contains(type);
        boolean number = fraction || type.equals(TermType.xsd("integer"));
        return literal -> (number && isPlainNumber(literal.bytes(), literal.length(), fraction))
                || datatype.isValid(literal.text());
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

    private static boolean isPlainNumber(byte[] text, int length, boolean fraction) {
        int points = fraction ? 1 : 0;
        if (length == 0 || length > LONGEST_NUMBER) {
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
