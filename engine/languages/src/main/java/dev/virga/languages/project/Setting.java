package dev.virga.languages.project;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text value of the project file, in which {@code ${NAME}} has yet to be replaced. */
record Setting(String written, Location location) {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\$\\{|\\$\\{([A-Za-z_]\\w*)}|\\$\\{");
    private static final String ESCAPE = "$${";

    static Setting of(Yaml yaml) {
        Setting setting = new Setting(yaml.text(), yaml.location());
        if (REFERENCE
                .matcher(setting.written)
                .results()
                .anyMatch(match -> match.group().equals("${"))) {
            throw yaml.error(
                    "a variable is written ${NAME}, with letters, digits and underscores; write $${ for a literal ${");
        }
        return setting;
    }

    List<String> variables() {
        return REFERENCE
                .matcher(written)
                .results()
                .map(match -> match.group(1))
                .filter(Objects::nonNull)
                .toList();
    }

    String expand(Map<String, String> variables) {
        return REFERENCE.matcher(written).replaceAll(match -> {
            String value = match.group().equals(ESCAPE) ? "${" : variables.get(match.group(1));
            if (value == null) {
                throw error("the variable " + match.group(1)
                        + " is not set; set it in the environment or, on a server, as a secret of the project");
            }
            return Matcher.quoteReplacement(value);
        });
    }

    Path path(Map<String, String> variables) {
        try {
            return Path.of(expand(variables));
        } catch (InvalidPathException e) {
            throw error("this is not a valid path");
        }
    }

    VirgaException error(String detail) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, location, detail);
    }
}
