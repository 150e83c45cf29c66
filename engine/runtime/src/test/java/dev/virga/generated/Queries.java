package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import dev.virga.reference.Reference;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;

/** Random queries of every form over one graph. */
final class Queries {
    private static final String PREFIXES =
            "PREFIX ex: <http://ex.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

    private final Dice dice;
    private final Reference reference;
    private final List<Node> graphs;

    Queries(Dice dice, Reference reference) {
        this.dice = dice;
        this.reference = reference;
        graphs = reference.quads().stream()
                .filter(quad -> !quad.isDefaultGraph())
                .map(Quad::getGraph)
                .distinct()
                .toList();
    }

    String next() {
        boolean ownDataset = !graphs.isEmpty() && dice.percent(12);
        List<Node> merged = ownDataset ? dice.some(graphs, 1, 3) : List.of(Quad.defaultGraphIRI);
        List<Node> named = ownDataset ? dice.some(graphs, 0, 2) : graphs;
        String from = ownDataset ? clauses("FROM ", merged) + clauses("FROM NAMED ", named) : "";

        Names names = new Names(dice);
        Patterns patterns = new Patterns(
                dice,
                names,
                quadsIn(merged).stream().map(Quad::asTriple).toList(),
                quadsIn(named),
                group -> reference.answer(
                        PREFIXES + "SELECT * " + from + "{ " + group + " } LIMIT " + (Patterns.MOST_ROWS + 1)));
        Pattern pattern = patterns.group(Pattern.UNIT, 2, dice.between(0, 4));
        String where = from + "WHERE { " + pattern.text() + " }";
        return PREFIXES
                + dice.either(34, () -> new Selects(dice, names, patterns).over(pattern, from))
                        .or(2, () -> "ASK " + where)
                        .or(3, () -> "CONSTRUCT { " + template(pattern) + " } " + where)
                        .or(
                                2,
                                () -> "DESCRIBE "
                                        + dice.pick(position(pattern), "<http://ex.org/a/1> " + position(pattern)) + " "
                                        + where)
                        .roll();
    }

    /** Its variables may be unbound, or hold terms that cannot stand where they do. */
    private String template(Pattern pattern) {
        boolean fewRows = pattern.rows().size() < 20;
        return String.join(
                " ",
                dice.repeat(
                        1,
                        3,
                        i -> (fewRows && dice.percent(15) ? "_:made" : position(pattern)) + " "
                                + (dice.percent(85) ? dice.pick("ex:q", "ex:r") : position(pattern)) + " "
                                + position(pattern) + " ."));
    }

    private String position(Pattern pattern) {
        return pattern.exactVariables().isEmpty() || dice.percent(10)
                ? "<http://ex.org/a/2>"
                : "?" + dice.pick(pattern.exactVariables());
    }

    private List<Quad> quadsIn(List<Node> names) {
        return reference.quads().stream()
                .filter(quad -> names.contains(quad.getGraph()))
                .toList();
    }

    private static String clauses(String keyword, List<Node> graphs) {
        return graphs.stream()
                .map(graph -> keyword + NodeFmtLib.strNT(graph) + " ")
                .collect(joining());
    }
}
