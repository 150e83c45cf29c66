package dev.virga.languages.project;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A YAML value with the key and the place that it stands under. Errors never quote a value: it may be a password.
 *
 * @param code of its errors, which tells a project file from a mapping
 */
public record Yaml(Node node, String key, Location location, ErrorCode code) {
    private static final Pattern KEY = Pattern.compile("[\\p{L}\\p{M}\\p{N}_ .$?<-]+");

    public static Yaml parse(String fileName, String text, ErrorCode code) {
        Location start = new Location(fileName, 1);
        Ceiling.YAML.check(text.length(), problem -> new VirgaException(code, start, problem));
        LoadSettings settings = LoadSettings.builder()
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .setCodePointLimit(Integer.MAX_VALUE)
                // With a smaller buffer, a long value is copied again for each part of it.
                .setBufferSize(text.length() + 2)
                .build();
        try {
            Node root = new Compose(settings)
                    .composeString(text)
                    .orElseThrow(
                            () -> new VirgaException(code, start, "the file is empty; it needs sources and mappings"));
            Aliases.check(
                    root,
                    (node, problem) ->
                            new VirgaException(code, new Location(fileName, line(node.getStartMark())), problem));
            return new Yaml(root, fileName, start, code);
        } catch (MarkedYamlEngineException e) {
            // The exception is not kept as the cause, because its message quotes the line.
            String problem =
                    e.getProblem().replaceFirst("(?s)(alias|tag handle|but found|escape character).*", "$1 ...");
            throw invalid(code, new Location(fileName, line(e.getProblemMark())), problem + spaceHint(text));
        } catch (ReaderException e) {
            int line = (int) text.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw invalid(code, new Location(fileName, line), "a control character is not allowed");
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw invalid(code, start, "an escape, a tag or a directive is malformed");
        } catch (StackOverflowError e) {
            throw new VirgaException(code, start, Ceiling.DEPTH.problem());
        }
    }

    private static VirgaException invalid(ErrorCode code, Location location, String problem) {
        return new VirgaException(
                code,
                location,
                "this is not valid YAML (" + problem + "); indent with spaces, and put a value with ${...} or other"
                        + " punctuation in quotes");
    }

    private static String spaceHint(String text) {
        return text.contains("\u00A0") ? "; the file has a no-break space, which is not a space to YAML" : "";
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(found -> found.getLine() + 1).orElse(0);
    }

    private Location locate(Node child) {
        return new Location(location.file(), line(child.getStartMark()), location.rule());
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** Another text in this place, as a part of a shortcut is. */
    public Yaml withText(String text) {
        return new Yaml(new ScalarNode(Tag.STR, text, ScalarStyle.PLAIN), key, location, code);
    }

    /** This value as a rule, which its errors name by its key. */
    public Yaml asRule() {
        return new Yaml(node, key, new Location(location.file(), location.line(), key), code);
    }

    public boolean isNull() {
        return node.getTag().equals(Tag.NULL);
    }

    /** The entries of a map, in order. */
    public Map<String, Yaml> entries() {
        Map<String, Yaml> entries = new LinkedHashMap<>();
        if (isNull()) {
            return entries;
        }
        if (!(node instanceof MappingNode map)) {
            throw error("'" + key + "' must hold keys and values, as in { key: value }"
                    + (node instanceof ScalarNode scalar ? spaceHint(scalar.getValue()) : ""));
        }
        for (NodeTuple tuple : map.getValue()) {
            Location place = locate(tuple.getKeyNode());
            if (!(tuple.getKeyNode() instanceof ScalarNode name)
                    || (code == ErrorCode.INVALID_PROJECT
                            && !KEY.matcher(name.getValue()).matches())
                    || isFragment(map, tuple)) {
                throw error(
                        place,
                        "expected key: value, with a space after the colon; put a value that holds a comma in quotes");
            }
            Yaml earlier = entries.put(name.getValue(), new Yaml(tuple.getValueNode(), name.getValue(), place, code));
            if (earlier != null) {
                throw error(
                        place,
                        "the key '" + earlier.key + "' is already given on line " + earlier.location.line()
                                + "; keep one");
            }
        }
        return entries;
    }

    /** Inside braces, what follows a comma in an unquoted value is parsed as a key with no value. */
    private static boolean isFragment(MappingNode map, NodeTuple tuple) {
        return map.getFlowStyle() == FlowStyle.FLOW
                && tuple.getValueNode() instanceof ScalarNode value
                && value.isPlain()
                && value.getValue().isEmpty();
    }

    /** Refuses any key but the known ones. */
    void allowOnly(String... known) {
        for (Yaml entry : entries().values()) {
            if (!List.of(known).contains(entry.key)) {
                throw entry.error(Messages.unknown("key", entry.key, List.of(known)));
            }
        }
    }

    /** Refuses keys that belong to a feature that this version lacks. */
    void refuse(String feature, String... keys) {
        for (String name : keys) {
            find(name).ifPresent(entry -> {
                throw entry.error(Messages.unsupported(feature + " ('" + name + "')"));
            });
        }
    }

    Optional<Yaml> find(String name) {
        return Optional.ofNullable(entries().get(name));
    }

    Yaml get(String name) {
        return find(name).orElseThrow(() -> error("'" + key + "' needs the key '" + name + "'"));
    }

    /** The entry of whichever of two keys is given, which must not be both. */
    Yaml either(String one, String other) {
        List<Yaml> found =
                Stream.of(one, other).flatMap(name -> find(name).stream()).toList();
        if (found.size() != 1) {
            throw error("'" + key + "' needs the key '" + one + "' or the key '" + other + "'"
                    + (found.isEmpty() ? "" : ", but not both"));
        }
        return found.getFirst();
    }

    /** The items under a key that may be missing. */
    List<Yaml> itemsOf(String name) {
        return find(name).map(Yaml::items).orElse(List.of());
    }

    /** The items of a list. A single value counts as a list of one. */
    public List<Yaml> items() {
        if (node instanceof SequenceNode list) {
            return list.getValue().stream()
                    .map(item -> new Yaml(item, key, locate(item), code))
                    .toList();
        }
        return isNull() ? List.of() : List.of(this);
    }

    public String text() {
        if (!(node instanceof ScalarNode scalar)
                || isNull()
                || !(node.isResolved() || node.getTag().equals(Tag.STR))) {
            throw error("'" + key + "' needs a text value; put it in quotes if it starts with punctuation");
        }
        return scalar.getValue();
    }

    /** The constant that the text names. */
    <E extends Enum<E>> E choice(String what, E[] constants) {
        List<String> names = Stream.of(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw error(Messages.unknown(what, text(), names));
        }
        return constants[index];
    }

    boolean truth() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw error("'" + key + "' must be true or false");
        };
    }

    public VirgaException error(String detail) {
        return error(location, detail);
    }

    private VirgaException error(Location place, String detail) {
        return new VirgaException(code, place, detail);
    }
}
