package dev.virga.languages.datalog;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Cursor;
import dev.virga.languages.syntax.Slots;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Datalog's {@code ?name}, and which variables a rule has used so far. */
final class Variables implements Slots {
    static final Pattern VARIABLE = Pattern.compile("(\\?" + Cursor.WORD + "++)");
    private static final Pattern SLOT = Pattern.compile("\\{" + VARIABLE.pattern() + "}");

    private final Cursor cursor;
    private final Map<String, Location> used = new LinkedHashMap<>();

    Variables(Cursor cursor) {
        this.cursor = cursor;
    }

    /** The variables used since the last call, each with its first place. They need values from the body. */
    Map<String, Location> takeUsed() {
        Map<String, Location> taken = new LinkedHashMap<>(used);
        used.clear();
        return taken;
    }

    @Override
    public Pattern bare() {
        return VARIABLE;
    }

    @Override
    public Pattern string() {
        return Cursor.STRING;
    }

    @Override
    public Pattern inString() {
        return SLOT;
    }

    @Override
    public String variable(String content) {
        if (!VARIABLE.matcher(content).matches()) {
            throw cursor.error("a slot holds one variable, as in {?id}, but this one is {" + content + "}");
        }
        String name = content.substring(1);
        used.putIfAbsent(name, cursor.last());
        return name;
    }

    @Override
    public String exampleTerms() {
        return "?x, <http://example.org/{?id}>, f(?x) or \"text\"";
    }

    @Override
    public String exampleIris() {
        return "<http://example.org/{?id}> or <{?url}>";
    }

    @Override
    public String howToDeclare(String prefix) {
        return "declare it above, as in @prefix " + prefix + ": <http://example.org/> .";
    }
}
