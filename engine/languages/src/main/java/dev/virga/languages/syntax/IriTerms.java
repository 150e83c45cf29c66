package dev.virga.languages.syntax;

import dev.virga.model.Iris;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.jspecify.annotations.Nullable;

/** Reads IRIs and IRI templates in Turtle's notation, and the directives that give them their meaning. */
public final class IriTerms {
    private static final String LOCAL_ESCAPE = "\\\\([_~.!$&'()*+,;=/?#@%-])";
    private static final String SLOT = "\\{(?:\"[^\"\\n]*+\"|[^\\s{}])*+}";

    /** What may follow a prefix: more than in Turtle, so that a path with slots needs no escapes. */
    static final String LOCAL =
            "(?:" + Cursor.WORD + "|[-/#%:~=&?+@]|\\.(?=" + Cursor.WORD + "|\\{)|" + SLOT + "|" + LOCAL_ESCAPE + ")*+";

    private static final String PREFIX = "((?:\\p{L}(?:" + Cursor.WORD + "|[.-])*+)?):";

    /** An IRI in brackets, or a prefix and a local name. */
    public static final Pattern IRI = Pattern.compile("<([^<>\\n]*+)>|" + PREFIX + "(" + LOCAL + ")");

    public static final Pattern PREFIX_NAME = Pattern.compile(PREFIX);

    private static final Pattern ESCAPED = Pattern.compile(LOCAL_ESCAPE);

    private final Cursor cursor;
    private final Slots slots;
    private final Map<String, String> given;
    private final Map<String, String> prefixes = new HashMap<>();
    private final @Nullable String projectBase;
    private @Nullable String base;
    private long characters;

    /** {@code projectBase} is the base of constant IRIs until the text gives its own. */
    public IriTerms(Cursor cursor, Slots slots, Map<String, String> prefixes, @Nullable String projectBase) {
        this.cursor = cursor;
        this.slots = slots;
        this.given = prefixes;
        this.projectBase = projectBase;
    }

    /** Those that the text has declared so far. */
    public Map<String, String> prefixes() {
        return Map.copyOf(prefixes);
    }

    /** The length of the IRIs so far, with each prefix written out. */
    public long characters() {
        return characters;
    }

    /** Reads {@code @prefix} or {@code @base}, if one comes next. */
    public boolean directive() {
        if (cursor.accept("@prefix")) {
            String prefix = cursor.expect(PREFIX_NAME, "a prefix such as ex:").group(1);
            prefixes.put(prefix, constant());
        } else if (cursor.accept("@base")) {
            base = constant();
            Ceiling.NAMESPACE.check(base.length(), cursor::error);
        } else {
            return false;
        }
        cursor.expect(".", "'.' at the end of the directive");
        return true;
    }

    public Optional<TermMap> accept() {
        return cursor.accept(IRI).map(iri -> Templates.termMap(TermType.IRI, parts(iri)));
    }

    String constant() {
        List<Part> parts = parts(cursor.expect(IRI, "an IRI"));
        if (Templates.hasSlots(parts)) {
            throw cursor.error("this IRI cannot be a template");
        }
        return Templates.example(parts);
    }

    private List<Part> parts(MatchResult iri) {
        String written = iri.group(1) != null
                ? iri.group(1)
                : namespace(iri.group(2)) + ESCAPED.matcher(iri.group(3)).replaceAll("$1");
        List<Part> parts = template(written);
        if (parts.size() == 1 && Templates.hasSlots(parts)) {
            return Templates.withLoneSlotUnencoded(parts);
        }
        if (!Templates.canGiveIri(parts)) {
            throw cursor.error(iri.group() + " is not a valid IRI; percent-encode spaces and other special characters");
        }
        // Without @base, a relative template gets the project's base IRI later, like any other.
        if (Iris.isAbsolute(Templates.example(parts)) || (base == null && Templates.hasSlots(parts))) {
            return parts;
        }
        return template(resolve(written));
    }

    private String resolve(String relative) {
        String against = base != null ? base : projectBase;
        if (against == null) {
            throw cursor.error("the IRI <" + relative + "> is relative; write it in full, or add @base above it");
        }
        try {
            int slot = relative.indexOf('{');
            if (slot < 0) {
                return IRIx.create(against).resolve(relative).str();
            }
            // A letter stands in for the rest, so that the text before the slot is not taken for a whole segment.
            String start = IRIx.create(against)
                    .resolve(relative.substring(0, slot) + "a")
                    .str();
            return start.substring(0, start.length() - 1) + relative.substring(slot);
        } catch (IRIException e) {
            throw cursor.error("<" + relative + "> cannot be resolved against <" + against + ">");
        }
    }

    private String namespace(String prefix) {
        String namespace = prefixes.getOrDefault(prefix, given.get(prefix));
        if (namespace == null) {
            throw cursor.error("unknown prefix '" + prefix + ":'; " + slots.howToDeclare(prefix));
        }
        return namespace;
    }

    private List<Part> template(String text) {
        characters += text.length();
        Ceiling.TEXT.check(characters, cursor::error);
        return Templates.parse(text, slot -> new Slot(slots.variable(slot), true), cursor::error);
    }
}
