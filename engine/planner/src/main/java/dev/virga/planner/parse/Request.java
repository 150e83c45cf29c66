package dev.virga.planner.parse;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Lists;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.op.OpAssign;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.algebra.optimize.TransformScopeRename;
import org.apache.jena.sparql.algebra.table.TableData;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.ExprVisitorBase;
import org.apache.jena.sparql.util.VarUtils;

/** A parsed query: the solutions to find, and what to make of them. */
public record Request(Form form, Op algebra, List<String> from, List<String> fromNamed, Map<String, String> prefixes) {
    private static final Var SUBJECT = Var.alloc("s");
    private static final Triple ANY = Triple.create(SUBJECT, Var.alloc("p"), Var.alloc("o"));

    public sealed interface Form {}

    public record Select(List<Var> variables) implements Form {}

    public record Ask() implements Form {}

    /** CONSTRUCT; or DESCRIBE, which also follows the blank nodes that it meets. */
    public record Construct(List<Triple> template, boolean followsBlankNodes) implements Form {}

    public static Request parse(String text, String base) {
        Query query = Sparql.parse(text, base);
        Op pattern = query.getQueryPattern() == null
                ? OpTable.unit()
                : Standard.of(TransformScopeRename.transform(Algebra.compile(query)));
        refuseService(pattern);
        BiFunction<Form, Op, Request> request = (form, algebra) -> new Request(
                form,
                algebra,
                query.getGraphURIs(),
                query.getNamedGraphURIs(),
                query.getPrefixMapping().getNsPrefixMap());
        if (query.isSelectType()) {
            return request.apply(new Select(query.getProjectVars()), new OpProject(pattern, query.getProjectVars()));
        }
        if (query.isAskType()) {
            return request.apply(new Ask(), new OpSlice(new OpProject(pattern, List.of()), 0, 1));
        }
        if (query.isConstructType()) {
            List<Triple> template = query.getConstructTemplate().getTriples();
            Set<Var> variables = new LinkedHashSet<>();
            VarUtils.addVarsTriples(variables, template);
            return request.apply(new Construct(template, false), new OpProject(pattern, List.copyOf(variables)));
        }
        return request.apply(new Construct(List.of(ANY), true), descriptions(query, pattern));
    }

    /** The triples whose subject is one of the resources. */
    private static Op descriptions(Query query, Op pattern) {
        Op named = OpTable.create(new TableData(
                List.of(SUBJECT), Lists.map(query.getResultURIs(), iri -> BindingFactory.binding(SUBJECT, iri))));
        return query.getProjectVars().stream()
                .map(variable -> valuesOf(variable, pattern))
                .map(Request::withTriples)
                .reduce(withTriples(named), OpUnion::create);
    }

    private static Op valuesOf(Var variable, Op pattern) {
        Op bound = OpFilter.filterDirect(
                new ExprList(new E_Bound(new ExprVar(variable))), new OpProject(pattern, List.of(variable)));
        return OpDistinct.create(new OpProject(
                OpAssign.create(bound, new VarExprList(SUBJECT, new ExprVar(variable))), List.of(SUBJECT)));
    }

    private static Op withTriples(Op subjects) {
        return OpJoin.create(subjects, new OpBGP(BasicPattern.wrap(List.of(ANY))));
    }

    private static void refuseService(Op pattern) {
        Walker.walk(
                pattern,
                new OpVisitorBase() {
                    @Override
                    public void visit(OpService service) {
                        throw new VirgaException(ErrorCode.UNSUPPORTED, "SERVICE is not supported in this version");
                    }
                },
                new ExprVisitorBase());
    }
}
