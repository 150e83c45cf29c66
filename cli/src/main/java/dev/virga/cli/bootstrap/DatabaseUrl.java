package dev.virga.cli.bootstrap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JDBC URL from the command line, and how a project file can name it without its password. */
public final class DatabaseUrl {
    private static final String PASSWORD = "password=";
    private static final Pattern SECRET = Pattern.compile("(?i)(?:password|pwd)(?:=|%3D)");
    private static final Pattern NAME = Pattern.compile("[:/]([A-Za-z0-9][\\w.-]{0,63})$");

    private final String address;
    private final List<String> parameters;

    /** The keys of a source, and what the user must do before they work. */
    public record Declaration(Map<String, String> settings, Optional<String> advice) {}

    public DatabaseUrl(String url) {
        String[] parts = url.split("\\?", 2);
        address = parts[0];
        parameters = parts.length == 1 ? List.of() : List.of(parts[1].split("&", -1));
    }

    /** The database's name, if a project can have it. */
    public String projectName() {
        Matcher name = NAME.matcher(address);
        return name.find() ? name.group(1) : "project";
    }

    public boolean namesSchemas() {
        return parameters.stream().anyMatch(parameter -> parameter.matches("currentSchema=.+"));
    }

    public Declaration declaration() {
        List<String> others = parameters.stream()
                .filter(parameter -> !parameter.startsWith(PASSWORD))
                .toList();
        String url = others.isEmpty() ? address : address + "?" + String.join("&", others);
        // Such as sslpassword, for which a source has no key.
        if (SECRET.matcher(url).find()) {
            return new Declaration(Map.of("url", "${DB_URL}"), advice("DB_URL", "the whole URL"));
        }
        Map<String, String> settings = new LinkedHashMap<>(Map.of("url", url.replace("${", "$${")));
        if (parameters.stream().noneMatch(parameter -> parameter.startsWith(PASSWORD) && !parameter.equals(PASSWORD))) {
            return new Declaration(settings, Optional.empty());
        }
        settings.put("password", "${DB_PASSWORD}");
        return new Declaration(settings, advice("DB_PASSWORD", "the password, not percent-encoded"));
    }

    private static Optional<String> advice(String variable, String value) {
        return Optional.of(
                "The project holds no password. Before you use it, run: export " + variable + "='<" + value + ">'");
    }
}
