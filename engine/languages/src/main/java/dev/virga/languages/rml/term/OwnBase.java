package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.Formula;
import dev.virga.model.Iris;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import java.util.List;
import java.util.stream.Stream;

/** Applies a triples map's own base IRI, which outranks the project's. */
final class OwnBase {
    private OwnBase() {}

    /** A template stays one wherever its fixed text shows whether it is absolute. */
    static Formula resolve(Formula iri, Value base) {
        String prefix = base.node().isLiteral() ? base.checked(base.string()) : base.iri();
        if (iri instanceof Formula.Template(List<Part> parts)) {
            if (!parts.isEmpty() && parts.getFirst() instanceof Text(String text) && Iris.isAbsolute(text)) {
                return iri;
            }
            boolean encoded = parts.stream().allMatch(part -> !(part instanceof Slot slot) || slot.encoded());
            if (encoded && !Iris.isAbsolute(Templates.example(parts))) {
                return new Formula.Template(Stream.concat(Stream.of(new Text(prefix)), parts.stream())
                        .toList());
            }
        }
        return new Formula.Based(iri, prefix);
    }
}
