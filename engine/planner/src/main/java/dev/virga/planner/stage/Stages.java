package dev.virga.planner.stage;

import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.plugin.Match;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The work that staging needs done. A query does it, and an explanation notes it down. */
public interface Stages {
    /** The lexical forms in the one column of a statement that has a limit, without the NULLs; empty if it is not run. */
    Optional<List<String>> peek(Select select);

    /** Copies rows into a table of the mediator. */
    Table copy(Select select, List<Table.Column> columns);

    /** Calls a function on each row, and makes a table of the rows that give a wanted IRI, with that IRI. */
    Table tabulate(UriFunction function, Select arguments, Predicate<String> wanted);

    /** A table of the mediator with the rows of a view. {@code input} stages its plan, and is asked only the first time. */
    Table view(Table view, Supplier<Select> input);

    Optional<String> forward(UriFunction function, List<String> arguments);

    /** Alternatives that admit all the arguments that give one of the IRIs, if those are known. */
    Optional<List<List<Match>>> inverse(UriFunction function, List<String> iris);
}
