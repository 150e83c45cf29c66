package dev.virga.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** The page that says which cases are left out. The suites run all others, so the page cannot go out of date. */
final class ConformancePage {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final List<List<String>> ROWS = rows();

    /** In the names of cases, a star stands for any text. */
    record Omission(String suite, String cases, String reason) {
        boolean covers(SuiteCase each) {
            return FilenameUtils.wildcardMatch(each.text("id"), cases);
        }
    }

    record Counts(String suite, int cases, int passed, int leftOut) {}

    private ConformancePage() {}

    static List<Counts> counts() {
        return ROWS.stream()
                .filter(row -> row.size() == 5)
                .map(row -> new Counts(
                        suite(row),
                        Integer.parseInt(row.get(2)),
                        Integer.parseInt(row.get(3)),
                        Integer.parseInt(row.get(4))))
                .toList();
    }

    static List<Omission> omissions(String suite) {
        return ROWS.stream()
                .filter(row -> row.size() == 3 && suite(row).equals(suite))
                .flatMap(row -> CODE.matcher(row.get(1))
                        .results()
                        .map(cases -> new Omission(suite, cases.group(1), row.get(2))))
                .toList();
    }

    static Optional<Omission> omission(String suite, SuiteCase each) {
        return omissions(suite).stream()
                .filter(omission -> omission.covers(each))
                .findFirst();
    }

    private static String suite(List<String> row) {
        return row.getFirst().replace("`", "");
    }

    /** The rows of the page's tables that begin with the name of a suite. */
    private static List<List<String>> rows() {
        try {
            return Files.readAllLines(Path.of("../../docs/conformance.md")).stream()
                    .filter(line -> line.startsWith("| `"))
                    .map(line -> Stream.of(line.substring(1).split("\\|"))
                            .map(String::strip)
                            .toList())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
