package dev.virga.languages.datalog;

import dev.virga.error.Location;
import dev.virga.languages.syntax.LiteralTypes;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Iris;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.jspecify.annotations.Nullable;

/** Reads the terms of a Datalog document, and the directives that give them their meaning. */
final class Terms {
    private static final String SLOT = "\\{\\?" + Cursor.WORD + "++}";
    private static final String LOCAL = "(?:" + Cursor.WORD + "|[-/#%:~=&]|\\.(?=[\\w{])|\\{[^\\s{}]*+})*+";
    private static final String PREFIX = "((?:\\p{L}(?:" + Cursor.WORD + "|[.-])*+)?):";

    /** An IRI in brackets, or a prefix and a local name. */
    static final Pattern IRI = Pattern.compile("<([^<>\\n]*+)>|" + PREFIX + "(" + LOCAL + ")");

    private static final Pattern PREFIX_NAME = Pattern.compile(PREFIX);
    private static final Pattern BLANK = Pattern.compile("_:(" + LOCAL + ")");
    private static final Pattern LANGUAGE = Pattern.compile("@([\\w-]++)");
    private static final Pattern CALL = Pattern.compile("(" + Cursor.NAME.pattern() + ")\\h*+\\(");
    private static final Pattern STRING_PIECE = Pattern.compile(
            SLOT + "|\\\\u\\p{XDigit}{4}|\\\\U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}|\\\\.|.", Pattern.DOTALL);

    private final Cursor cursor;
    private final Scope scope;
    private final Map<String, String> prefixes = new LinkedHashMap<>();
    private final Map<String, Location> used = new LinkedHashMap<>();
    private @Nullable String base;

    Terms(Cursor cursor, Scope scope) {
        this.cursor = cursor;
        this.scope = scope;
    }

    /** Reads {@code @prefix} or {@code @base}, if one comes next. */
    boolean directive() {
        if (cursor.accept("@prefix")) {
            String prefix = cursor.expect(PREFIX_NAME, "a prefix such as ex:").group(1);
            prefixes.put(prefix, constantIri());
        } else if (cursor.accept("@base")) {
            base = constantIri();
        } else {
            return false;
        }
        cursor.expect(".", "'.' at the end of the directive");
        return true;
    }

    /** Notes that a variable needs a value from the body. */
    String use(String variable) {
        used.putIfAbsent(variable, cursor.last());
        return variable;
    }

    /** The variables used since the last call, each with its first place. */
    Map<String, Location> takeUsed() {
        Map<String, Location> taken = new LinkedHashMap<>(used);
        used.clear();
        return taken;
    }

    TermMap term() {
        return cursor.accept(Cursor.VARIABLE)
                .map(variable -> variable(use(variable.group(1))))
                .or(() -> cursor.accept(BLANK).map(this::blankNode))
                .or(() -> cursor.accept(CALL).map(call -> call(call.group(1))))
                .or(() -> cursor.accept(IRI).map(iri -> Templates.termMap(TermType.IRI, iriParts(iri))))
                .or(this::literal)
                .orElseThrow(() -> cursor.expected("a term such as ?x, <http://example.org/{?id}>, f(?x) or \"text\""));
    }

    TermMap predicate() {
        return Templates.termMap(
                TermType.IRI,
                iriParts(cursor.expect(IRI, "a class or property, such as ex:name or <http://example.org/name>")));
    }

    /** A string, a number or a boolean, if one comes next. */
    Optional<TermMap> literal() {
        return cursor.accept(Cursor.STRING)
                .map(string -> {
                    List<Part> parts = stringParts(string.group(1));
                    return Templates.termMap(annotation().orElse(TermType.STRING), parts);
                })
                .or(() -> cursor.accept(Cursor.NUMBER).map(number -> constant(numberType(number.group()), number)))
                .or(() -> cursor.accept(Cursor.BOOLEAN).map(truth -> constant("boolean", truth)));
    }

    private static TermMap constant(String xsdType, MatchResult token) {
        return new TermMap.Constant(TermType.xsd(xsdType).node(token.group()));
    }

    private static String numberType(String number) {
        if (number.contains("e") || number.contains("E")) {
            return "double";
        }
        return number.contains(".") ? "decimal" : "integer";
    }

    private TermMap variable(String name) {
        return annotation()
                .<TermMap>map(type -> new TermMap.Template(type, List.of(new Slot(name, false))))
                .orElseGet(() -> new TermMap.Natural(name));
    }

    private Optional<TermType> annotation() {
        if (cursor.accept("^^")) {
            return Optional.of(LiteralTypes.typed(constantIri(), cursor.last()));
        }
        return cursor.accept(LANGUAGE).map(tag -> LiteralTypes.tagged(tag.group(1), cursor.last()));
    }

    private TermMap blankNode(MatchResult label) {
        List<Part> parts = template(label.group(1), false);
        if (!Templates.hasSlots(parts)) {
            throw cursor.error(Messages.unsupported("an invented node (" + label.group() + ")")
                    + "; make a blank node from values, as in " + label.group() + "{?id}");
        }
        return new TermMap.Template(TermType.BLANK, parts);
    }

