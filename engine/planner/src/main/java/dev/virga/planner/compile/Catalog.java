package dev.virga.planner.compile;

import dev.virga.error.Location;
import dev.virga.model.Identifier;
import dev.virga.model.Relation;
import dev.virga.planner.plan.Table;
import java.util.List;

/** What the planner may ask about sources. The same relation gives the same {@link Table} object. */
public interface Catalog {
    /** Fails, naming {@code user}, if the source has no such relation. */
    Table table(String source, Relation relation, Location user);

    /** The names in the source that an identifier may stand for, best first. */
    List<String> spellings(String source, Identifier identifier);
}
