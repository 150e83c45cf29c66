package dev.virga.runtime.mediator;

import static java.util.stream.Collectors.joining;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Lists;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The line of a file that names its columns. */
record Header(Location location, List<String> cells) {
    /** The names that a rule can use: those that are neither blank nor repeated. */
    List<String> names() {
        return Lists.groups(cells, name -> name).stream()
                .filter(same -> same.size() == 1 && !same.getFirst().isBlank())
                .map(List::getFirst)
                .toList();
    }

    /** The positions of the columns that have a name letter for letter; failing that, whatever its case and padding. */
    List<Integer> matches(String name) {
        List<Integer> exact = positions(name::equals);
        return exact.isEmpty() ? positions(cell -> loose(cell).equals(loose(name))) : exact;
    }

    /** The header's own spelling of a name, if it has the column. Fails if it has several. */
    Optional<String> spelling(String name) {
        List<Integer> matches = matches(name);
        if (matches.size() > 1) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    location,
                    "columns "
                            + matches.stream()
                                    .map(i -> (i + 1) + " (\"" + cells.get(i) + "\")")
                                    .collect(joining(" and "))
                            + " all match the name " + name + " in a rule; rename all but one");
        }
        return matches.stream().findFirst().map(cells::get);
    }

    private List<Integer> positions(Predicate<String> test) {
        return IntStream.range(0, cells.size())
                .filter(i -> test.test(cells.get(i)))
                .boxed()
                .toList();
    }

    private static String loose(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }
}
