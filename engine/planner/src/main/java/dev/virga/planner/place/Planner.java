package dev.virga.planner.place;

import dev.virga.error.Location;
import dev.virga.planner.compile.Mapping;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.unfold.Graphs;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.core.Var;

/** Makes programs over one project's rules. It is safe to share between threads. */
public final class Planner {
    /** The name of the output that has the quads with no target. */
    public static final String MAIN_OUTPUT = "";

    /** Variables for the terms of a quad. The default graph goes by its stand-in IRI. */
    public static final List<Var> QUAD = Lists.map(List.of("s", "p", "o", "g"), Var::alloc);

    private final Mapping mapping;

    public Planner(Mapping mapping) {
        this.mapping = mapping;
    }

    public Program plan(Op algebra, Dataset dataset) {
        return program(placement -> new Placer(mapping, dataset, dataset.defaultGraph(), placement).place(algebra));
    }

    /** The matches of one triple pattern. */
    public Program lookUp(Triple pattern, Graphs graphs) {
        return program(
                placement -> new Conjunctions(placement).triple(placement.rulesFor(mapping, pattern), pattern, graphs));
    }

    /** Binds the last of {@link #QUAD} to each graph that has a name and a triple. */
    public Program graphNames() {
        Op quads = new OpGraph(QUAD.get(3), Paths.triple(QUAD.get(0), QUAD.get(1), QUAD.get(2)));
        return plan(OpDistinct.create(new OpProject(quads, List.of(QUAD.get(3)))), Dataset.WHOLE);
    }

    /**
     * Readings that between them give every quad, and those with an invalid IRI too, for a dump to count.
     *
     * @param toTargets whether quads go to the targets that their rules name, rather than all to the main output
     */
    public List<Sweep> sweeps(boolean toTargets) {
        return Sweeps.of(
                mapping.withInvalidIris(),
                rule -> toTargets && !rule.targets().isEmpty() ? rule.targets() : Set.of(MAIN_OUTPUT));
    }

    /** The same for some of the rules, with no regard to targets. */
    public List<Sweep> sweeps(Predicate<Location> wanted) {
        return Sweeps.of(
                mapping.withInvalidIris().stream()
                        .filter(rule -> wanted.test(rule.location()))
                        .toList(),
                rule -> Set.of(MAIN_OUTPUT));
    }

    /** All that the rules rely on and only the data can refute. */
    public List<Claim> claims() {
        return Lists.concat(
                Lists.map(InjectiveTemplate.in(mapping), template -> template.claim(this::check)),
                oneCanonicalForm().stream().toList());
    }

    /** The claim that no IRI has two canonical forms, if any has one. */
    public Optional<Claim> oneCanonicalForm() {
        List<QuadRule> declarations = mapping.canonicalDeclarations();
        return declarations.isEmpty()
                ? Optional.empty()
                : Optional.of(new OneCanonicalForm(declarations).claim(this::check));
    }

    private Program check(Function<Placement, Op> algebra) {
        return program(placement ->
                new Placer(mapping, Dataset.WHOLE, Graphs.DEFAULT, placement).place(algebra.apply(placement)));
    }

    private static Program program(Function<Placement, Op> place) {
        Placement placement = new Placement();
        Op root = place.apply(placement);
        return new Program(root, root instanceof OpSql ? List.of() : placement.reasons(), placement.predicates());
    }
}
