package dev.virga.runtime.specialise;

import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.Definition;
import dev.virga.model.Formula;
import dev.virga.model.Identifier;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.Variables;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.mediator.Field;
import dev.virga.runtime.mediator.Listing;
import dev.virga.runtime.mediator.Listings;
import dev.virga.runtime.mediator.Profile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Rewrites rules for what is known. An atom over a file comes to name the columns of its listing; a reference with several
 * values is joined from a listing of its own; and a term of several types becomes a rule for each.
 */
final class Fitting {
    private final Listings listings;
    private final Knowledge known;

    /** A quad, in the rows where a variable has a value. {@code typed} is the variable whose type that one holds, if any. */
    private record Variant(QuadMap quad, List<Condition> tests, Set<String> typed) {}

    Fitting(Listings listings, Knowledge known) {
        this.listings = listings;
        this.known = known;
    }

    /** The atoms that read files, those inside views among them. */
    static List<Atom> fileAtoms(List<Atom> body) {
        return Lists.flatMap(body, atom -> switch (atom.relation()) {
            case Relation.File file -> List.of(atom);
            case Relation.View view -> Lists.flatMap(view.arms(), arm -> fileAtoms(arm.body()));
            default -> List.of();
        });
    }

    /** {@code number} is the rule's position in the project. */
    List<Rule> fit(int number, Rule rule) {
        Map<Relation.View.Arm, List<QuadMap>> heads = new LinkedHashMap<>();
        Relation.View.Arm written = new Relation.View.Arm(rule.body(), rule.definitions(), rule.conditions());
        // Even with no quad, its tables and columns are checked.
        heads.put(fit(written, Stream.empty(), Set.of()), new ArrayList<>());
        for (QuadMap quad : rule.head()) {
            for (Variant variant : variants(number, rule, quad)) {
                Relation.View.Arm tested = new Relation.View.Arm(
                        rule.body(), rule.definitions(), Lists.concat(rule.conditions(), variant.tests()));
                heads.computeIfAbsent(fit(tested, Variables.of(quad), variant.typed()), body -> new ArrayList<>())
                        .add(variant.quad());
            }
        }
        return Lists.map(heads.entrySet(), each -> {
            Relation.View.Arm body = each.getKey();
            return new Rule(
                    rule.location(), body.body(), body.definitions(), body.conditions(), List.copyOf(each.getValue()));
        });
    }

    /** Only an object can be a literal. */
    private List<Variant> variants(int number, Rule rule, QuadMap quad) {
        BiFunction<TermType, List<TermMap.Part>, QuadMap> as = (type, parts) -> new QuadMap(
                quad.subject(), quad.predicate(), new TermMap.Template(type, parts), quad.graph(), quad.targets());
        Optional<OpenTerm> open = OpenTerm.of(number, quad.object());
        if (open.isPresent()) {
            List<TermMap.Part> parts = quad.object() instanceof TermMap.Tagged tagged
                    ? tagged.parts()
                    : ((TermMap.Typed) quad.object()).parts();
            Map<String, TermType> types = known.types().get(open.get());
            return types == null
                    ? List.of(new Variant(as.apply(open.get().standIn(), parts), List.of(), Set.of()))
                    : Lists.map(
                            types.entrySet(),
                            type -> new Variant(
                                    as.apply(type.getValue(), parts),
                                    List.of(equal(open.get().variable(), type.getKey())),
                                    Set.of()));
        }
        if (quad.object() instanceof TermMap.Natural(String variable)) {
            String origin = origin(variable, rule);
            List<TermType> types = types(origin, rule);
            List<TermMap.Part> parts = List.of(new TermMap.Slot(variable, false));
            if (types.size() == 1) {
                return List.of(new Variant(as.apply(types.getFirst(), parts), List.of(), Set.of()));
            }
            if (!types.isEmpty()) {
                return Lists.map(
                        types,
                        type -> new Variant(
                                as.apply(type, parts),
                                List.of(equal(typeOf(origin), Field.code(type))),
                                Set.of(origin)));
            }
        }
        return List.of(new Variant(quad, List.of(), Set.of()));
    }

    /** The variable whose value this one only passes on. */
    private static String origin(String variable, Rule rule) {
        String origin = variable;
        for (Definition definition : rule.definitions().reversed()) {
            Formula value = definition.formula();
            while (value instanceof Formula.When when) {
                value = when.value();
            }
            if (definition.variable().equals(origin) && value instanceof Formula.Variable(String other)) {
                origin = other;
            }
        }
        return origin;
    }

