package dev.virga.languages.csvw;

import static dev.virga.languages.csvw.Graph.blank;
import static dev.virga.languages.csvw.Graph.csvw;
import static dev.virga.languages.csvw.Graph.rdf;
import static dev.virga.languages.csvw.Graph.triple;
import static dev.virga.languages.csvw.Links.ROW;

import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.Identifier;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TextFile;
import dev.virga.model.csvw.Derived;
import dev.virga.model.csvw.Derived.Range;
import dev.virga.model.csvw.UriTemplate;
import dev.virga.model.csvw.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for the rows of one table, as "Generating RDF from Tabular Data on the Web" has them. */
final class TableRules {
    private static final String INDEX = "#index";
    private static final String MEMBER = "#member";
    private static final Relation.File ROWS = new Relation.File();
    private static final Body EACH_ROW = new Body(ROWS, null, null);

    /**
     * @param first a cell's first position, if the rule is only for the rows in which the cell has a value
     * @param list a column with several values in a cell; each has its own rule, or their values would multiply
     */
    private record Body(
            Relation.File relation,
            @Nullable String first,
            @Nullable String list) {
        List<Condition> conditions() {
            return first == null
                    ? List.of()
                    : List.of(new Condition.Comparison(
                            new Condition.Variable(first), Condition.Comparator.EQUAL, new Condition.Text("0")));
        }
    }

    private final Table table;
    private final String label;
    private final Links links;
    private final Set<TermMap> subjects = new LinkedHashSet<>();
    private final Map<Body, Set<QuadMap>> heads = new LinkedHashMap<>();

    /** The {@code label} sets the table's blank nodes apart from all others */
    TableRules(Table table, String label) {
        this.table = table;
        this.label = label;
        links = new Links(table);
        table.fields().stream().filter(field -> !field.isSuppressed()).forEach(this::addCell);
    }

    /** What standard mode says about each row. */
    void addRows(TermMap node) {
        TermMap row = blank(label + "r", ROW);
        add(EACH_ROW, node, csvw("row"), row);
        add(EACH_ROW, row, Graph.TYPE, csvw("Row"));
        add(EACH_ROW, row, csvw("rownum"), new TermMap.Natural(ROW));
        add(EACH_ROW, row, csvw("url"), links.term(UriTemplate.parse("#row={_sourceRow}"), Map.of(), null));
        table.referenced("rowTitles").forEach(title -> addValues(row, csvw("title"), title));
        subjects.forEach(subject -> add(EACH_ROW, row, csvw("describes"), subject));
    }

    private void addCell(Field field) {
        TermMap subject = links.of(field, "aboutUrl", null).orElseGet(() -> blank(label + "s", ROW));
        TermMap predicate = links.of(field, "propertyUrl", null)
                .orElseGet(() -> Graph.iri(Urls.resolve(table.iri(), "#" + field.name())));
        subjects.add(subject);
        String cell = field.column().virtual() ? null : field.name();
        Optional<TermMap> link = links.of(field, "valueUrl", cell);
        if (link.isPresent()) {
            boolean unguarded = cell != null && link.get() instanceof TermMap.Constant;
            add(
                    unguarded ? new Body(ROWS, positions(field, Range.FIRST), null) : EACH_ROW,
                    subject,
                    predicate,
                    link.get());
        } else if (field.isOrderedList()) {
            addList(subject, predicate, field);
        } else {
            addValues(subject, predicate, field);
        }
    }

    private void addValues(TermMap subject, TermMap predicate, Field field) {
        Body body = field.column().separator() == null ? EACH_ROW : new Body(ROWS, null, field.name());
        add(body, subject, predicate, new TermMap.Natural(field.name()));
    }

    /** A list's nodes are named by row and position. The one at each index is followed by that of the next position. */
    private void addList(TermMap subject, TermMap predicate, Field field) {
        String list = label + "c" + table.fields().indexOf(field);
        TermMap node = blank(list, ROW, INDEX);
        add(EACH_ROW, subject, predicate, blank(list, ROW, positions(field, Range.FIRST)));
        add(each(field.name()), node, rdf("first"), new TermMap.Natural(MEMBER));
        add(each(positions(field, Range.AFTER_FIRST)), node, rdf("rest"), blank(list, ROW, MEMBER));
        add(EACH_ROW, blank(list, ROW, positions(field, Range.LAST)), rdf("rest"), rdf("nil"));
    }

    private String positions(Field field, Range range) {
        return links.reference(new Derived.Positions(field.name(), range));
    }

    private static Body each(String reference) {
        return new Body(ROWS.then(new Relation.Step.Each(reference)), null, null);
    }

    private void add(Body body, TermMap subject, TermMap predicate, TermMap object) {
        heads.computeIfAbsent(body, first -> new LinkedHashSet<>()).add(triple(subject, predicate, object));
    }

    /** A subject that is made of the whole primary key is likely to be a key as well. */
    DataFile source(TextFile file) {
        List<String> primary =
                table.referenced("primaryKey").stream().map(Field::name).toList();
        Map<String, Derived> derived = links.derived();
        List<List<String>> keys = new ArrayList<>(primary.isEmpty() ? List.of() : List.of(primary));
        subjects.stream()
                .flatMap(TableRules::variables)
                .filter(variable -> !primary.isEmpty()
                        && derived.get(variable) instanceof Derived.Expansion expansion
                        && expansion.template().names().containsAll(primary))
                .forEach(variable -> keys.add(List.of(variable)));
        return new DataFile(file, new FileFormat.Csvw(table.cells(derived)), table.encoding(), Set.of(""), keys);
    }

    List<Rule> rules(String source) {
        List<Rule> rules = new ArrayList<>();
        heads.forEach((body, head) -> {
            Stream<String> used = head.stream()
                    .flatMap(quad -> Stream.of(quad.subject(), quad.predicate(), quad.object()))
                    .flatMap(TableRules::variables);
            List<Atom.Binding> bindings = Stream.concat(used, Stream.ofNullable(body.first()))
                    .distinct()
                    .map(variable -> binding(variable, body.relation()))
                    .toList();
            rules.add(new Rule(
                    table.description().json().location(),
                    List.of(new Atom(source, body.relation(), bindings)),
                    body.conditions(),
                    List.copyOf(head)));
        });
        return rules;
    }

    private static Atom.Binding binding(String variable, Relation.File relation) {
        return switch (variable) {
            case ROW -> relation.equals(ROWS) ? new Atom.Ordinal(ROW) : new Atom.Parent(ROW);
            case INDEX -> new Atom.Index(INDEX);
            case MEMBER -> new Atom.Column(new Identifier(Relation.File.SELF, Identifier.Match.EXACT), MEMBER);
            default -> new Atom.Column(new Identifier(variable, Identifier.Match.EXACT), variable);
        };
    }

    private static Stream<String> variables(TermMap term) {
        if (term instanceof TermMap.Template template) {
            return template.parts().stream()
                    .flatMap(part -> part instanceof TermMap.Slot slot ? Stream.of(slot.variable()) : Stream.empty());
        }
        return term instanceof TermMap.Natural natural ? Stream.of(natural.variable()) : Stream.empty();
    }
}
