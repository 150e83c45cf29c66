package dev.virga.runtime.function;

import dev.virga.model.FunctionHost;
import dev.virga.model.Project;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.source.Sources;
import java.util.LinkedHashMap;
import java.util.Map;

/** The loaded functions of one project. */
public final class ProjectFunctions implements AutoCloseable {
    private final Map<String, UriFunction> functions = new LinkedHashMap<>();

    public ProjectFunctions(Project project, FunctionHost host, Sources sources) {
        project.functions().forEach((name, definition) -> functions.put(name, host.load(name, definition)));
    }

    public Map<String, UriFunction> all() {
        return functions;
    }

    @Override
    public void close() {
        Lists.only(functions.values(), UriFunction.Computed.class)
                .forEach(function -> function.evaluator().close());
    }
}
