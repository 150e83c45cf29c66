package dev.virga.languages.syntax;

import dev.virga.error.VirgaException;
import dev.virga.model.Iris;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text with slots in braces, as R2RML writes it. */
public final class Templates {
    private static final String ESCAPED = "\\\\[{}\\\\]";
    private static final String TEXT = "(?:[^{}\\\\]|" + ESCAPED + ")++";
    private static final Pattern PART = Pattern.compile("(" + TEXT + ")|\\{(" + TEXT + ")}");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

    private Templates() {}

    /**
     * Splits a template. {@code slot} is given what stands between each pair of braces.
     *
     * @throws VirgaException made by {@code error}, if a brace or a backslash is out of place
     */
    public static List<Part> parse(
            String template, Function<String, Slot> slot, Function<String, VirgaException> error) {
        List<Part> parts = new ArrayList<>();
        Matcher matcher = PART.matcher(template);
        for (int at = 0; at < template.length(); at = matcher.end()) {
            if (!matcher.region(at, template.length()).lookingAt()) {
                throw error.apply("the template has a stray '" + template.charAt(at) + "' at character " + (at + 1)
                        + "; a slot is {name}, and a literal brace or backslash needs a backslash before it");
            }
            String text = matcher.group(1);
            parts.add(text != null ? new Text(unescape(text)) : slot.apply(unescape(matcher.group(2))));
        }
        return List.copyOf(parts);
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text).replaceAll("$1");
    }

    /** Outside R2RML, an IRI template that is a lone slot takes its value as the IRI itself. */
    public static List<Part> withLoneSlotUnencoded(List<Part> parts) {
        return parts.size() == 1 && parts.getFirst() instanceof Slot slot
                ? List.of(new Slot(slot.variable(), false))
                : parts;
    }

    public static boolean hasSlots(List<Part> parts) {
        return parts.stream().anyMatch(Slot.class::isInstance);
    }

    /** The text that the parts give for harmless values, by which the fixed text can be judged. */
    public static String example(List<Part> parts) {
        return parts.stream()
                .map(part -> part instanceof Text(String text) ? text : "aa")
                .collect(Collectors.joining());
    }

    /** Whether the fixed text has only what an absolute or a relative IRI may have. */
    public static boolean canGiveIri(List<Part> parts) {
        String example = example(parts);
        return Iris.isValid(Iris.isAbsolute(example) ? example : "relative:" + example);
    }

    /** A template, or the constant that it is when it has no slot. */
    public static TermMap termMap(TermType type, List<Part> parts) {
        String text = example(parts);
        boolean constant =
                !hasSlots(parts) && (TermType.isLiteral(type) || (type.equals(TermType.IRI) && Iris.isValid(text)));
        return constant ? new TermMap.Constant(type.node(text)) : new TermMap.Template(type, parts);
    }
}
