package dev.virga.languages.syntax;

import dev.virga.error.Location;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/** Reads the terms that Datalog and OBDA share, which are Turtle's with slots and calls of URI functions. */
public final class Terms {
    public static final TermMap TYPE = new TermMap.Constant(TermType.IRI.node(RDF.uri + "type"));

    private static final Pattern BLANK = Pattern.compile("_:(" + IriTerms.LOCAL + ")");
    private static final Pattern LANGUAGE = Pattern.compile("@([\\w-]++)");
    private static final Pattern CALL = Pattern.compile("(" + Cursor.NAME.pattern() + ")\\h*+\\(");
    private static final Pattern CHARACTER =
            Pattern.compile("\\\\u\\p{XDigit}{4}|\\\\U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}|\\\\.|.", Pattern.DOTALL);

    private final Cursor cursor;
    private final Slots slots;
    private final IriTerms iris;
    private final Map<String, FunctionDefinition> functions;

    public Terms(Cursor cursor, Slots slots, IriTerms iris, Map<String, FunctionDefinition> functions) {
        this.cursor = cursor;
        this.slots = slots;
        this.iris = iris;
        this.functions = functions;
    }

    public TermMap term() {
        return cursor.accept(slots.bare())
                .map(variable -> variable(slots.variable(variable.group(1))))
                .or(() -> cursor.accept(BLANK).map(this::blankNode))
                .or(() -> cursor.accept(CALL).map(call -> call(call.group(1))))
                .or(iris::accept)
                .or(this::literal)
                .orElseThrow(() -> cursor.expected("a term such as " + slots.exampleTerms()));
    }

    public TermMap subject() {
        TermMap subject = term();
        if (TermType.isLiteral(typeOf(subject))) {
            throw cursor.error("a subject cannot be a literal; make an IRI, as in " + slots.exampleIris());
        }
        return subject;
    }

    /** A term that must give IRIs in its {@code role}. */
    public TermMap iri(String role) {
        TermMap term = term();
        if (!typeOf(term).equals(TermType.IRI)) {
            throw cursor.error(role + " must be an IRI, as in " + slots.exampleIris());
        }
        return term;
    }

    /** A column's natural datatype is not known yet, so a string stands in for it. */
    private static TermType typeOf(TermMap term) {
        return switch (term) {
            case TermMap.Constant constant -> TermType.of(constant.node());
            case TermMap.Natural unused -> TermType.STRING;
            case TermMap.Template template -> template.type();
            case TermMap.Tagged unused -> TermType.STRING;
            case TermMap.Typed unused -> TermType.STRING;
            case TermMap.Call unused -> TermType.IRI;
        };
    }

    /** A string, a number or a boolean, if one comes next. */
    public Optional<TermMap> literal() {
        return cursor.accept(slots.string())
                .map(string -> {
                    List<Part> parts = stringParts(string.group(1));
                    return Templates.termMap(annotation().orElse(TermType.STRING), parts);
                })
                .or(() -> cursor.accept(Cursor.NUMBER)
                        .map(number -> constant(numberType(number.group()), number.group())))
                .or(() -> cursor.accept(Cursor.BOOLEAN)
                        .map(truth -> constant("boolean", truth.group().toLowerCase(Locale.ROOT))));
    }

    private static TermMap constant(String xsdType, String text) {
        return new TermMap.Constant(TermType.xsd(xsdType).node(text));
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
            return Optional.of(LiteralTypes.typed(iris.constant(), cursor.last()));
        }
        if (cursor.accept("@{")) {
            throw cursor.error(
                    Messages.unsupported("a language tag from a column") + "; write one rule for each language");
        }
        return cursor.accept(LANGUAGE).map(tag -> LiteralTypes.tagged(tag.group(1), cursor.last()));
    }

    private TermMap blankNode(MatchResult label) {
        if (label.group(1).isEmpty()) {
            throw cursor.error("a blank node needs a label after '_:'");
        }
        return new TermMap.Template(TermType.BLANK, Templates.parse(label.group(1), this::slot, cursor::error));
    }

    private TermMap call(String name) {
        Location location = cursor.last();
        FunctionDefinition function = functions.get(name);
        if (function == null) {
            throw cursor.error(Messages.unknown("function", name, functions.keySet()));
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
            case TermMap.Tagged tagged -> tagged.parts();
            case TermMap.Typed typed -> typed.parts();
            case TermMap.Call call -> throw new IllegalStateException("refused above: " + call);
        };
    }

    private Slot slot(String content) {
        return new Slot(slots.variable(content), false);
    }

    /** In a string only a whole slot is one, so that other braces need no escape. */
    public List<Part> stringParts(String content) {
        List<Part> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        Matcher slot = slots.inString().matcher(content);
        Matcher character = CHARACTER.matcher(content);
        for (int at = 0; character.find(at); ) {
            if (slot.region(at, content.length()).lookingAt()) {
                parts.add(new Text(text.toString()));
                parts.add(slot(slot.group(1).replace("\\\"", "\"")));
                text.setLength(0);
                at = slot.end();
            } else {
                text.append(character.group().startsWith("\\") ? unescape(character.group()) : character.group());
                at = character.end();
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
            case "b" -> "\b";
            case "f" -> "\f";
            case "\"", "'", "\\", "{", "}" -> escape.substring(1);
            default -> throw cursor.error("unknown escape " + escape + " in a string; write \\\\ for a backslash");
        };
    }
}
