package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.syntax.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An object that is the subject of other mappings, from its long form or from {@code join(mapping, equal(...))}.
 *
 * @param guards the conditions of its predicate-object that read only the child's record
 */
record Join(List<Yaml> mappings, List<Call> conditions, List<Yaml> guards) {
    private static final String USE = "an object that is another mapping's subject";

    static Optional<Join> of(Keys object, Keys pair) {
        List<Yaml> mappings;
        List<Call> conditions = new ArrayList<>();
        if (object.has("mappings")) {
            object.forbid(USE, "function", "parameters");
            mappings = object.items("mappings");
        } else if (object.has("function") && Call.of(object).is("join")) {
            List<Keys> arguments = Call.of(object).parameters();
            mappings = arguments.stream().limit(1).map(Join::mapping).toList();
            arguments.stream().skip(1).map(Call::of).forEach(conditions::add);
        } else {
            return Optional.empty();
        }
        if (mappings.isEmpty()) {
            throw object.owner().error("a join needs the name of a mapping");
        }
        object.forbid(USE, "value", "datatype", "language");
        object.items("conditions").stream().map(Call::ofCondition).forEach(conditions::add);
        List<Yaml> guards = new ArrayList<>();
        for (Yaml condition : pair.items("conditions")) {
            Call call = Call.ofCondition(condition);
            if (readsParent(call)) {
                conditions.add(call);
            } else {
                guards.add(condition);
            }
        }
        return Optional.of(new Join(mappings, conditions, guards));
    }

    private static Yaml mapping(Keys argument) {
        argument.find("parameter")
                .filter(name -> name.text().startsWith("quoted"))
                .ifPresent(name -> {
                    throw name.error(Messages.unsupported("RML-star ('" + name.text() + "')"));
                });
        return argument.get("value");
    }

    private static boolean readsParent(Call call) {
        return call.parameters().stream()
                .anyMatch(parameter -> TermMaps.side(parameter, TermMaps.Side.CHILD) == TermMaps.Side.PARENT
                        || (parameter.has("function") && readsParent(Call.of(parameter))));
    }
}
