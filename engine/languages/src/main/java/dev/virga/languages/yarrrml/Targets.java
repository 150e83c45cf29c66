package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Describes targets as logical targets. Whether they can be written is for the reader of RML to say. */
record Targets(Map<String, Yaml> declared, Names names) {
    private static final Pattern TYPED = Pattern.compile("(?s)(.+)~(\\w+)");
    private static final List<String> SETTINGS = List.of("serialization", "compression", "encoding");

    /** Gives a term map the targets of a term or a mapping. */
    void describe(Keys owner, Description termMap) {
        List<Yaml> items = owner.items("targets");
        boolean oneShortcut = items.size() > 1
                && Shortcuts.hasFormulation(items.getFirst())
                && items.stream().skip(1).allMatch(item -> isName(item) && !declared.containsKey(item.text()));
        for (Yaml item : oneShortcut ? List.of(owner.get("targets")) : items) {
            describeTarget(keys(resolved(item)), termMap.child("rml:logicalTarget", item));
        }
    }

    private static boolean isName(Yaml target) {
        return Shortcuts.isText(target) && !Shortcuts.hasFormulation(target);
    }

    private Yaml resolved(Yaml target) {
        Yaml found = isName(target) ? declared.get(target.text()) : target;
        if (found == null) {
            throw target.error(Messages.unknown("target", target.text(), declared.keySet()));
        }
        return found;
    }

    /** {@code [access~type, serialization, compression]} */
    private static Keys keys(Yaml target) {
        if (target.isMap()) {
            return Keys.of(target, "access", "type", "serialization", "compression", "encoding", "ldes");
        }
        List<Yaml> items = Shortcuts.items(target, 1, 3, "[file~type, serialization, compression]");
        Matcher typed = TYPED.matcher(items.getFirst().text());
        Keys keys = typed.matches()
                ? new Keys(target).with("access", typed.group(1)).with("type", typed.group(2))
                : new Keys(target).with("access", items.getFirst());
        for (int item = 1; item < items.size(); item++) {
            keys = keys.with(SETTINGS.get(item - 1), items.get(item));
        }
        return keys;
    }

    private void describeTarget(Keys target, Description logical) {
        Yaml access = target.get("access");
        Description described = logical.child("rml:target", access);
        String type = target.find("type").map(Yaml::text).orElse("localfile");
        switch (type.toLowerCase(Locale.ROOT)) {
            case "localfile", "void", "dcat" -> described.text("void:dataDump", names.setting(access), access);
            case "sd", "sparql" -> described.term("rdf:type", "sd:Service", access);
            default -> described.iri("rdf:type", type, access);
        }
        target.find("ldes").ifPresent(stream -> logical.child("rmlt:ldes", stream));
        SETTINGS.forEach(
                key -> target.find(key).ifPresent(value -> logical.text("rml:" + key, names.setting(value), value)));
    }
}
