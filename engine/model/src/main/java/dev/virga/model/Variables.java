package dev.virga.model;

import java.util.List;
import java.util.stream.Stream;

/** The variables that the parts of a rule mention. */
public final class Variables {
    private Variables() {}

    public static Stream<String> of(QuadMap quad) {
        return Stream.of(quad.subject(), quad.predicate(), quad.object(), quad.graph())
                .flatMap(Variables::of);
    }

    public static Stream<String> of(TermMap term) {
        return switch (term) {
            case TermMap.Constant constant -> Stream.empty();
            case TermMap.Natural natural -> Stream.of(natural.variable());
            case TermMap.Template template -> of(template.parts());
            case TermMap.Tagged tagged -> Stream.concat(of(tagged.parts()), Stream.of(tagged.language()));
            case TermMap.Typed typed -> Stream.concat(of(typed.parts()), Stream.of(typed.datatype()));
            case TermMap.Call call -> call.arguments().stream().flatMap(Variables::of);
        };
    }

    private static Stream<String> of(List<TermMap.Part> parts) {
        return parts.stream()
                .flatMap(part -> part instanceof TermMap.Slot slot ? Stream.of(slot.variable()) : Stream.empty());
    }

    public static Stream<String> of(Condition condition) {
        return switch (condition) {
            case Condition.Join join -> Stream.of(join.left(), join.right());
            case Condition.Comparison test ->
                Stream.of(test.left(), test.right())
                        .flatMap(side ->
                                side instanceof Condition.Variable(String name) ? Stream.of(name) : Stream.empty());
        };
    }

    public static Stream<String> of(Formula formula) {
        return switch (formula) {
            case Formula.Constant constant -> Stream.empty();
            case Formula.Variable variable -> Stream.of(variable.name());
            case Formula.One one -> Stream.of(one.variable());
            case Formula.Template template -> of(template.parts());
            case Formula.UriSafe safe -> of(safe.value());
            case Formula.Execution execution -> execution.inputs().stream().flatMap(input -> of(input.value()));
            case Formula.Call call -> call.arguments().stream().flatMap(Variables::of);
            case Formula.Marked marked -> of(marked.value());
            case Formula.Based based -> of(based.value());
            case Formula.Typed typed -> of(typed.value());
            case Formula.Position position -> Stream.of(position.variable());
            case Formula.When when -> Stream.concat(of(when.condition()), of(when.value()));
        };
    }
}
