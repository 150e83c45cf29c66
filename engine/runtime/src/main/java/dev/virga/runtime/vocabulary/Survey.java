package dev.virga.runtime.vocabulary;

import dev.virga.error.SecretMask;
import dev.virga.insight.RuleRef;
import dev.virga.insight.Vocabulary;
import dev.virga.insight.Vocabulary.VocabularyClass;
import dev.virga.insight.Vocabulary.VocabularyProperty;
import dev.virga.model.TermType;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.planner.term.Term;
import dev.virga.runtime.mediator.Listings;
import dev.virga.runtime.specialise.Planners;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jena.vocabulary.RDF;

/** Reads a vocabulary off the compiled rules, in which every mapping language looks the same and each column has its type. */
public final class Survey {
    private final Listings listings;
    private final SecretMask mask;
    private final Map<String, List<QuadRule>> byClass = new TreeMap<>();
    private final Map<String, List<QuadRule>> byProperty = new TreeMap<>();
    private final Classes classes = new Classes();

    private Survey(Listings listings, SecretMask mask) {
        this.listings = listings;
        this.mask = mask;
    }

    public static Vocabulary of(
            List<QuadRule> rules, Map<String, String> prefixes, Listings listings, SecretMask mask) {
        Survey survey = new Survey(listings, mask);
        rules.forEach(rule -> constantIri(rule.predicate()).ifPresent(predicate -> survey.add(predicate, rule)));
        return new Vocabulary(
                Collections.unmodifiableMap(new TreeMap<>(Lists.mapValues(prefixes, mask::apply))),
                Lists.map(survey.byClass.entrySet(), each -> survey.type(each.getKey(), each.getValue())),
                Lists.map(survey.byProperty.entrySet(), each -> survey.property(each.getKey(), each.getValue())));
    }

    private void add(String predicate, QuadRule rule) {
        if (!predicate.equals(RDF.type.getURI())) {
            byProperty.computeIfAbsent(predicate, unseen -> new ArrayList<>()).add(rule);
            return;
        }
        constantIri(rule.object()).ifPresent(type -> {
            byClass.computeIfAbsent(type, unseen -> new ArrayList<>()).add(rule);
            classes.add(rule, type);
        });
    }

    private VocabularyClass type(String iri, List<QuadRule> rules) {
        return new VocabularyClass(mask.apply(iri), sources(rules), places(rules));
    }

    private VocabularyProperty property(String iri, List<QuadRule> rules) {
        return new VocabularyProperty(
                mask.apply(iri),
                sources(rules),
                places(rules),
                shown(rules.stream().flatMap(rule -> classes.of(rule.subject(), rule))),
                shown(rules.stream().flatMap(rule -> classes.of(rule.object(), rule))),
                shown(rules.stream().flatMap(rule -> datatype(rule.object()).stream())));
    }

    private List<RuleRef> places(List<QuadRule> rules) {
        return rules.stream()
                .map(QuadRule::location)
                .distinct()
                .map(place -> RuleRef.of(place, mask))
                .toList();
    }

    /** Less the tables of other rules that were joined in for their canonical IRIs. */
    private List<String> sources(List<QuadRule> rules) {
        return shown(rules.stream()
                .flatMap(rule -> rule.scans().stream()
                        .filter(scan -> rule.location().equals(scan.rule()))
                        .flatMap(scan -> sources(scan.table()))));
    }

    private Stream<String> sources(Table table) {
        return switch (table.origin()) {
            // A file that mappings read in several ways is numbered.
            case Table.File file -> Stream.of(listings.source(file).replaceFirst("#\\d+$", ""));
            case Table.Numbered(Table rows) -> sources(rows);
            case Table.View view -> view.rows().scans().stream().flatMap(scan -> sources(scan.table()));
            default -> table.source().stream();
        };
    }

    private List<String> shown(Stream<String> texts) {
        return texts.distinct().map(mask::apply).sorted().toList();
    }

    private static Optional<String> constantIri(Term term) {
        return Optional.ofNullable(term.type().equals(TermType.IRI) ? Expressions.constantText(term.lexical()) : null);
    }

    private static Optional<String> datatype(Term term) {
        return switch (term.type()) {
            case TermType.Typed typed when !typed.equals(Planners.UNKNOWN_DATATYPE) -> Optional.of(typed.datatype());
            case TermType.Tagged tagged -> Optional.of(RDF.langString.getURI());
            default -> Optional.empty();
        };
    }
}
