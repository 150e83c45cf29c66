package dev.virga.planner.place;

import static java.util.stream.Collectors.joining;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.stage.Tabulation;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import dev.virga.planner.unfold.Branch;
import dev.virga.planner.unfold.Numbers;
import dev.virga.planner.unfold.Unions;
import java.util.List;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpExt;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.table.TableN;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.NodeIsomorphismMap;
import org.jspecify.annotations.Nullable;

/** A leaf of Jena's algebra whose solutions come from SQL: those of its statements, one after another. */
public final class OpSql extends OpExt {
    /** Up to this many branches of one database are sent as one statement. */
    private static final int MOST_BRANCHES_TOGETHER = 24;

    private final List<Branch> branches;
    private final Numbers numbers;
    private @Nullable List<Statement> statements;
    private @Nullable List<Table.File> files;

    OpSql(List<Branch> branches, Numbers numbers) {
        super("sql");
        this.branches = branches;
        this.numbers = numbers;
    }

    List<Branch> branches() {
        return branches;
    }

    /** Optimised on first use, since most leaves become part of a larger one and never run. */
    public List<Statement> statements() {
        synchronized (numbers) {
            if (statements == null) {
                statements =
                        Lists.map(Lists.flatMap(Lists.groups(branches, OpSql::sources), this::together), Statement::of);
            }
            return statements;
        }
    }

    private List<Branch> together(List<Branch> ofOneSource) {
        // Under a union, no call can wait until the SQL has run.
        return ofOneSource.size() > MOST_BRANCHES_TOGETHER
                        || ofOneSource.stream().anyMatch(branch -> Tabulation.callsFunction(branch.plan()))
                ? ofOneSource
                : List.of(new Unions(numbers).merge(ofOneSource));
    }

    List<Table.File> files() {
        synchronized (numbers) {
            if (files == null) {
                files = branches.stream()
                        .flatMap(branch -> Trees.files(branch.plan(), values(branch)).stream())
                        .distinct()
                        .toList();
            }
            return files;
        }
    }

    private static List<String> sources(Branch branch) {
        return Trees.sources(branch.plan(), values(branch));
    }

    /** An EXISTS in a value may read a table too. */
    private static List<Expression> values(Branch branch) {
        List<Term> terms = Lists.flatMap(branch.values().values(), Choice::terms);
        return Lists.flatMap(terms, term -> List.of(term.guard(), term.lexical()));
    }

    public List<Var> variables() {
        return branches.stream()
                .flatMap(branch -> branch.values().keySet().stream())
                .distinct()
                .toList();
    }

    /** Tells Jena's analyses which variables this binds. */
    @Override
    public Op effectiveOp() {
        return OpTable.create(new TableN(variables()));
    }

    @Override
    public QueryIterator eval(QueryIterator input, ExecutionContext context) {
        throw new UnsupportedOperationException("the runtime's executor runs statements");
    }

    @Override
    public void outputArgs(IndentedWriter out, SerializationContext context) {
        out.print(variables().stream().map(Var::toString).collect(joining(" ")));
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equalTo(Op other, NodeIsomorphismMap labels) {
        return this == other;
    }
}
