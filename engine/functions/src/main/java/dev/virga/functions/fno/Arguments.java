package dev.virga.functions.fno;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What one call is given: the values for each parameter, in the order of the parameters. */
public record Arguments(List<List<String>> values) {
    /** Beyond this, writing a number out would take more memory than any data deserves. */
    private static final int MOST_DIGITS = 10_000;

    private static final int MOST_SHOWN = 200;

    public boolean has(int parameter) {
        return !list(parameter).isEmpty();
    }

    public String text(int parameter) {
        return list(parameter).getFirst();
    }

    String text(int parameter, String otherwise) {
        return has(parameter) ? text(parameter) : otherwise;
    }

    List<String> list(int parameter) {
        return values.get(parameter);
    }

    /** An empty cell is no number and no date, but nor is it a malformed one. */
    boolean isBlank(int parameter) {
        return text(parameter, "").isBlank();
    }

    BigDecimal number(int parameter) {
        return number(text(parameter));
    }

    int integer(int parameter) {
        try {
            return number(parameter).intValueExact();
        } catch (ArithmeticException other) {
            throw new IllegalArgumentException(quote(text(parameter)) + " is not a small whole number", other);
        }
    }

    static BigDecimal number(String text) {
        try {
            BigDecimal number = new BigDecimal(text.strip());
            if (Math.abs((long) number.scale()) > MOST_DIGITS) {
                throw new IllegalArgumentException(quote(text) + " has too many digits");
            }
            return number;
        } catch (NumberFormatException malformed) {
            throw new IllegalArgumentException(quote(text) + " is not a number", malformed);
        }
    }

    static boolean truth(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0", "" -> false;
            default -> throw new IllegalArgumentException(quote(text) + " is neither true nor false");
        };
    }

    String describe(List<Parameter> parameters) {
        return IntStream.range(0, values.size())
                .filter(i -> has(i) || parameters.get(i).kind() != Parameter.Kind.OPTIONAL)
                .mapToObj(i -> {
                    String all = list(i).stream().map(Arguments::quote).collect(joining(", "));
                    if (parameters.get(i).kind().takesMany()) {
                        return "[" + all + "]";
                    }
                    return has(i) ? all : "null";
                })
                .collect(joining(", "));
    }

    static String quote(String text) {
        return '"' + (text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "…" : text) + '"';
    }
}
