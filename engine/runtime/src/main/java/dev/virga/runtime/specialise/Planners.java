package dev.virga.runtime.specialise;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.error.Location;
import dev.virga.model.Identifier;
import dev.virga.model.Project;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.UriFunction;
import dev.virga.planner.compile.Catalog;
import dev.virga.planner.compile.FunctionUse;
import dev.virga.planner.compile.Mapping;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.place.Planner;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.mediator.Listing;
import dev.virga.runtime.mediator.Listings;
import dev.virga.runtime.mediator.Profile;
import dev.virga.runtime.source.Metadata;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;

/** A project's rules, compiled for each of the latest states of knowledge about its data. It is safe to share between threads. */
public final class Planners {
    /** Stands in for a datatype that the data names, until that is known. */
    public static final TermType UNKNOWN_DATATYPE = new TermType.Typed("urn:virga:unknown-datatype");

    private static final int STATES_KEPT = 8;

    private final Project project;
    private final Map<String, UriFunction> functions;
    private final Sources sources;
    private final Map<OpenTerm, Set<Node>> openTerms = new LinkedHashMap<>();
    private final Map<OpenTerm, Map<String, TermType>> lastTypes = new ConcurrentHashMap<>();
    private final Map<List<Object>, Table> databaseTables = new ConcurrentHashMap<>();
    private final Cache<State, Planner> planners = Caffeine.newBuilder()
            .maximumSize(STATES_KEPT)
            .executor(Runnable::run)
            .build();
    private final Mapping unfitted;

    /** With {@code probing}, the rules are those that give the values of the open terms' variables. */
    private record State(Knowledge known, boolean probing) {}

    /** Checks every rule against its source. */
    public Planners(Project project, Map<String, UriFunction> functions, Sources sources) {
        this.project = project;
        this.functions = functions;
        this.sources = sources;
        listings().declare(Lists.flatMap(project.rules(), Planners::readings));
        for (int rule = 0; rule < project.rules().size(); rule++) {
            for (QuadMap quad : project.rules().get(rule).head()) {
                OpenTerm.of(rule, quad.object())
                        .ifPresent(term -> openTerms
                                .computeIfAbsent(term, unseen -> new HashSet<>())
                                .add(quad.predicate() instanceof TermMap.Constant(Node node) ? node : Node.ANY));
            }
        }
        unfitted = compile(new State(Knowledge.NONE, false));
        planners.put(new State(Knowledge.NONE, false), new Planner(unfitted));
    }

    public List<String> warnings() {
        return unfitted.warnings();
    }

    /** The rules as they are before any data is seen. */
    public List<QuadRule> rules() {
        return unfitted.rulesFor(Node.ANY);
    }

    /** The planner that a run would try first. */
    public Planner latest() {
        return planner(known(), false);
    }

    /** Where the rules call a function, whatever the files hold. */
    public List<FunctionUse> uses(String function, Session session) {
        return FunctionUse.of(function, fitted(project.rules(), Knowledge.NONE), catalog(Knowledge.NONE, session));
    }

    Knowledge known() {
        Map<String, Profile> profiles = listings().known();
        profiles.entrySet()
                .removeIf(each -> !tells(listings().named(each.getKey()).orElseThrow(), each.getValue()));
        return new Knowledge(profiles, Map.copyOf(lastTypes));
    }

    /** Whether the rules come out differently for knowing a profile. For plain CSV they never do. */
    boolean tells(Listing listing, Profile profile) {
        return !listing.spreads() && !profile.equals(listings().widest(listing));
    }

    Planner planner(Knowledge known, boolean probing) {
        Knowledge relevant = probing ? new Knowledge(known.profiles(), Map.of()) : known;
        return planners.get(new State(relevant, probing), state -> new Planner(compile(state)));
    }

    /** The open terms that can be the object of one of these predicates, each of which may be a variable. */
    List<OpenTerm> openTerms(Set<Node> predicates) {
        return openTerms.entrySet().stream()
                .filter(term -> predicates.stream()
                        .anyMatch(asked -> !asked.isURI()
                                || term.getValue().contains(asked)
                                || term.getValue().contains(Node.ANY)))
                .map(Map.Entry::getKey)
                .toList();
    }

    void remember(OpenTerm term, Map<String, TermType> types) {
        lastTypes.put(term, types);
    }

    Project project() {
        return project;
    }

    private static List<Listings.Reading> readings(Rule rule) {
        return Lists.map(Fitting.fileAtoms(rule.body()), atom -> new Listings.Reading(atom, rule.location()));
    }

    Listings listings() {
        return sources.listings();
    }

    private Mapping compile(State state) {
        List<Rule> rules = state.probing()
                ? Lists.map(
                        openTerms.keySet(), term -> term.probe(project.rules().get(term.rule())))
                : project.rules();
        try (Session session = Session.forMetadata(sources)) {
            return Mapping.compile(fitted(rules, state.known()), functions, catalog(state.known(), session));
        }
    }

    private Project fitted(List<Rule> rules, Knowledge known) {
        Fitting fitting = new Fitting(listings(), known);
        return project.withRules(IntStream.range(0, rules.size())
                .boxed()
                .flatMap(number -> fitting.fit(number, rules.get(number)).stream())
                .toList());
    }

    /** A database is asked about each relation only once, so that all states agree on it. */
    private Catalog catalog(Knowledge known, Session session) {
        Metadata databases = new Metadata(session);
        Map<String, Table> files = new HashMap<>();
        return new Catalog() {
            @Override
            public Table table(String source, Relation relation, Location user) {
                if (!(relation instanceof Relation.File)) {
                    return databaseTables.computeIfAbsent(
                            List.of(source, relation), key -> databases.table(source, relation, user));
                }
                Profile profile = known.profiles().get(source);
                return files.computeIfAbsent(
                        source,
                        name -> listings()
                                .named(name)
                                .orElseThrow()
                                .table(profile == null ? List.of() : profile.keys()));
            }

            @Override
            public List<String> spellings(String source, Identifier identifier) {
                return databases.spellings(source, identifier);
            }
        };
    }
}
