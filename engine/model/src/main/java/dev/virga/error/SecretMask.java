package dev.virga.error;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.model.Internal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Replaces the value of each secret in a text by its <code>${NAME}</code>, in the forms that a message may give it. */
@Internal
public final class SecretMask {
    public static final SecretMask NONE = of(Map.of());

    /** A shorter value cannot be told from the message's own words and numbers. */
    private static final int SHORTEST = 4;

    /** Messages cut long values short, and parsers quote up to a character that they dislike. */
    private static final int SHORTEST_BEGINNING = 12;

    private static final Pattern CREDENTIAL_NAME =
            Pattern.compile("(?i).*(PASSWORD|PASSWD|SECRET|TOKEN|_PASS|_PWD?|(API|SECRET|ACCESS|PRIVATE)_?KEY)");

    /** In a URL: after the user's name, or in a parameter. */
    private static final Pattern CREDENTIAL = Pattern.compile("(?i)(:/{1,3}+[^/:@\\s]*+:)([^/\\s]+)(?=@)"
            + "|([?&;][\\w-]{0,20}(?:password|pwd|secret|token|key)=)([^&\\s]*[^&\\s'\"])");

    /** The longest first. */
    private final List<Form> forms;

    private record Form(String text, String name, boolean mayBeCut) {}

    private SecretMask(List<Form> forms) {
        this.forms = forms;
    }

    public static SecretMask of(Map<String, String> secrets) {
        Map<String, Form> forms = new HashMap<>();
        new TreeMap<>(secrets)
                .forEach((name, value) -> formsOf(value)
                        .filter(text -> text.length() >= SHORTEST)
                        // Many a harmless URL begins as a secret one does.
                        .forEach(text ->
                                forms.putIfAbsent(text, new Form(text, name, !text.matches("(?is)[a-z]+(:|%3A).*")))));
        return new SecretMask(forms.values().stream()
                .sorted(Comparator.comparingInt(form -> -form.text().length()))
                .toList());
    }

    /** For an environment, in which most variables are no secrets. */
    public static SecretMask ofCredentials(Map<String, String> variables) {
        Map<String, String> credentials = new HashMap<>(variables);
        credentials.entrySet().removeIf(variable -> !isCredential(variable.getKey(), variable.getValue()));
        return of(credentials);
    }

    /** Whether the name says so, or the value is a URL with a password or a key. */
    public static boolean isCredential(String name, String value) {
        return CREDENTIAL_NAME.matcher(name).matches()
                || CREDENTIAL.matcher(value).find();
    }

    public static Stream<String> credentialsIn(String url) {
        return CREDENTIAL.matcher(url).results().map(found -> found.group(found.group(1) == null ? 4 : 2));
    }

    /** Hides the password of any URL, such as one that was written into a file rather than kept as a secret. */
    public static String withoutCredentials(String text) {
        return CREDENTIAL.matcher(text).replaceAll(found -> {
            int lead = found.group(1) == null ? 3 : 1;
            boolean harmless = found.group(lead + 1).matches("\\$\\{\\w+}");
            return Matcher.quoteReplacement(harmless ? found.group() : found.group(lead) + "***");
        });
    }

    public String apply(String text) {
        StringBuilder masked = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            int longest = 0;
            String name = "";
            for (Form form : forms) {
                int length = match(form, text, at);
                if (length > longest) {
                    longest = length;
                    name = form.name();
                }
            }
            if (longest == 0) {
                masked.append(text.charAt(at++));
            } else {
                masked.append("${").append(name).append('}');
                at += longest;
            }
        }
        return masked.toString();
    }

    /** How much of the text at this place gives the form away. A database may have changed its case. */
    private static int match(Form form, String text, int at) {
        String secret = form.text();
        int length = 0;
        while (length < secret.length() && text.regionMatches(true, at + length, secret, length, 1)) {
            length++;
        }
        if (length >= SHORTEST_BEGINNING) {
            return length == secret.length() || form.mayBeCut() ? length : 0;
        }
        // To hide "postgres" in "PostgreSQL" would tell the secret.
        boolean withinWord = length == secret.length()
                && secret.chars().allMatch(Character::isLetter)
                && (isLetter(text, at - 1) || isLetter(text, at + length));
        return !withinWord && text.startsWith(secret, at) ? secret.length() : 0;
    }

    private static boolean isLetter(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetter(text.charAt(at));
    }

    private static Stream<String> formsOf(String value) {
        // A linker's errors show its URL without the login and the query.
        String address = value.strip().replaceFirst("^(https?://)(?:[^/]*@)?([^?#]*).*", "$1$2");
        return Stream.concat(Stream.of(value, value.strip(), address), credentialsIn(value))
                .flatMap(text -> Stream.of(text, decoded(text)))
                .flatMap(text -> {
                    String encoded = URLEncoder.encode(text, UTF_8);
                    return Stream.of(text, encoded, encoded.replace("+", "%20"), text.toLowerCase(Locale.ROOT));
                });
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }
}
