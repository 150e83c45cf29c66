package dev.virga.runtime.preview;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Project;
import dev.virga.model.Rule;
import dev.virga.planner.plan.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** Opens a project without the rules that are wrong. */
public final class Salvage {
    /** Each costs another opening. With one more, the rules that are left go unchecked and unused. */
    private static final int MOST_MISTAKES = 8;

    private Salvage() {}

    /** A failure that is not that of a rule is thrown. */
    public static <T> T open(Project project, Function<Project, T> opener, Consumer<VirgaException> mistakes) {
        List<Rule> rules = project.rules();
        for (int count = 1; ; count++) {
            try {
                return opener.apply(project.withRules(rules));
            } catch (VirgaException failure) {
                List<Location> wrong = suspects(rules, failure.location().orElseThrow(() -> failure));
                if (wrong.isEmpty()) {
                    throw failure;
                }
                mistakes.accept(failure);
                rules = count > MOST_MISTAKES
                        ? List.of()
                        : rules.stream()
                                .filter(rule -> !wrong.contains(rule.location()))
                                .toList();
            }
        }
    }

    /** A failure may name a later line of its rule, and several rules may have one name. */
    private static List<Location> suspects(List<Rule> rules, Location failure) {
        List<Location> inFile = Lists.map(rules, Rule::location).stream()
                .filter(rule -> rule.file().equals(failure.file()))
                .toList();
        List<Location> named = inFile.stream()
                .filter(rule -> Objects.equals(rule.rule(), failure.rule()))
                .toList();
        List<Location> candidates = named.isEmpty() ? inFile : named;
        return candidates.stream()
                .filter(rule -> rule.line() <= failure.line())
                .max(Comparator.comparingInt(Location::line))
                .map(List::of)
                .orElse(candidates);
    }
}