    private TermMap call(String name) {
        Location location = cursor.last();
        FunctionDefinition function = scope.functions().get(name);
        if (function == null) {
            throw cursor.error(
                    Messages.unknown("function", name, scope.functions().keySet()));
        }
        List<List<Part>> arguments = new ArrayList<>();
        do {
            arguments.add(argument());
        } while (cursor.accept(","));
        cursor.expect(")", "',' or ')' after an argument of " + name);
        if (function instanceof FunctionDefinition.Template template
                && template.parameters().size() != arguments.size()) {
            throw Messages.invalidMapping(
                    location,
                    "the function is %s(%s), but it is called with %s argument%s"
                            .formatted(
                                    name,
                                    String.join(", ", template.parameters()),
                                    arguments.size(),
                                    arguments.size() == 1 ? "" : "s"));
        }
        return new TermMap.Call(name, List.copyOf(arguments));
    }

    private List<Part> argument() {
        if (cursor.accept(CALL).isPresent()) {
            throw cursor.error(Messages.unsupported("a function call as an argument"));
        }
        return switch (term()) {
            case TermMap.Constant(Node node) -> List.of(new Text(TermType.textOf(node)));
            case TermMap.Natural(String variable) -> List.of(new Slot(variable, false));
            case TermMap.Template template -> template.parts();
            case TermMap.Call call -> throw new IllegalStateException("refused above: " + call);
        };
    }

    private String constantIri() {
        List<Part> parts = iriParts(cursor.expect(IRI, "an IRI"));
        if (Templates.hasSlots(parts)) {
            throw cursor.error("this IRI cannot be a template");
        }
        return Templates.example(parts);
    }

    private List<Part> iriParts(MatchResult iri) {
        String written = iri.group(1) != null ? iri.group(1) : namespace(iri.group(2)) + iri.group(3);
        List<Part> parts = template(written, true);
        if (parts.size() == 1 && Templates.hasSlots(parts)) {
            return Templates.withLoneSlotUnencoded(parts);
        }
        if (!Templates.canGiveIri(parts)) {
            throw cursor.error(iri.group() + " is not a valid IRI; percent-encode spaces and other special characters");
        }
        // Without @base, a relative template gets the project's base IRI later, like any other.
        if (Iris.isAbsolute(Templates.example(parts)) || (base == null && Templates.hasSlots(parts))) {
            return parts;
        }
        return template(resolve(written), true);
    }

    private String resolve(String relative) {
        String against = base != null ? base : scope.baseIri();
        if (against == null) {
            throw cursor.error("the IRI <" + relative + "> is relative; write it in full, or add @base above it");
        }
        try {
            int slot = relative.indexOf('{');
            if (slot < 0) {
                return IRIx.create(against).resolve(relative).str();
            }
            // A letter stands in for the rest, so that the text before the slot is not taken for a whole segment.
            String start = IRIx.create(against)
                    .resolve(relative.substring(0, slot) + "a")
                    .str();
            return start.substring(0, start.length() - 1) + relative.substring(slot);
        } catch (IRIException e) {
            throw cursor.error("<" + relative + "> cannot be resolved against <" + against + ">");
        }
    }

    private String namespace(String prefix) {
        String namespace = prefixes.get(prefix);
        if (namespace == null) {
            throw cursor.error("unknown prefix '" + prefix + ":'; declare it above, as in @prefix " + prefix
                    + ": <http://example.org/> .");
        }
        return namespace;
    }

    private List<Part> template(String text, boolean encoded) {
        return Templates.parse(text, slot -> slot(slot, encoded), cursor::error);
    }

    private Slot slot(String content, boolean encoded) {
        if (!Cursor.VARIABLE.matcher(content).matches()) {
            throw cursor.error("a slot holds one variable, as in {?id}, but this one is {" + content + "}");
        }
        return new Slot(use(content.substring(1)), encoded);
    }

    /** In a string only a whole {@code {?name}} is a slot, so that other braces need no escape. */
    List<Part> stringParts(String content) {
        List<Part> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (Matcher pieces = STRING_PIECE.matcher(content); pieces.find(); ) {
            String piece = pieces.group();
            if (piece.startsWith("{?")) {
                parts.add(new Text(text.toString()));
                parts.add(slot(piece.substring(1, piece.length() - 1), false));
                text.setLength(0);
            } else {
                text.append(piece.startsWith("\\") ? unescape(piece) : piece);
            }
        }
        parts.add(new Text(text.toString()));
        return parts.stream().filter(part -> !part.equals(new Text(""))).toList();
    }

    private String unescape(String escape) {
        if (escape.codePointCount(0, escape.length()) > 2) {
            return Character.toString(Integer.parseInt(escape.substring(2), 16));
        }
        return switch (escape.substring(1)) {
            case "n" -> "\n";
            case "r" -> "\r";
            case "t" -> "\t";
            case "\"", "'", "\\", "{", "}" -> escape.substring(1);
            default -> throw cursor.error("unknown escape " + escape + " in a string; write \\\\ for a backslash");
        };
    }
}
