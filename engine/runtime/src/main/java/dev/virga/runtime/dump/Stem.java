package dev.virga.runtime.dump;

import dev.virga.planner.place.Sweep;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Mould;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Those quads of a sweep that have one subject, and either all can repeat or none can. A row is packed once for all of them. */
final class Stem {
    final int number;
    final boolean repeats;

    /** Whether one row can give a quad twice. */
    final boolean overlapsItself;

    final Mould subject;
    final Leaf[] leaves;

    /** The sweep's columns that the quads use. */
    final int[] columns;

    /** A quad, ready to be made. */
    static final class Leaf {
        final Sweep.Quad quad;
        final int[] required;
        final int[] varying;
        final Mould[] moulds;
        final List<Predicate<Cell>> validity;

        /** Null where the term has slots, or may be invalid. Shared between threads, and never changed. */
        final @Nullable Cell[] constants;

        private Leaf(Sweep.Quad quad) {
            this.quad = quad;
            required = numbers(quad.required().stream());
            varying = numbers(quad.overlap().varying().stream());
            moulds = quad.terms().stream().map(Mould::new).toArray(Mould[]::new);
            validity = Lists.map(quad.terms(), Validity::of);
            constants = new @Nullable Cell[moulds.length];
            for (int position = 0; position < moulds.length; position++) {
                if (moulds[position].slots() == 0 && !moulds[position].recipe().suspect()) {
                    Cell constant = new Cell();
                    moulds[position].start(constant);
                    constant.markValid();
                    constants[position] = constant;
                }
            }
        }

        boolean isIn(byte[][] row) {
            for (int column : required) {
                if (row[column] == null) {
                    return false;
                }
            }
            return true;
        }
    }

    private Stem(int number, List<Sweep.Quad> quads) {
        this.number = number;
        repeats = quads.getFirst().overlap().repeats();
        overlapsItself = quads.stream().map(Sweep.Quad::overlap).distinct().count() < quads.size();
        leaves = quads.stream().map(Leaf::new).toArray(Leaf[]::new);
        subject = leaves[0].moulds[0];
        columns =
                numbers(quads.stream().flatMap(quad -> quad.required().stream()).distinct());
    }

    /** Numbered from {@code first}. */
    static List<Stem> of(Sweep sweep, int first) {
        List<Stem> stems = new ArrayList<>();
        for (List<Sweep.Quad> quads : Lists.groups(
                sweep.quads(),
                quad -> List.of(quad.terms().getFirst(), quad.overlap().repeats()))) {
            stems.add(new Stem(first + stems.size(), quads));
        }
        return stems;
    }

    private static int[] numbers(Stream<Integer> numbers) {
        return numbers.mapToInt(Integer::intValue).toArray();
    }

    boolean hasQuadIn(byte[][] row) {
        for (Leaf leaf : leaves) {
            if (leaf.isIn(row)) {
                return true;
            }
        }
        return false;
    }
}
