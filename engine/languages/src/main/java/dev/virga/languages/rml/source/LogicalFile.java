package dev.virga.languages.rml.source;

import dev.virga.languages.rml.term.Iteration;
import dev.virga.languages.rml.term.LogicalSource;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.model.FileFormat;
import dev.virga.model.Identifier;
import dev.virga.model.Identifier.Match;
import dev.virga.model.Relation;

/** The records that an iterator selects in a file. */
public record LogicalFile(String source, Relation.File relation, FileFormat format) implements LogicalSource {
    /** Each use of a reference has its own variable, since it may have several values. */
    @Override
    public Iteration use(RuleBody body) {
        Scan scan = new Scan(source, relation, body);
        return scan.iteration((reference, origin) -> {
            if (reference.isEmpty()) {
                throw origin.error(origin.property() + " is empty");
            }
            return scan.column(new Identifier(reference, Match.EXACT));
        });
    }
}
