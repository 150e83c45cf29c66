package dev.virga.runtime.execute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.virga.model.Relation.View;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.row.Tuples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a view, made from those of its plan as they stream by. At most two of those are held. */
abstract class ViewRows implements Tuples {
    private final Tuples input;
    private final int width;
    List<byte[]> row = List.of();
    long position;

    private ViewRows(Tuples input, int width) {
        this.input = input;
        this.width = width;
    }

    static Tuples of(Table table, Tuples input) {
        Table.View view = (Table.View) table.origin();
        List<String> names = Lists.map(table.columns(), Table.Column::name);
        int width = view.rows().columns().size();
        return switch (view.operation()) {
            case View.Rank rank -> new Ranked(input, width, Lists.map(rank.group(), names::indexOf));
            case View.Unnest unnest -> new Unnested(input, width, names.indexOf(unnest.list()));
        };
    }

    /** The input's next row; empty at its end. */
    final List<byte[]> read() {
        return input.next()
                ? IntStream.range(0, width)
                        .mapToObj(column -> requireNonNull(input.form(column)))
                        .toList()
                : List.of();
    }

    /** The last column, which differs between operations. */
    abstract Object own();

    @Override
    public final byte[] form(int column) {
        return switch (column - width) {
            case 0 -> bytes(position);
            case 1 -> bytes(position - 1);
            case 2 -> bytes(own());
            default -> row.get(column);
        };
    }

    private static byte[] bytes(Object value) {
        return value.toString().getBytes(UTF_8);
    }

    @Override
    public final void close() {
        input.close();
    }

    /** Reads one row ahead, to see where a group ends. */
    private static final class Ranked extends ViewRows {
        private final List<Integer> group;
        private List<byte[]> following = List.of();
        private boolean last = true;

        Ranked(Tuples input, int width, List<Integer> group) {
            super(input, width);
            this.group = group;
        }

        @Override
        public boolean next() {
            row = position == 0 ? read() : following;
            if (row.isEmpty()) {
                return false;
            }
            following = read();
            position = last ? 1 : position + 1;
            last = following.isEmpty()
                    || !group.stream().allMatch(column -> Arrays.equals(row.get(column), following.get(column)));
            return true;
        }

        @Override
        Object own() {
            return last;
        }
    }

    private static final class Unnested extends ViewRows {
        private static final JsonFactory JSON = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();

        private final int list;
        private final List<String> members = new ArrayList<>();

        Unnested(Tuples input, int width, int list) {
            super(input, width);
            this.list = list;
        }

        @Override
        public boolean next() {
            while (position == members.size()) {
                row = read();
                if (row.isEmpty()) {
                    return false;
                }
                position = 0;
                parse(row.get(list));
            }
            position++;
            return true;
        }

        private void parse(byte[] array) {
            members.clear();
            try (JsonParser parser = JSON.createParser(array)) {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (token == JsonToken.VALUE_STRING) {
                        members.add(parser.getText());
                    }
                }
            } catch (IOException malformed) {
                throw new UncheckedIOException("Virga writes every list that it unnests", malformed);
            }
        }

        @Override
        Object own() {
            return members.get((int) position - 1);
        }
    }
}
