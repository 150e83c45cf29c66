package dev.virga.service.function;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bodies of uri-function-service's internal routes. A result is at the position of its input. */
public final class Wire {
    private Wire() {}

    /** With no tuples, this only has the function loaded. */
    @RegisterForReflection
    public record Forward(String function, List<List<String>> tuples) {}

    @RegisterForReflection
    public record Iris(List<@Nullable String> iris) {}

    @RegisterForReflection
    public record Inverse(String function, List<String> iris) {}

    /** Each is in the JSON form that a script gives. */
    @RegisterForReflection
    public record Inverses(List<JsonNode> inverses) {}
}
