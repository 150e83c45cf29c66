package dev.virga.languages.project;

import dev.virga.languages.syntax.Templates;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.Traits;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the declaration of a function of the kind {@code template}. */
final class TemplateFunctions {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    private TemplateFunctions() {}

    static FunctionDefinition read(Setting template, Traits traits, Map<String, String> variables) {
        Set<String> names = new LinkedHashSet<>();
        List<Part> parts = Templates.parse(
                template.expand(variables),
                slot -> {
                    String name = slot.strip().replaceFirst("^\\?", "");
                    names.add(name);
                    return new Slot(name, true);
                },
                template::error);
        if (names.isEmpty() || names.contains("")) {
            throw template.error("the template needs a named slot for each argument, as in http://example.org/{id}");
        }
        if (!Templates.canGiveIri(parts)) {
            throw template.error(
                    "the template cannot give a valid IRI; percent-encode spaces and other special characters");
        }
        List<String> parameters = List.copyOf(names);
        if (parameters.stream().allMatch(NUMBER.asMatchPredicate())) {
            parameters = byNumber(parameters, template);
        }
        return new FunctionDefinition.Template(
                template.location(), traits, parameters, Templates.withLoneSlotUnencoded(parts));
    }

    private static List<String> byNumber(List<String> names, Setting template) {
        List<String> sorted = names.stream()
                .sorted(Comparator.comparingInt(Integer::parseInt))
                .toList();
        int first = Math.min(1, Integer.parseInt(sorted.getFirst()));
        for (int i = 0; i < sorted.size(); i++) {
            if (Integer.parseInt(sorted.get(i)) != first + i) {
                throw template.error(
                        "numbered slots must count from 0 or 1 with no gap, but {" + (first + i) + "} is missing");
            }
        }
        return sorted;
    }
}
