package dev.virga.files.csvw;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Header;
import dev.virga.model.csvw.Column;
import dev.virga.model.csvw.TableDescription;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Where the described columns stand in a file. CSVW goes by position alone, which would misread a file whose columns were
 * moved. So a column is looked for by its titles and its name first.
 */
final class Layout {
    static final int NOWHERE = -1;

    /** A column and its position from 0, which is {@link #NOWHERE} if it is virtual or has a fault. */
    record Place(Column column, int position, Optional<VirgaException> fault) {}

    private final TableDescription table;
    private final List<Column> columns;
    private final List<Line> lines;
    private final Header header;
    private final Map<Column, Integer> positions = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<VirgaException> repairs = new ArrayList<>();

    Layout(TableDescription table, List<Line> lines) {
        this.table = table;
        this.lines = lines;
        columns = table.columns().stream().filter(column -> !column.virtual()).toList();
        header = new Header(table.dialect().headerRows() == 0 ? lines.getFirst().numbered() : lines.getFirst());
        placeBy(Column::titles, true);
        placeBy(Column::spellings, true);
        placeBy(Column::spellings, false);
        placeTheRest();
    }

    private void placeBy(Function<Column, List<String>> names, boolean exactly) {
        for (Line line : lines) {
            Header titles = new Header(line);
            for (Column column : columns) {
                for (String name : names.apply(column)) {
                    if (!positions.containsKey(column)
                            && (!exactly || line.cells().contains(name))) {
                        place(column, name, titles);
                    }
                }
            }
        }
    }

    /**
     * A column at its own position needs no repair, since CSVW would put it there anyway. If the header has its title
     * twice, the metadata must have that twice as well.
     */
    private void place(Column column, String name, Header titles) {
        List<Integer> matches = titles.matches(name);
        int own = columns.indexOf(column);
        boolean unmoved = matches.contains(own)
                && matches.stream()
                        .allMatch(i ->
                                i < columns.size() && columns.get(i).spellings().contains(name));
        if (unmoved) {
            positions.put(column, own);
        } else if (matches.size() == 1 && !positions.containsValue(matches.getFirst())) {
            positions.put(column, matches.getFirst());
            titles.repair(name).ifPresent(repairs::add);
        }
    }

    /** A column that has only a number takes what is left. Any other keeps its position if nothing has moved. */
    private void placeTheRest() {
        List<String> cells = lines.getFirst().cells();
        boolean unmoved =
                positions.entrySet().stream().allMatch(found -> columns.indexOf(found.getKey()) == found.getValue())
                        && lines.getFirst().width() <= columns.size();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (positions.containsKey(column) || isAmbiguous(column)) {
                continue;
            }
            boolean fits = table.dialect().headerRows() == 0 || columns.size() <= cells.size();
            if (unmoved && fits && i < cells.size()) {
                positions.put(column, i);
                if (!column.titles().isEmpty() && !cells.get(i).isBlank()) {
                    warnings.add(header.location() + ": column " + (i + 1) + " is headed \"" + cells.get(i)
                            + "\", but the metadata has \"" + column.titles().getFirst()
                            + "\"; they are taken to be the same");
                }
            } else if (column.titles().isEmpty() && column.name().equals(Column.numbered(i))) {
                IntStream.range(0, cells.size())
                        .filter(free -> !positions.containsValue(free))
                        .findFirst()
                        .ifPresent(free -> positions.put(column, free));
            }
        }
    }

    private boolean isAmbiguous(Column column) {
        return column.spellings().stream().anyMatch(name -> header.matches(name).size() > 1);
    }

    /** The column that a mapping means. The metadata's spellings outrank the header's. */
    Place find(String reference) {
        Optional<Column> named = table.columns().stream()
                .filter(column -> column.name().equals(reference))
                .findFirst()
                .or(() -> table.columns().stream()
                        .filter(column -> column.spellings().contains(reference))
                        .findFirst());
        if (named.isPresent()) {
            return place(named.get());
        }
        if (header.fault(reference).isEmpty()) {
            header.repair(reference).ifPresent(repairs::add);
            int position = header.matches(reference).getFirst();
            Column column = columns.stream()
                    .filter(described -> positions.getOrDefault(described, NOWHERE) == position)
                    .findFirst()
                    .orElse(table.undescribed());
            return new Place(column, position, Optional.empty());
        }
        return header.matches(reference).isEmpty()
                ? findLoosely(reference)
                : new Place(table.undescribed(), NOWHERE, header.fault(reference));
    }

    private Place findLoosely(String reference) {
        List<String> names = table.columns().stream().map(Column::name).toList();
        Header described = new Header(new Line(header.location(), 0, names));
        if (described.fault(reference).isEmpty()) {
            described.repair(reference).ifPresent(repairs::add);
            return place(table.columns().get(described.matches(reference).getFirst()));
        }
        List<String> all = new ArrayList<>(lines.getFirst().cells());
        all.addAll(names);
        return new Place(
                table.undescribed(), NOWHERE, new Header(new Line(header.location(), 0, all)).fault(reference));
    }

    Place place(Column column) {
        int position = positions.getOrDefault(column, NOWHERE);
        if (position != NOWHERE || column.virtual()) {
            return new Place(column, position, Optional.empty());
        }
        String title = column.spellings().getFirst();
        Optional<VirgaException> fault = table.dialect().headerRows() == 0 ? Optional.empty() : header.fault(title);
        return new Place(
                column,
                NOWHERE,
                fault.or(() -> Optional.of(new VirgaException(
                        ErrorCode.UNKNOWN_COLUMN,
                        header.location(),
                        "the file has no column left for \"" + title + "\", which the metadata describes"))));
    }

    List<String> warnings() {
        return warnings;
    }

    List<VirgaException> repairs() {
        return repairs;
    }
}
