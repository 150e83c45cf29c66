package dev.virga.languages.project;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.FunctionDefinition;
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
import org.jspecify.annotations.Nullable;

/** Checks that hold for a rule whichever language it came from. */
record RuleChecks(@Nullable String baseIri, Consumer<String> warnings) {
    void check(FunctionDefinition function) {
        if (function instanceof FunctionDefinition.Template template) {
            check(template.location(), template.parts());
        }
    }

    void check(Rule rule) {
        for (QuadMap quad : rule.head()) {
            for (TermMap term : List.of(quad.subject(), quad.predicate(), quad.object(), quad.graph())) {
                if (term instanceof TermMap.Template(TermType type, List<Part> parts) && type.equals(TermType.IRI)) {
                    check(rule.location(), parts);
                }
            }
        }
    }

    private void check(Location location, List<Part> template) {
        doubt(template)
                .ifPresent(doubt -> warnings.accept(location + ": the IRI template " + show(template) + " " + doubt));
    }

    private Optional<String> doubt(List<Part> parts) {
        if (parts.size() == 1 && parts.getFirst() instanceof Slot slot) {
            return slot.encoded()
                    ? Optional.of(
                            "percent-encodes its whole value; if the column holds IRIs, use rr:column with rr:termType rr:IRI")
                    : Optional.empty();
        }
        if (!Iris.isAbsolute(Templates.example(parts)) && baseIri == null) {
            return Optional.of(
                    "is relative and there is no base IRI, so it gives no valid IRI; set baseIri or --base-iri");
        }
        return Templates.canGiveIri(parts)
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
