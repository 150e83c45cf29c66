package dev.virga.planner.plan;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Changed copies of immutable lists and maps, in order. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> plus(List<T> list, T last) {
        return concat(list, List.of(last));
    }

    public static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    public static <T> List<T> without(List<T> list, T element) {
        return list.stream().filter(other -> !other.equals(element)).toList();
    }

    public static <T, R> List<R> map(Collection<T> list, Function<T, R> change) {
        return list.stream().map(change).toList();
    }

    public static <K, V, R> Map<K, R> mapValues(Map<K, V> map, Function<V, R> change) {
        Map<K, R> changed = new LinkedHashMap<>();
        map.forEach((key, value) -> changed.put(key, change.apply(value)));
        return changed;
    }

    public static <T, K> Collection<List<T>> groups(Collection<T> list, Function<T, K> key) {
        return list.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public static <T, R> List<R> flatMap(Collection<T> list, Function<T, List<R>> change) {
        return list.stream().flatMap(element -> change.apply(element).stream()).toList();
    }

    public static <T> List<T> only(Collection<? super T> list, Class<T> kind) {
        return list.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public static <K, V> Map<K, V> zip(List<K> keys, List<V> values) {
        Map<K, V> map = new LinkedHashMap<>();
        IntStream.range(0, keys.size()).forEach(i -> map.put(keys.get(i), values.get(i)));
        return map;
    }
}
