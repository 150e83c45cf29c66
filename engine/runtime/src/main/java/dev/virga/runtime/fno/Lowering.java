package dev.virga.runtime.fno;

import dev.virga.error.Location;
import dev.virga.functions.fno.Builtin;
import dev.virga.functions.fno.Fusion;
import dev.virga.functions.fno.Library;
import dev.virga.model.Atom;
import dev.virga.model.Project;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation.View;
import dev.virga.model.Relation.View.Arm;
import dev.virga.model.Rule;
import dev.virga.model.Variables;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.function.ProjectFunctions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Replaces each FnO execution of a project by calls of loaded functions. A condition or a list changes the rows of a body, and
 * must do so only for the quads that use it, so each quad gets a body of its own. Quads whose bodies come out equal share a rule.
 */
public final class Lowering {
    private final Library library;
    private final ProjectFunctions own;
    private final Fusion fusion = new Fusion();

    private Lowering(Library library, ProjectFunctions own) {
        this.library = library;
        this.own = own;
    }

    public static Project of(Project project, List<Builtin> more, ProjectFunctions own) {
        // Loading the library would slow every start.
        boolean plain = project.rules().stream()
                .allMatch(rule -> rule.definitions().isEmpty()
                        && rule.body().stream().noneMatch(atom -> atom.relation() instanceof View));
        return plain
                ? project
                : project.withRules(Lists.flatMap(project.rules(), new Lowering(new Library(more), own)::lower));
    }

    private List<Rule> lower(Rule rule) {
        Arm written = new Arm(lower(rule.body(), rule.location()), rule.definitions(), rule.conditions());
        if (rule.definitions().isEmpty()) {
            return List.of(new Rule(rule.location(), written.body(), rule.conditions(), rule.head()));
        }
        Map<Arm, List<QuadMap>> heads = new LinkedHashMap<>();
        for (QuadMap quad : rule.head()) {
            LoweredBody body = body(written, rule.location());
            // The conditions of the subject and the graph come first, since they also guard the functions of the rest.
            Stream.of(quad.subject(), quad.graph(), quad.predicate(), quad.object())
                    .flatMap(Variables::of)
                    .forEach(body::require);
            QuadMap direct = new QuadMap(
                    body.term(quad.subject()),
                    body.term(quad.predicate()),
                    body.term(quad.object()),
                    body.term(quad.graph()),
                    quad.targets());
            heads.computeIfAbsent(body.arm(), unseen -> new ArrayList<>()).add(direct);
        }
        if (heads.isEmpty()) {
            heads.put(body(written, rule.location()).arm(), List.of());
        }
        return Lists.map(heads.entrySet(), each -> {
            Arm arm = each.getKey();
            return new Rule(
                    rule.location(), arm.body(), arm.definitions(), arm.conditions(), List.copyOf(each.getValue()));
        });
    }

    private List<Atom> lower(List<Atom> body, Location rule) {
        return Lists.map(
                body,
                atom -> atom.relation() instanceof View view
                        ? new Atom(atom.source(), lower(view, rule), atom.bindings())
                        : atom);
    }

    private View lower(View view, Location rule) {
        List<Arm> arms = Lists.map(view.arms(), arm -> {
            LoweredBody body = body(new Arm(lower(arm.body(), rule), arm.definitions(), arm.conditions()), rule);
            view.columns().forEach(body::require);
            return body.arm();
        });
        return new View(arms, view.columns(), view.operation());
    }

    private LoweredBody body(Arm written, Location rule) {
        return new LoweredBody(
                written,
                execution -> Invocation.of(execution, library, own, rule),
                (computation, arity) -> fusion.function(computation, arity, rule));
    }
}
