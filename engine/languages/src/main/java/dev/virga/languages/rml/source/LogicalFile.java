package dev.virga.languages.rml.source;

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
