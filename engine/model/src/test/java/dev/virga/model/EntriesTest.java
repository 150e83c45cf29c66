package dev.virga.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EntriesTest {
    @Test
    void itHoldsWhatAMapDoesInOrderAndFindsItBothWays() {
        Map<List<String>, String> map = new LinkedHashMap<>();
        IntStream.range(0, 3000).forEach(i -> map.put(List.of("山" + i, i % 2 == 0 ? "" : "x"), "urn:" + i / 2));
        Entries entries = new Entries(map);
        assertThat(List.copyOf(entries.entrySet())).isEqualTo(List.copyOf(map.entrySet()));
        assertThat(map).allSatisfy((key, iri) -> assertThat(entries.get(key)).isEqualTo(iri));
        assertThat(entries.get(List.of("山1", ""))).isNull();
        assertThat(entries.keysOf("urn:7")).containsExactly(List.of("山14", ""), List.of("山15", "x"));
        assertThat(entries.keysOf("urn:")).isEmpty();
        assertThat(entries.isInjective()).isFalse();
    }

    @Test
    void manyKeysAreFoundAtOnce() {
        Entries entries = new Entries(
                IntStream.range(0, 1000).boxed().collect(Collectors.toMap(i -> List.of("k" + i), i -> "urn:" + i)));
        List<byte[]> iris = entries.getAll(IntStream.range(0, 2000)
                .mapToObj(i -> ("k" + i).getBytes(UTF_8))
                .toList());
        assertThat(iris.subList(0, 1000))
                .map(iri -> new String(iri, UTF_8))
                .isEqualTo(IntStream.range(0, 1000).mapToObj(i -> "urn:" + i).toList());
        assertThat(iris.subList(1000, 2000)).containsOnlyNulls();
    }

    @Test
    void noEntriesAreInjective() {
        Entries none = new Entries(Map.of());
        assertThat(none.get(List.of(""))).isNull();
        assertThat(none.isInjective()).isTrue();
    }
}