    /** Empty unless the variable is first bound to a file's reference. */
    private List<TermType> types(String variable, Rule rule) {
        for (Atom atom : rule.body()) {
            for (Atom.Binding binding : atom.bindings()) {
                if (binding.variable().equals(variable)) {
                    return atom.relation() instanceof Relation.File && binding instanceof Atom.Column column
                            ? profile(listings.of(atom)).typesOf(column.name().text())
                            : List.of();
                }
            }
        }
        return List.of();
    }

    private Relation.View.Arm fit(Relation.View.Arm written, Stream<String> wanted, Set<String> typed) {
        Set<String> used = new HashSet<>(wanted.toList());
        written.conditions().stream().flatMap(Variables::of).forEach(used::add);
        for (Definition definition : written.definitions().reversed()) {
            if (used.contains(definition.variable())) {
                Variables.of(definition.formula()).forEach(used::add);
            }
        }
        Lists.groups(Lists.flatMap(written.body(), Atom::bindings), Atom.Binding::variable).stream()
                .filter(joined -> joined.size() > 1)
                .forEach(joined -> used.add(joined.getFirst().variable()));
        Set<String> untyped = new HashSet<>(typed);
        List<Atom> body = new ArrayList<>();
        for (Atom atom : written.body()) {
            switch (atom.relation()) {
                case Relation.File file -> body.addAll(fit(atom, "#record " + body.size(), used, untyped));
                case Relation.View view -> body.add(new Atom(atom.source(), fit(view), atom.bindings()));
                default -> body.add(atom);
            }
        }
        List<String> bound = Lists.map(Lists.flatMap(body, Atom::bindings), Atom.Binding::variable);
        List<Definition> definitions = Lists.map(
                written.definitions(),
                definition ->
                        definition.formula() instanceof Formula.Position(String of) && bound.contains(positionOf(of))
                                ? new Definition(definition.variable(), new Formula.Variable(positionOf(of)))
                                : definition);
        return new Relation.View.Arm(List.copyOf(body), definitions, written.conditions());
    }

    private Relation.View fit(Relation.View view) {
        return new Relation.View(
                Lists.map(view.arms(), arm -> fit(arm, view.columns().stream(), Set.of())),
                view.columns(),
                view.operation());
    }

    /** Takes out of {@code untyped} each variable whose type it binds. */
    private List<Atom> fit(Atom atom, String ordinal, Set<String> used, Set<String> untyped) {
        Listing listing = listings.of(atom);
        List<Atom.Binding> own = new ArrayList<>();
        List<Atom> spread = new ArrayList<>();
        for (Atom.Binding binding : atom.bindings()) {
            Field field = Field.of(binding).orElse(null);
            if (field == null) {
                own.add(binding);
                continue;
            }
            List<Atom.Binding> columns = List.of(column(field, binding.variable()));
            if (untyped.remove(binding.variable())) {
                columns = Lists.plus(columns, column(Field.type(field.reference()), typeOf(binding.variable())));
            }
            if (binding instanceof Atom.Column
                    && used.contains(binding.variable())
                    && profile(listing).several().contains(field.reference())) {
                spread.add(new Atom(
                        listings.spread(listing, field.reference()).name(),
                        new Relation.File(),
                        Lists.concat(
                                columns,
                                List.of(
                                        column(Field.PARENT, ordinal),
                                        column(Field.INDEX, positionOf(binding.variable()))))));
            } else {
                own.addAll(columns);
            }
        }
        if (!spread.isEmpty()) {
            own.add(new Atom.Ordinal(ordinal));
        }
        return Lists.concat(List.of(new Atom(listing.name(), new Relation.File(), List.copyOf(own))), spread);
    }

    private Profile profile(Listing listing) {
        return known.profiles().getOrDefault(listing.name(), listings.widest(listing));
    }

    private static Atom.Binding column(Field field, String variable) {
        return new Atom.Column(new Identifier(field.columnName(), Identifier.Match.EXACT), variable);
    }

    private static String positionOf(String variable) {
        return "#position of " + variable;
    }

    private static String typeOf(String variable) {
        return "#type of " + variable;
    }

    private static Condition equal(String variable, String text) {
        return new Condition.Comparison(
                new Condition.Variable(variable), Condition.Comparator.EQUAL, new Condition.Text(text));
    }
}
