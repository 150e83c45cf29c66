package dev.virga.runtime.execute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.virga.Report;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Iris;
import dev.virga.model.QuadMap;
import dev.virga.model.TermType;
import dev.virga.planner.place.Planner;
import dev.virga.planner.place.Program;
import dev.virga.planner.place.Statement;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Every quad of the graph, once. It skips those with an invalid IRI, keeps ill-typed literals, and counts both. */
public final class Dump implements Rows {
    private static final int MOST_EXAMPLES = 10;
    private static final int GRAPH = 3;
    private static final byte[] DEFAULT_GRAPH = QuadMap.DEFAULT_GRAPH_IRI.getBytes(UTF_8);

    private final Execution execution;
    private final Iterator<Program> programs;
    private final boolean strict;
    private final List<String> examples = new ArrayList<>();
    private @Nullable Part part;
    private long quads;
    private long invalidIris;
    private long illTypedLiterals;

    /** {@code suspects} are the columns whose terms the planner could not prove valid. */
    private record Part(Rows rows, List<Integer> suspects, List<Location> rules) {}

    public Dump(Execution execution, List<Program> programs, boolean strict) {
        this.execution = execution;
        this.programs = programs.iterator();
        this.strict = strict;
    }

    @Override
    public List<String> variables() {
        return Lists.map(Planner.QUAD, Var::getVarName);
    }

    @Override
    public boolean next() {
        while (part != null || programs.hasNext()) {
            if (part == null) {
                part = start(programs.next());
            }
            if (!part.rows().next()) {
                close();
            } else if (admits(part)) {
                Cell graph = cell(GRAPH);
                if (Arrays.equals(graph.bytes(), 0, graph.length(), DEFAULT_GRAPH, 0, DEFAULT_GRAPH.length)) {
                    graph.reset(null);
                }
                quads++;
                return true;
            }
        }
        return false;
    }

    private Part start(Program program) {
        List<Statement> statements = program.statements();
        List<Integer> suspects = IntStream.rangeClosed(0, GRAPH)
                .filter(column -> statements.stream()
                        .flatMap(statement ->
                                statement.recipes().getOrDefault(Planner.QUAD.get(column), List.of()).stream())
                        .anyMatch(Statement.Recipe::suspect))
                .boxed()
                .toList();
        return new Part(execution.rows(program, Planner.QUAD), suspects, Lists.flatMap(statements, Statement::rules));
    }

    private boolean admits(Part current) {
        for (int column : current.suspects()) {
            Cell term = cell(column);
            if (TermType.IRI.equals(term.type()) && !Iris.isValid(term.text())) {
                invalidIris++;
                report(current, "<" + term.text() + "> is not a valid IRI");
                return false;
            }
        }
        Cell object = cell(2);
        if (current.suspects().contains(2)
                && object.type() instanceof TermType.Typed(String datatype)
                && !TypeMapper.getInstance().getSafeTypeByName(datatype).isValid(object.text())) {
            illTypedLiterals++;
            report(current, "\"" + object.text() + "\" is not a valid <" + datatype + ">");
        }
        return true;
    }

    private void report(Part current, String fault) {
        if (strict || examples.size() < MOST_EXAMPLES) {
            List<Location> others = current.rules().subList(1, current.rules().size());
            String detail = others.isEmpty()
                    ? fault
                    : fault + "; it may also come from "
                            + others.stream().map(Location::toString).collect(joining(", "));
            VirgaException failure =
                    new VirgaException(ErrorCode.INVALID_DATA, current.rules().getFirst(), detail);
            if (strict) {
                throw failure;
            }
            examples.add(failure.getMessage());
        }
    }

    @Override
    public Cell cell(int column) {
        return requireNonNull(part).rows().cell(column);
    }

    @Override
    public void close() {
        if (part != null) {
            part.rows().close();
            part = null;
        }
    }

    /** {@code earlier} are the faults that were found before the dump began. */
    public Report report(List<String> earlier, List<String> warnings) {
        return new Totals(quads, invalidIris, illTypedLiterals, Lists.concat(earlier, examples), warnings);
    }

    private record Totals(
            long quads, long invalidIris, long illTypedLiterals, List<String> examples, List<String> warnings)
            implements Report {}
}
