package dev.virga.model;

import static java.util.stream.Collectors.joining;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvReader.Line;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** The row of a table that names its columns. */
public final class Header {
    /** How many of a table's first rows, blank ones aside, are searched for its header. */
    public static final int SAMPLE = 40;

    private static final int MOST_LISTED = 5;
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern PLAIN = Pattern.compile("[!-~]*+");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final Location location;
    private final List<String> cells;
    private @Nullable List<String> loose;
    private final int named;

    public Header(Line row) {
        location = row.location();
        cells = row.cells();
        named = row.width();
    }

    /**
     * The position of the header among a table's first rows: the first that is too wide for a title, unless another has more
     * of the wanted names.
     */
    public static int find(List<Line> rows, List<String> wanted) {
        int[] widths = rows.stream()
                .mapToInt(Line::width)
                .filter(width -> width > 1)
                .sorted()
                .toArray();
        int usual = widths.length == 0 ? 0 : widths[widths.length / 2];
        int best = IntStream.range(0, rows.size() - 1)
                .filter(i -> 2 * rows.get(i).width() > usual)
                .findFirst()
                .orElse(0);
        int most = rows.isEmpty() ? 0 : new Header(rows.get(best)).count(wanted);
        long all = wanted.stream().distinct().count();
        for (int i = 0; i < rows.size() && most < all; i++) {
            int count = new Header(rows.get(i)).count(wanted);
            // A lone match may be a value that spells a missing column, unless a blank row sets the first apart.
            boolean likely = most == 0
                    && (count > 1
                            || (i == 1 && rows.get(i).number() > rows.getFirst().number() + 1));
            if (count > most && (likely || mayBeTitle(rows.subList(0, i), rows.get(i)))) {
                best = i;
                most = count;
            }
        }
        return best;
    }

    private static boolean mayBeTitle(List<Line> above, Line header) {
        return above.stream().allMatch(row -> filled(row) == 1 || filled(row) < filled(header));
    }

    private static long filled(Line row) {
        return row.cells().stream().filter(cell -> !cell.isBlank()).count();
    }

    /** How many of the names it has. */
    public int count(List<String> names) {
        return (int) names.stream()
                .distinct()
                .filter(name -> !matches(name).isEmpty())
                .count();
    }

    /** The positions of the columns that have a name letter for letter; failing that, whatever its case and spaces. */
    public List<Integer> matches(String name) {
        List<Integer> exact = positions(cells, name);
        if (!exact.isEmpty()) {
            return exact;
        }
        if (loose == null) {
            loose = cells.stream().map(Header::loose).toList();
        }
        return positions(loose, loose(name));
    }

    /** Why a name does not match exactly one column. */
    public Optional<VirgaException> fault(String name) {
        List<Integer> matches = matches(name);
        if (matches.isEmpty()) {
            return Optional.of(new VirgaException(
                    ErrorCode.UNKNOWN_COLUMN, location, "there is no column \"" + name + "\"; " + nearest(name)));
        }
        return matches.size() == 1
                ? Optional.empty()
                : Optional.of(
                        error("columns " + matches.stream().map(this::column).collect(joining(" and "))
                                + " all match the name " + name + " in a rule; rename all but one"));
    }

    /** Says so if a name matches its column only loosely. */
    public Optional<VirgaException> repair(String name) {
        List<Integer> matches = matches(name);
        return matches.size() == 1 && !cells.contains(name)
                ? Optional.of(error("column " + column(matches.getFirst()) + " matches the name \"" + name
                        + "\" only if case and spaces are ignored; spell them alike"))
                : Optional.empty();
    }

    /** Says so if there are rows above it, which were taken for a title. */
    public Optional<VirgaException> titleRepair(List<Line> title) {
        return title.stream()
                .findFirst()
                .map(first -> new VirgaException(
                        ErrorCode.INVALID_PROJECT,
                        first.location(),
                        "the header is on line " + location.line()
                                + ", and what stands above it is taken for a title; remove that"));
    }

    public List<String> cells() {
        return cells;
    }

    public boolean isEmpty() {
        return named == 0;
    }

    public Location location() {
        return location;
    }

    /** Fails if a row that is not blank lacks a cell for a named column, or has a value beyond the last column. */
    public void checkWidth(Line row) {
        int size = row.cells().size();
        if (size == cells.size() || row.width() == 0 || (size >= named && row.width() <= cells.size())) {
            return;
        }
        String remedy = size < named
                ? "give every row a cell for each column, even an empty one; column " + column(size) + " has none"
                : "put a cell that holds the delimiter in double quotes, or give column " + row.width() + " a name";
        throw new VirgaException(
                ErrorCode.INVALID_DATA,
                row.location(),
                "this row has " + size + (size == 1 ? " cell" : " cells") + ", but the header on line "
                        + location.line() + " has " + cells.size() + "; " + remedy);
    }

    private String nearest(String name) {
        List<String> names =
                cells.stream().filter(cell -> !cell.isBlank()).distinct().toList();
        boolean few = names.size() <= MOST_LISTED;
        return names.stream()
                .sorted(Comparator.comparingInt(cell ->
                        few ? 0 : LevenshteinDistance.getDefaultInstance().apply(loose(name), loose(cell))))
                .limit(MOST_LISTED)
                .collect(joining("\", \"", few ? "the columns are \"" : "the nearest are \"", "\""));
    }

    private String column(int position) {
        return (position + 1) + " (\"" + cells.get(position) + "\")";
    }

    private VirgaException error(String detail) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, location, detail);
    }

    private static List<Integer> positions(List<String> names, String name) {
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(name))
                .boxed()
                .toList();
    }

    private static String loose(String name) {
        if (PLAIN.matcher(name).matches()) {
            return name.toLowerCase(Locale.ROOT);
        }
        String visible = INVISIBLE
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("");
        return SPACES.matcher(visible.strip())
                .replaceAll(" ")
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }
}
