package dev.virga;

import java.util.List;
import java.util.Map;

/** What {@link Virga#materialize} wrote, and what was wrong with the data. */
public interface Report {
    /** How many quads were written. */
    long quads();

    /** The same by rule, in the order of the mappings. A quad that several rules give counts for one of them. */
    Map<String, Long> quadsByRule();

    /** How many quads were left out because one of their IRIs is invalid. */
    long invalidIris();

    /** How many quads were written with a literal that does not fit its datatype. */
    long illTypedLiterals();

    /** The first few of those faults, each with its rule. */
    List<String> examples();

    /** What was suspect in the mappings and in the files that were read, such as an iterator that matches nothing. */
    List<String> warnings();
}
