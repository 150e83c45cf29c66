package dev.virga.languages.syntax;

import dev.virga.model.Atom;
import dev.virga.model.Identifier;
import dev.virga.model.Identifier.Match;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Gathers the columns that terms ask of one relation, by their SQL names, and names their variables. */
public final class Columns {
    public static final String QUOTED = "\"(?:[^\"]|\"\")++\"|`(?:[^`]|``)++`";
    public static final Pattern NAME = Pattern.compile(QUOTED + "|[^\"`]++");

    private final Set<String> takenNames;
    private final Map<Identifier, String> variables = new LinkedHashMap<>();

    public Columns(Set<String> takenNames) {
        this.takenNames = takenNames;
    }

    public static Identifier identifier(String name, Match ifUnquoted) {
        String quote = name.substring(0, 1);
        return quote.equals("\"") || quote.equals("`")
                ? new Identifier(name.substring(1, name.length() - 1).replace(quote + quote, quote), Match.EXACT)
                : new Identifier(name, ifUnquoted);
    }

    public String variable(String name, Match ifUnquoted) {
        return variables.computeIfAbsent(identifier(name, ifUnquoted), this::freshName);
    }

    private String freshName(Identifier column) {
        String name = column.text();
        for (int suffix = 2; !takenNames.add(name); suffix++) {
            name = column.text() + "_" + suffix;
        }
        return name;
    }

    public List<Atom.Binding> bindings() {
        return variables.entrySet().stream()
                .<Atom.Binding>map(entry -> new Atom.Column(entry.getKey(), entry.getValue()))
                .toList();
    }
}
