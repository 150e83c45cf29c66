package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.vocabulary.RDF;

/** Describes terms as term maps, and functions and conditions in FnML. */
record TermMaps(Names names, Targets targets) {
    /** The record that a reference reads. Only a join's conditions have two. */
    enum Side {
        ONLY,
        CHILD,
        PARENT
    }

    /** A term that is made only where its own conditions and the {@code outer} ones hold. */
    void describe(Keys term, String usualType, List<Yaml> outer, Description map) {
        targets.describe(term, map);
        Keys typed = (term.has("type") ? term : term.with("type", usualType)).without("targets");
        Description inner = map;
        for (Yaml condition : outer) {
            inner = guarded(typed, condition, Side.ONLY, inner);
        }
        describe(typed, Side.ONLY, inner);
        annotate(term, map);
    }

    private void describe(Keys term, Side side, Description map) {
        targets.describe(term, map);
        Description inner = map;
        for (Yaml condition : term.items("conditions")) {
            inner = guarded(term, condition, side, inner);
        }
        String type = termType(term);
        inner.term("rr:termType", type, term.owner());
        if (term.has("function")) {
            term.forbid("a function", "value");
            function(Call.of(term), side, inner);
        } else if (term.has("value") || !type.equals("rr:BlankNode")) {
            term.forbid("a term without a function", "parameters");
            Yaml value = term.get("value");
            value(value, type.equals("rr:IRI"), side == Side.PARENT ? inner.child("rml:parentTermMap", value) : inner);
        }
    }

    /** Returns the place of the term that the condition guards. */
    private Description guarded(Keys term, Yaml condition, Side side, Description map) {
        map.term("rr:termType", termType(term), term.owner());
        Description execution = execution(Names.IDLAB + "trueCondition", condition, map);
        function(Call.ofCondition(condition), side, input(execution, Names.IDLAB + "strBoolean", condition));
        return input(execution, Names.IDLAB + "str", term.owner());
    }

    private void annotate(Keys term, Description map) {
        term.find("datatype").ifPresent(datatype -> {
            if (!term.has("language")) {
                annotate(datatype, "datatype", "iri", map);
            } else if (!names.iri(datatype).equals(RDF.langString.getURI())) {
                throw datatype.error("a literal has a language or a datatype, not both; remove one");
            }
        });
        term.find("language").ifPresent(language -> annotate(language, "language", "literal", map));
    }

    private void annotate(Yaml annotation, String property, String type, Description map) {
        Keys term = Shortcuts.term(annotation);
        term.forbid("a " + property, "mappings", "datatype", "language");
        describe(term.with("type", type), Side.ONLY, map.child("rml:" + property + "Map", annotation));
    }

    private void value(Yaml value, boolean isIri, Description map) {
        Phrase phrase = names.phrase(value, isIri);
        Optional<String> reference = phrase.reference();
        if (reference.isPresent()) {
            map.text("rml:reference", reference.get(), value);
        } else if (phrase.constant().isPresent()) {
            map.text("rr:constant", phrase.constant().get(), value);
        } else {
            map.text("rr:template", phrase.template(), value);
        }
    }

    /** {@code equal} between two references is R2RML's join condition; any other is a function of both records. */
    void joinCondition(Call call, Description join) {
        if (call.is("equal")) {
            List<Keys> operands = operands(call, Side.CHILD);
            boolean plain = operands.stream().allMatch(each -> reference(each).isPresent());
            if (plain && side(operands.getFirst(), Side.CHILD) != side(operands.getLast(), Side.CHILD)) {
                operands.forEach(operand -> join.text(
                        side(operand, Side.CHILD) == Side.CHILD ? "rr:child" : "rr:parent",
                        reference(operand).orElseThrow(),
                        operand.owner()));
                return;
            }
        }
        function(call, Side.CHILD, join);
    }

    private Optional<String> reference(Keys operand) {
        return operand.find("value")
                .filter(value -> !operand.has("function") && !operand.has("conditions"))
                .flatMap(value -> names.phrase(value, false).reference());
    }

    private void function(Call call, Side side, Description map) {
        boolean equal = call.is("equal");
        Description execution =
                execution(equal ? Names.IDLAB + "equal" : names.iri(call.function()), call.function(), map);
        for (Keys parameter : equal ? operands(call, side) : call.parameters()) {
            Yaml name = parameter
                    .find("parameter")
                    .orElseThrow(() -> parameter.owner().error("each value of a function needs its parameter's name"));
            Description input = input(execution, names.iri(name), parameter.owner());
            describe(parameter, side(parameter, side), input);
        }
    }

    /** The parameters of the built-in {@code equal} as IDLab's. In a join, they are of different sides unless told. */
    private static List<Keys> operands(Call call, Side side) {
        List<Keys> given = call.parameters();
        if (given.size() != 2) {
            throw call.function().error("equal needs two parameters, str1 and str2");
        }
        boolean reversed = isSecond(given.getFirst(), false);
        if (reversed == isSecond(given.getLast(), true)) {
            throw call.function().error("equal needs the parameters str1 and str2, once each");
        }
        Keys first = given.get(reversed ? 1 : 0).with("parameter", Names.GREL + "valueParameter");
        Keys second = given.get(reversed ? 0 : 1).with("parameter", Names.GREL + "valueParameter2");
        if (!first.has("from") && second.has("from") && side(second, side) == Side.CHILD) {
            return List.of(first.with("from", "o"), second);
        }
        boolean ofParent = !second.has("from") && side(first, side) == Side.CHILD;
        return List.of(first, ofParent ? second.with("from", "o") : second);
    }

    private static boolean isSecond(Keys operand, boolean byPosition) {
        return operand.find("parameter")
                .map(name -> switch (name.text()) {
                    case "str1", "grel:valueParameter" -> false;
                    case "str2", "grel:valueParameter2" -> true;
                    default -> throw name.error(Messages.unknown("parameter", name.text(), List.of("str1", "str2")));
                })
                .orElse(byPosition);
    }

    static Side side(Keys parameter, Side outer) {
        Side side = parameter
                .find("from")
                .map(from -> switch (from.text()) {
                    case "s", "subject" -> Side.CHILD;
                    case "o", "object" -> Side.PARENT;
                    default -> throw from.error("a parameter is from s (the subject's record) or o (the object's)");
                })
                .orElse(outer);
        return outer == Side.ONLY ? outer : side;
    }

    private static Description execution(String function, Yaml place, Description map) {
        Description execution = map.child("fnml:functionValue", place);
        input(execution, "https://w3id.org/function/ontology#executes", place).iri("rr:constant", function, place);
        return execution;
    }

    private static Description input(Description execution, String parameter, Yaml place) {
        Description pair = execution.child("rr:predicateObjectMap", place);
        pair.iri("rr:predicate", parameter, place);
        return pair.child("rr:objectMap", place);
    }

    static String termType(Keys term) {
        Yaml type = term.find("type").orElseGet(() -> term.owner().withText("literal"));
        return switch (type.text().toLowerCase(Locale.ROOT)) {
            case "iri" -> "rr:IRI";
            case "literal" -> "rr:Literal";
            case "blank", "blanknode" -> "rr:BlankNode";
            default -> throw type.error(Messages.unknown("type", type.text(), List.of("iri", "literal", "blank")));
        };
    }
}
