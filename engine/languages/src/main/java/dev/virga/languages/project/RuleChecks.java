package dev.virga.languages.project;

import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.Iris;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Checks that hold for a rule whichever language it came from. */
final class RuleChecks {
    private static final String CANONICAL_IRI = "https://w3id.org/obda/vocabulary#isCanonicalIRIOf";

    private RuleChecks() {}

    static void check(Rule rule, @Nullable String baseIri, Consumer<String> warnings) {
        for (QuadMap quad : rule.head()) {
            if (quad.predicate() instanceof TermMap.Constant(Node node) && node.hasURI(CANONICAL_IRI)) {
                throw Messages.invalidMapping(
                        rule.location(), Messages.unsupported("the predicate <" + CANONICAL_IRI + ">"));
            }
            for (TermMap term : List.of(quad.subject(), quad.predicate(), quad.object(), quad.graph())) {
                if (term instanceof TermMap.Template(TermType type, List<Part> parts) && type.equals(TermType.IRI)) {
                    doubt(parts, baseIri)
                            .ifPresent(doubt -> warnings.accept(
                                    rule.location() + ": the IRI template " + show(parts) + " " + doubt));
                }
            }
        }
    }

    private static Optional<String> doubt(List<Part> parts, @Nullable String baseIri) {
        if (parts.size() == 1 && parts.getFirst() instanceof Slot slot) {
            return slot.encoded()
                    ? Optional.of(
                            "percent-encodes its whole value; if the column holds IRIs, use rr:column with rr:termType rr:IRI")
                    : Optional.empty();
        }
        String example = Templates.example(parts);
        if (!Iris.isAbsolute(example) && baseIri == null) {
            return Optional.of(
                    "is relative and there is no base IRI, so it gives no valid IRI; set baseIri or --base-iri");
        }
        return Iris.isValid(Iris.isAbsolute(example) ? example : baseIri + example)
                ? Optional.empty()
                : Optional.of("gives no valid IRI; percent-encode spaces and other special characters in its text");
    }

    private static String show(List<Part> parts) {
        return parts.stream()
                .map(part -> switch (part) {
                    case Text text -> text.text();
                    case Slot slot -> "{" + slot.variable() + "}";
                })
                .collect(Collectors.joining("", "\"", "\""));
    }
}
