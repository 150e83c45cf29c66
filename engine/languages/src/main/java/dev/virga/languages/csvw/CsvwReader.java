package dev.virga.languages.csvw;

import static dev.virga.languages.csvw.Document.NO_BASE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.languages.csvw.Description.Role;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.DataFile;
import dev.virga.model.Iris;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TextFile;
import dev.virga.model.csvw.Urls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads a file of CSVW metadata. The {@link Surroundings} must find files beside it. */
public final class CsvwReader {
    private final Document document;
    private final Description group;
    private final List<Description> tables;

    private CsvwReader(TextFile metadata, Surroundings surroundings) {
        Json root = Json.parse(metadata, surroundings::warn);
        document = new Document(root, iri(metadata, surroundings), surroundings);
        if (root.find("tables").isPresent()) {
            group = Description.of(Role.TABLE_GROUP, root, document, null);
            tables = group.objects("tables").stream()
                    .map(table -> group.child(Role.TABLE, table))
                    .toList();
        } else {
            group = new Description(root.emptied(), document, null);
            tables = List.of(group.child(Role.TABLE, root));
        }
        if (tables.isEmpty()) {
            throw root.error("'tables' must be an array with at least one table");
        }
    }

    /** The base IRI is that of the project's folder, unless it is the metadata's own. */
    private static String iri(TextFile metadata, Surroundings surroundings) {
        String base = Objects.requireNonNullElse(surroundings.baseIri(), NO_BASE);
        String path = Urls.encode(metadata.name().replace('\\', '/'), Urls.NOT_IN_IRI);
        String name = path.substring(path.lastIndexOf('/') + 1);
        boolean outside = path.startsWith("/") || path.startsWith("../") || Iris.isAbsolute(path);
        return base.endsWith("/" + name) ? base : Urls.resolve(base, "./" + (outside ? name : path));
    }

    /** The metadata as a mapping in itself. Minimal mode leaves out what standard mode says about tables and rows. */
    public static List<Rule> read(TextFile metadata, boolean minimal, Surroundings surroundings) {
        String label = UUID.nameUUIDFromBytes(metadata.name().getBytes(UTF_8)).toString();
        CsvwReader reader = new CsvwReader(metadata, surroundings);
        List<Rule> rules = reader.rules(label.substring(0, 8), minimal, surroundings);
        if (surroundings.baseIri() == null && rules.stream().anyMatch(CsvwReader::lacksBase)) {
            reader.document.warn(
                    reader.document.root(),
                    "with no base IRI, the IRIs of tables and columns start with " + NO_BASE
                            + "; give the project one");
        }
        return rules;
    }

    private static boolean lacksBase(Rule rule) {
        return rule.head().stream()
                .flatMap(quad -> Stream.of(quad.subject(), quad.predicate(), quad.object()))
                .anyMatch(term -> term instanceof TermMap.Constant constant
                        ? constant.node().isURI() && constant.node().getURI().startsWith(NO_BASE)
                        : term instanceof TermMap.Template template
                                && template.parts().getFirst() instanceof TermMap.Text start
                                && start.text().startsWith(NO_BASE));
    }

    private List<Rule> rules(String label, boolean minimal, Surroundings surroundings) {
        List<Table> all = tables.stream().map(Table::read).toList();
        all.forEach(table -> ForeignKeys.check(table, all));
        List<Rule> rules = new ArrayList<>();
        Annotations annotations = new Annotations(document, label);
        TermMap groupNode = annotations.describe(group, "TableGroup");
        warnOfTransformations(group);
        for (Table table : all.stream().filter(table -> !table.isSuppressed()).toList()) {
            warnOfTransformations(table.description());
            TermMap node = annotations.describe(table.description(), "Table");
            annotations.add(groupNode, Graph.csvw("table"), node);
            annotations.add(node, Graph.csvw("url"), Graph.iri(table.iri()));
            TextFile file = document.file(table.url());
            TableRules rows = new TableRules(table.completed(file), label + "t" + all.indexOf(table));
            if (!minimal) {
                rows.addRows(node);
            }
            rules.addAll(rows.rules(surroundings.source(rows.source(file))));
        }
        if (!minimal) {
            rules.add(new Rule(document.root().location(), List.of(), List.of(), annotations.triples()));
        }
        return rules;
    }

    private static void warnOfTransformations(Description holder) {
        for (Json transformation : holder.objects("transformations")) {
            Description script = holder.child(Role.TRANSFORMATION, transformation);
            holder.document().ignore(script.json(), "a transformation is for other programs to run");
        }
    }

    /** Whether one of the metadata's tables has the URL of a file. */
    public static boolean describes(TextFile metadata, TextFile file, Surroundings surroundings) {
        return new CsvwReader(metadata, surroundings).tableFor(file, metadata).isPresent();
    }

    /**
     * A file, read as the metadata describes it. Its own delimiter and encoding outrank the metadata's. Metadata with one
     * table describes the file whatever its URL is.
     */
    public static DataFile describe(DataFile file, TextFile metadata, Surroundings surroundings) {
        CsvwReader reader = new CsvwReader(metadata, surroundings);
        Json root = reader.document.root();
        String delimiter = Table.dialectOf(file, root).delimiter();
        Table table = Table.read(
                reader.tables.size() == 1
                        ? reader.tables.getFirst()
                        : reader.tableFor(file.file(), metadata)
                                .orElseThrow(() -> root.error("exactly one of the tables must have the url of "
                                        + file.file().name() + "; they have "
                                        + String.join(
                                                ", ",
                                                reader.tables.stream()
                                                        .map(CsvwReader::url)
                                                        .toList()))));
        return table.describe(file, delimiter);
    }

    /** The one table whose URL leads to the file; or else the one whose URL ends in its name and leads to no other file. */
    private Optional<Description> tableFor(TextFile file, TextFile metadata) {
        Path wanted = file.path().toAbsolutePath().normalize();
        Path beside = metadata.path().toAbsolutePath();
        return Stream.<Predicate<Path>>of(
                        wanted::equals,
                        path -> Objects.equals(path.getFileName(), wanted.getFileName()) && !file.canSee(path))
                .map(test -> tables.stream()
                        .filter(table -> test.test(
                                beside.resolveSibling(document.path(url(table))).normalize()))
                        .toList())
                .filter(found -> found.size() == 1)
                .map(List::getFirst)
                .findFirst();
    }

    private static String url(Description table) {
        return table.text("url").orElse("");
    }
}
