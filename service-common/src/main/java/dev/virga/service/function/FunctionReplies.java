package dev.virga.service.function;

import com.fasterxml.jackson.databind.JsonNode;
import dev.virga.functions.MatchJson;
import dev.virga.model.FunctionReport;
import dev.virga.plugin.Match;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What people get when they try a function, be it published or in a draft. A check gives its report as it is. */
@RegisterForReflection(targets = {FunctionReport.class, FunctionReport.Example.class})
public final class FunctionReplies {
    private FunctionReplies() {}

    @RegisterForReflection
    public record ForwardResults(List<ForwardResult> results) {}

    @RegisterForReflection
    public record ForwardResult(
            List<String> arguments, @Nullable String iri) {}

    @RegisterForReflection
    public record InverseResults(List<InverseResult> results) {}

    @RegisterForReflection
    public record InverseResult(String iri, JsonNode alternatives) {}

    public static ForwardResults forward(List<List<String>> tuples, List<Optional<String>> iris) {
        return new ForwardResults(IntStream.range(0, tuples.size())
                .mapToObj(i -> new ForwardResult(tuples.get(i), iris.get(i).orElse(null)))
                .toList());
    }

    public static InverseResults inverse(List<String> iris, List<Optional<List<List<Match>>>> inverses) {
        return new InverseResults(IntStream.range(0, iris.size())
                .mapToObj(i -> new InverseResult(iris.get(i), MatchJson.write(inverses.get(i))))
                .toList());
    }
}
