package dev.virga.files.csvw;

import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.files.csvw.Layout.Place;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.DataFile;
import dev.virga.model.TermType;
import dev.virga.model.csvw.Derived;
import dev.virga.model.csvw.Rows;
import dev.virga.model.csvw.TableDescription;
import dev.virga.model.csvw.UriTemplate;
import dev.virga.model.csvw.Urls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file, with their cells parsed as CSVW metadata says. Only the cells in use are parsed. */
public final class DescribedRecords implements Records {
    /** For each column, so that one bad column does not hide the next. */
    private static final int MOST_WARNINGS = 3;

    private record Reference(Supplier<List<Value>> values, List<TermType> types, Optional<VirgaException> fault) {}

    /** A column in use, with its values in the present row. */
    private final class Cell {
        private final Place place;
        private final Cells parser;
        private List<Value> values = List.of();
        private long problems;

        Cell(Place place) {
            this.place = place;
            parser = new Cells(place.column(), file.nulls());
        }

        void read(Line row) {
            int position = place.position();
            if (place.fault().isEmpty()) {
                String text =
                        position != Layout.NOWHERE && position < row.cells().size()
                                ? row.cells().get(position)
                                : "";
                values = parser.parse(text, problem -> {
                    if (++problems <= MOST_WARNINGS) {
                        warnings.add(row.location() + ": " + this + ": " + problem);
                    }
                });
            }
        }

        @Override
        public String toString() {
            int position = place.position();
            String title = position == Layout.NOWHERE
                    ? ""
                    : rows.headers().getFirst().cells().get(position);
            return "column "
                    + (position == Layout.NOWHERE
                            ? ""
                            : position + 1 + table.dialect().skipColumns() + " ") + "(\""
                    + (title.isBlank() ? place.column().name() : title) + "\")";
        }
    }

    private final DataFile file;
    private final TableDescription table;
    private final Rows rows;
    private final Layout layout;
    private final List<Cell> cells = new ArrayList<>();
    private final List<Reference> references;
    private final List<String> warnings = new ArrayList<>();
    private long number;
    private long sourceNumber;

    private DescribedRecords(DataFile file, TableDescription table, List<String> references) {
        this.file = file;
        this.table = table;
        List<String> named = references.stream()
                .filter(name -> !table.derived().containsKey(name))
                .toList();
        rows = new Rows(file.file(), table.dialect(), file.encoding(), table.columns(), named);
        layout = new Layout(table, rows.headers());
        this.references = references.stream().map(this::reference).toList();
    }

    public static Records open(DataFile file, TableDescription table, List<String> references) {
        return new DescribedRecords(file, table, references);
    }

    private Reference reference(String name) {
        return switch (table.derived().get(name)) {
            case null -> {
                Cell cell = cell(name);
                yield new Reference(() -> cell.values, cell.parser.types(), cell.place.fault());
            }
            case Derived.Positions positions -> {
                Cell cell = cell(positions.column());
                yield new Reference(
                        () -> positions.range().of(positions(cell)), List.of(TermType.STRING), cell.place.fault());
            }
            case Derived.Expansion expansion -> expansion(expansion);
        };
    }

    private static List<Value> positions(Cell cell) {
        return IntStream.range(0, cell.values.size())
                .mapToObj(i -> new Value(Integer.toString(i)))
                .toList();
    }

    private Reference expansion(Derived.Expansion expansion) {
        Map<String, Cell> used = new HashMap<>();
        table.columns().stream()
                .filter(column -> column.name().equals(expansion.cell())
                        || expansion.template().names().contains(column.name()))
                .forEach(column -> used.put(column.name(), cell(column.name())));
        Cell guard = used.get(expansion.cell());
        Supplier<List<Value>> values = () -> {
            if (guard != null && guard.values.isEmpty()) {
                return List.of();
            }
            String url = expansion.template().expand(name -> variable(name, used.get(name), expansion));
            return List.of(new Value(expansion.base() == null ? url : Urls.resolve(expansion.base(), url)));
        };
        return new Reference(
                values,
                List.of(TermType.STRING),
                used.values().stream()
                        .flatMap(cell -> cell.place.fault().stream())
                        .findFirst());
    }

    private List<String> variable(String name, @Nullable Cell cell, Derived.Expansion expansion) {
        if (cell != null) {
            return cell.values.stream().map(Value::text).toList();
        }
        return switch (name) {
            case UriTemplate.ROW -> List.of(Long.toString(number));
            case UriTemplate.SOURCE_ROW -> List.of(Long.toString(sourceNumber));
            default -> Stream.ofNullable(expansion.constants().get(name)).toList();
        };
    }

    private Cell cell(String reference) {
        Place place = layout.find(reference);
        return cells.stream()
                .filter(cell -> cell.place.equals(place))
                .findFirst()
                .orElseGet(() -> {
                    cells.add(new Cell(place));
                    return cells.getLast();
                });
    }

    @Override
    public boolean next() {
        Line row = rows.next();
        if (row == null) {
            return false;
        }
        number++;
        sourceNumber = row.number();
        cells.forEach(cell -> cell.read(row));
        return true;
    }

    @Override
    public List<Value> values(int reference) {
        return references.get(reference).values().get();
    }

    @Override
    public List<TermType> types(int reference) {
        return references.get(reference).types();
    }

    @Override
    public Optional<VirgaException> fault(int reference) {
        return references.get(reference).fault();
    }

    @Override
    public List<VirgaException> repairs() {
        return Stream.concat(rows.titleRepair().stream(), layout.repairs().stream())
                .toList();
    }

    @Override
    public List<String> warnings() {
        List<String> more = cells.stream()
                .filter(cell -> cell.problems > MOST_WARNINGS)
                .map(cell -> file.file().name() + ": " + cell + " has " + cell.problems + " such faults in all")
                .toList();
        return Stream.of(rows.warnings(), layout.warnings(), warnings, more)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void close() {
        rows.close();
    }
}
