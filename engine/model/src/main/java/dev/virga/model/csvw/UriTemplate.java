package dev.virga.model.csvw;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A URI template of RFC 6570, in pieces, so that its constant ends can be taken off. */
public record UriTemplate(List<Piece> pieces) {
    public static final String ROW = "_row";
    public static final String SOURCE_ROW = "_sourceRow";

    private static final Pattern PIECE = Pattern.compile("\\{([+#./;?&]?)([^{}]*)}|[^{}]+");
    private static final Pattern VARIABLE = Pattern.compile("([\\w.%]+)(?::([1-9]\\d{0,3})|(\\*))?");

    public sealed interface Piece {
        List<String> names();

        /** A variable with no values is undefined. */
        String expand(Function<String, List<String>> values);
    }

    public record Literal(String text) implements Piece {
        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public String expand(Function<String, List<String>> values) {
            return text;
        }
    }

    /** {@code length}: the number of characters to take, or 0 for all. */
    public record Variable(String name, int length, boolean exploded) {}

    public record Expression(String operator, List<Variable> variables) implements Piece {
        @Override
        public List<String> names() {
            return variables.stream().map(Variable::name).toList();
        }

        @Override
        public String expand(Function<String, List<String>> values) {
            String separator = switch (operator) {
                case "", "+", "#" -> ",";
                case "?" -> "&";
                default -> operator;
            };
            StringJoiner all = new StringJoiner(separator, operator.equals("+") ? "" : operator, "").setEmptyValue("");
            for (Variable variable : variables) {
                List<String> items = new ArrayList<>(values.apply(variable.name()));
                items.replaceAll(value -> encoded(value, variable.length()));
                if (variable.exploded()) {
                    items.forEach(item -> all.add(named(variable.name(), item)));
                } else if (!items.isEmpty()) {
                    all.add(named(variable.name(), String.join(",", items)));
                }
            }
            return all.toString();
        }

        private String encoded(String value, int length) {
            boolean cut = length > 0 && value.codePointCount(0, value.length()) > length;
            String taken = cut ? value.substring(0, value.offsetByCodePoints(0, length)) : value;
            return Urls.encode(taken, operator.equals("+") || operator.equals("#") ? Urls.NOT_IN_URI : Urls.RESERVED);
        }

        private String named(String name, String value) {
            return switch (operator) {
                case ";" -> value.isEmpty() ? name : name + "=" + value;
                case "?", "&" -> name + "=" + value;
                default -> value;
            };
        }
    }

    /** Throws IllegalArgumentException, with the reason, if the text is malformed. */
    public static UriTemplate parse(String text) {
        List<Piece> pieces = new ArrayList<>();
        Matcher piece = PIECE.matcher(text);
        for (int at = 0; at < text.length(); at = piece.end()) {
            if (!piece.region(at, text.length()).lookingAt()) {
                throw new IllegalArgumentException("a brace has no partner");
            }
            pieces.add(
                    piece.group(1) == null
                            ? new Literal(Urls.encode(piece.group(), Urls.NOT_IN_IRI))
                            : new Expression(piece.group(1), variables(piece.group(2))));
        }
        return new UriTemplate(List.copyOf(pieces));
    }

    private static List<Variable> variables(String list) {
        List<Variable> variables = new ArrayList<>();
        for (String written : list.split(",", -1)) {
            Matcher variable = VARIABLE.matcher(written);
            if (!variable.matches()) {
                throw new IllegalArgumentException(
                        "'" + written + "' cannot be a variable; use the 'name' of a column");
            }
            int length = variable.group(2) == null ? 0 : Integer.parseInt(variable.group(2));
            variables.add(new Variable(variable.group(1), length, variable.group(3) != null));
        }
        return List.copyOf(variables);
    }

    public List<String> names() {
        return pieces.stream().flatMap(piece -> piece.names().stream()).toList();
    }

    public UriTemplate slice(int from, int to) {
        return new UriTemplate(pieces.subList(from, to));
    }

    public String expand(Function<String, List<String>> values) {
        StringBuilder text = new StringBuilder();
        pieces.forEach(piece -> text.append(piece.expand(values)));
        return text.toString();
    }
}
