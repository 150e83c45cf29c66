package dev.virga.languages.rml.term;

/** What a triples map iterates over. Two that are equal have the same iterations. */
public interface LogicalSource {
    /** Adds one use of it to a rule. Two uses in one rule are independent until a condition joins them. */
    Iteration use(RuleBody body);

    /** Whether a reference can add a join, and so remove rows. Each quad then needs a rule of its own. */
    default boolean joinsOnDemand() {
        return false;
    }
}
