package dev.virga.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/**
 * What a URI function makes of the values that the rules pass to it. A value is a distinct tuple of arguments. The lists
 * of values hold only the first examples.
 *
 * @param complete false if the sources have more values than were checked
 * @param linked how many values give an IRI
 * @param coverage their share, from 0 to 1; it is 1 if there are no values
 * @param sharedIris how many IRIs are given by several values
 * @param inverted for how many values the inverse was checked, since it is known for their IRI
 * @param missed how many of those it would miss
 * @param faults each false declaration, and what is wrong with the inverse; queries cannot be trusted unless this is empty
 */
public record FunctionReport(
        String function,
        int values,
        boolean complete,
        int linked,
        double coverage,
        List<List<String>> unlinked,
        int sharedIris,
        List<Example> shared,
        int inverted,
        int missed,
        List<Example> missedByInverse,
        List<String> faults) {

    public static final int DEFAULT_LIMIT = 10_000;

    /** Values that give an IRI. */
    public record Example(String iri, List<List<String>> values) {}

    /** Lines for people, without the faults. */
    public List<String> summary() {
        String subject = "function " + function + ": ";
        if (values == 0) {
            return List.of(subject + "the rules pass it no values");
        }
        List<String> lines = new ArrayList<>();
        lines.add(subject + linked + " of " + values + " values give an IRI (coverage " + linked * 100L / values + "%)"
                + (complete ? "" : "; this is a sample, and the sources have more"));
        if (!unlinked.isEmpty()) {
            lines.add(subject + "no IRI for " + quote(unlinked) + more(values - linked - unlinked.size()));
        }
        shared.forEach(
                example -> lines.add(subject + quote(example.values()) + " share the IRI <" + example.iri() + ">"));
        if (sharedIris > shared.size()) {
            lines.add(subject + (sharedIris - shared.size()) + " more IRIs are shared");
        }
        return List.copyOf(lines);
    }

    public static String quote(List<List<String>> values) {
        return values.stream()
                .map(value -> value.size() == 1 ? '"' + value.getFirst() + '"' : UriFunction.call("", value))
                .collect(joining(", "));
    }

    private static String more(int count) {
        return count > 0 ? " and " + count + " more" : "";
    }
}
