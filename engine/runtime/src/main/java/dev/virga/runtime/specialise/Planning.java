package dev.virga.runtime.specialise;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.planner.place.Planner;
import dev.virga.planner.place.Program;
import dev.virga.planner.unfold.Graphs;
import dev.virga.runtime.mediator.Listing;
import dev.virga.runtime.mediator.Profile;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.source.Session;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * Makes the programs of one run. It plans with what is known, loads the files that the plan reads, and plans again if they turn
 * out otherwise. That ends, since the session keeps one version of each source.
 */
public final class Planning {
    /** Each tag or datatype costs a rule. */
    private static final int MOST_TYPES = 1_000;

    private static final int MOST_FAULTS = 10;

    private final Planners planners;
    private final Session session;
    private final BiFunction<Program, List<Var>, Rows> run;
    private final Set<OpenTerm> settled = new HashSet<>();
    private final List<VirgaException> faults = new ArrayList<>();
    private @Nullable Knowledge known;

    public Planning(Planners planners, Session session, BiFunction<Program, List<Var>, Rows> run) {
        this.planners = planners;
        this.session = session;
        this.run = run;
    }

    /** A program that is right for the data as this run sees it. */
    public Program program(Function<Planner, Program> plan) {
        return program(plan, false);
    }

    /** A planner whose every program is. */
    public Planner forAllData() {
        planners.listings().all().stream().filter(listing -> !listing.isPlain()).forEach(this::load);
        planners.openTerms(Set.of(Node.ANY)).forEach(this::settle);
        return planners.planner(known(), false);
    }

    /** Reads the files that {@link #forAllData} has no need of, to find their faults. */
    public void readPlainFiles() {
        planners.listings().all().stream()
                .filter(Listing::isPlain)
                .forEach(listing -> session.stream(listing, row -> {}));
    }

    /** The first few values that were no language tag or datatype. */
    public List<VirgaException> faults() {
        return List.copyOf(faults);
    }

    private Program program(Function<Planner, Program> plan, boolean probing) {
        while (true) {
            Knowledge assumed = known();
            Program program = plan.apply(planners.planner(assumed, probing));
            if (!probing) {
                planners.openTerms(program.predicates()).forEach(this::settle);
            }
            // A plan for the wrong types may name files that the right one does not need.
            if (known().equals(assumed)) {
                program.files().forEach(file -> load(planners.listings().whole(file)));
            }
            if (known().equals(assumed)) {
                return program;
            }
        }
    }

    private Knowledge known() {
        if (known == null) {
            known = planners.known();
        }
        return known;
    }

    private void load(Listing listing) {
        Profile profile = session.load(listing).profile();
        if (planners.tells(listing, profile) || known().profiles().containsKey(listing.name())) {
            known = known().with(listing, profile);
        }
    }

    private void settle(OpenTerm term) {
        if (!settled.add(term)) {
            return;
        }
        Var value = Planner.QUAD.get(2);
        Triple values = Triple.create(term.predicate(), term.predicate(), value);
        Location rule = planners.project().rules().get(term.rule()).location();
        Map<String, TermType> types = new TreeMap<>();
        try (Rows rows = run.apply(program(planner -> planner.lookUp(values, Graphs.DEFAULT), true), List.of(value))) {
            while (rows.next() && types.size() <= MOST_TYPES) {
                String text = rows.cell(0).text();
                try {
                    types.put(text, term.type(text, rule, planners.project().baseIri()));
                } catch (VirgaException invalid) {
                    if (faults.size() < MOST_FAULTS) {
                        faults.add(new VirgaException(
                                ErrorCode.INVALID_DATA, rule, "triples are skipped, since " + invalid.detail()));
                    }
                }
            }
        }
        if (types.size() > MOST_TYPES) {
            throw session.fail(new VirgaException(
                    ErrorCode.INVALID_DATA,
                    rule,
                    "the data gives over " + MOST_TYPES + (term.isTag() ? " language tags" : " datatypes")
                            + "; check that the mapping names the right column"));
        }
        planners.remember(term, types);
        known = known().with(term, types);
    }
}
