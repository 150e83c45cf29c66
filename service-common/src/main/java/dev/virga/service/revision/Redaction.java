package dev.virga.service.revision;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes out of the engine's messages what is the server's own: the values of secrets, and where files were put. */
public final class Redaction {
    public static final Redaction NONE = new Redaction(Map.of());

    /** A shorter value cannot be told from the message's own words and numbers. */
    private static final int SHORTEST_SECRET = 4;

    private final Map<String, String> replacements;

    private Redaction(Map<String, String> replacements) {
        this.replacements = replacements;
    }

    public static Redaction of(Path folder, Map<String, String> secrets) {
        Map<String, String> replacements = new HashMap<>();
        secrets.forEach((name, value) -> {
            // A linker's errors show its URL without the login and the query.
            String address = value.strip().replaceFirst("^(https?://)(?:[^/]*@)?([^?#]*).*", "$1$2");
            Stream.of(value, value.strip(), address)
                    .filter(form -> form.length() >= SHORTEST_SECRET)
                    .forEach(form -> replacements.put(form, "${" + name + "}"));
        });
        replacements.put(folder + File.separator, "");
        replacements.put(folder.toString(), "the project's folder");
        return new Redaction(replacements);
    }

    public String apply(String message) {
        if (replacements.isEmpty()) {
            return message;
        }
        String longestFirst = replacements.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return Pattern.compile(longestFirst)
                .matcher(message)
                .replaceAll(found -> Matcher.quoteReplacement(replacements.getOrDefault(found.group(), "")));
    }

    public VirgaException apply(VirgaException failure) {
        // Such a message quotes the caller's own words, and redacting those would confirm a guess at a secret.
        if (failure.code().fault() == ErrorCode.Fault.REQUEST) {
            return failure;
        }
        return new VirgaException(failure.code(), failure.location().orElse(null), apply(failure.detail()));
    }
}
