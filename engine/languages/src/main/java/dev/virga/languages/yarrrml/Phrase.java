package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.syntax.Ceiling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Text with references, as in {@code ex:$(id)}.
 *
 * @param texts those before, between and after the references, with their escapes
 */
record Phrase(List<String> texts, List<String> references) {
    /** Any other backslash stays, so that a regular expression can be written as it is. */
    private static final Pattern TEXT_ESCAPE = Pattern.compile("\\\\([\\\\():~]|\\$(?=\\\\?\\())");

    private static final Pattern REFERENCE_ESCAPE = Pattern.compile("\\\\([():]|(?<=^.)_)");

    /** A reference {@code $(_name)} to one of the {@code externals} becomes its text. */
    static Phrase parse(Yaml value, Map<String, Yaml> externals) {
        String source = value.text();
        List<String> texts = new ArrayList<>();
        List<String> references = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        long inserted = 0;
        int at = 0;
        while (at < source.length()) {
            if (!source.startsWith("$(", at)) {
                int next = Math.min(source.length(), at + (source.charAt(at) == '\\' ? 2 : 1));
                text.append(source, at, next);
                at = next;
                continue;
            }
            int end = closing(value, source, at + 1);
            if (end <= at + 2) {
                throw value.error(
                        end < 0
                                ? "a $( is never closed; write a lone parenthesis as \\( or \\), and put a value that"
                                        + " holds a comma in quotes"
                                : "$() needs a reference between its parentheses");
            }
            String reference = source.substring(at + 2, end);
            Yaml external = reference.startsWith("_") ? externals.get(reference.substring(1)) : null;
            if (external != null) {
                inserted += external.text().length();
                Ceiling.YAML.check(inserted, value::error);
                text.append(external.text().replace("\\", "\\\\"));
            } else {
                references.add(REFERENCE_ESCAPE.matcher(reference).replaceAll("$1"));
                texts.add(text.toString());
                text.setLength(0);
            }
            at = end + 1;
        }
        texts.add(text.toString());
        return new Phrase(texts, references);
    }

    /** The position of the parenthesis that closes the one at {@code open}, or -1. */
    static int closing(Yaml place, String source, int open) {
        int depth = 0;
        int at = open;
        while (at < source.length()) {
            char c = source.charAt(at);
            if (c == '(') {
                Ceiling.DEPTH.check(++depth, place::error);
            } else if (c == ')' && --depth == 0) {
                return at;
            } else if (depth > 1 && source.startsWith("\\)", at)) {
                // Mappings for translators that stop at the first ')' escape only that one of a pair.
                depth--;
            }
            at = afterToken(source, at);
        }
        return -1;
    }

    /** Passes a character, an escape or a quoted string. A quote that follows a word, as in "owner's", opens none. */
    static int afterToken(String source, int at) {
        char c = source.charAt(at);
        if ((c == '\'' || c == '"') && (at == 0 || !Character.isLetterOrDigit(source.charAt(at - 1)))) {
            for (int end = at + 1; end < source.length(); end += source.charAt(end) == '\\' ? 2 : 1) {
                if (source.charAt(end) == c) {
                    return end + 1;
                }
            }
        }
        return at + (c == '\\' ? 2 : 1);
    }

    Phrase startingWith(String text) {
        List<String> changed = new ArrayList<>(texts);
        changed.set(0, text);
        return new Phrase(changed, references);
    }

    Optional<String> constant() {
        return references.isEmpty() ? Optional.of(unescaped(0)) : Optional.empty();
    }

    /** The reference, if there is nothing else. */
    Optional<String> reference() {
        return texts.equals(List.of("", "")) ? Optional.of(references.getFirst()) : Optional.empty();
    }

    /** In R2RML's syntax. */
    String template() {
        StringBuilder template = new StringBuilder(escaped(unescaped(0)));
        for (int i = 0; i < references.size(); i++) {
            template.append('{').append(escaped(references.get(i))).append('}').append(escaped(unescaped(i + 1)));
        }
        return template.toString();
    }

    private String unescaped(int index) {
        return TEXT_ESCAPE.matcher(texts.get(index)).replaceAll("$1");
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\{}]", "\\\\$0");
    }
}
