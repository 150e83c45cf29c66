package dev.virga.runtime.dump;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.model.Iris;
import dev.virga.model.TermType;
import dev.virga.planner.place.Statement;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.term.Shape;
import dev.virga.runtime.row.Cell;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidityTest {
    @ParameterizedTest
    @CsvSource({"'', a:/%#0 |?=<", "integer, -+.01e ", "decimal, -+.01e ", "double, -+.01e ", "float, -.09"})
    void theShortCutsAgreeWithTheFullTests(String datatype, String alphabet) {
        TermType type = datatype.isEmpty() ? TermType.IRI : TermType.xsd(datatype);
        Predicate<Cell> valid = Validity.of(
                new Statement.Recipe(type, Statement.NONE, Shape.of(Expressions.text("")), List.of(), true));
        Random random = new Random(1);
        Stream<String> anyCharacter =
                IntStream.range(1, 200).mapToObj(c -> (datatype.isEmpty() ? "a:" : "1") + (char) c);
        Stream<String> mixed = Stream.generate(() -> random.ints(random.nextInt(6), 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(joining()));
        Stream.concat(anyCharacter, mixed.limit(2_000)).forEach(text -> {
            Cell cell = new Cell();
            cell.reset(type);
            cell.append(text.getBytes(UTF_8));
            assertThat(valid.test(cell))
                    .as(text)
                    .isEqualTo(
                            datatype.isEmpty()
                                    ? Iris.isValid(text)
                                    : type.node(text).getLiteralDatatype().isValid(text));
        });
    }
}
