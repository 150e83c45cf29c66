package dev.virga.functions.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The links of one function, one for each value. Several threads and processes may use it at once. */
public interface Ledger {
    enum Order {
        /** By code point. */
        VALUE,
        /** By rising score, with the links that have none first, and then by value. */
        LEAST_CERTAIN;

        Comparator<Link> comparator() {
            Comparator<Link> byValue =
                    Comparator.comparing(link -> link.value().getBytes(UTF_8), Arrays::compareUnsigned);
            return switch (this) {
                case VALUE -> byValue;
                case LEAST_CERTAIN ->
                    Comparator.<Link>comparingDouble(link -> link.score().orElse(Double.NEGATIVE_INFINITY))
                            .thenComparing(byValue);
            };
        }
    }

    /** Some of the links, and how many there are on all pages. */
    record Page(List<Link> links, long total) {}

    /** The links of those values that have one, by value. */
    Map<String, Link> find(Collection<String> values);

    /** The links to any of these IRIs. */
    List<Link> linksTo(Collection<String> iris);

    /**
     * Stores each link unless its value has one that {@link Link#standsUnder stands under} its settings, so that the
     * first to decide decides for all.
     *
     * @param links automatic, and of distinct values
     * @return what then stands for each of the values
     */
    Map<String, Link> record(List<Link> links);

    /** Stores links of distinct values in place of whatever stands: all of them, or none. */
    void replace(List<Link> links);

    /** Removes the automatic links, so that their values are asked again, and returns how many there were. */
    int forgetAutomatic();

    Page list(Set<Link.State> states, Order order, int offset, int limit);
}
