package dev.virga.languages.project;

import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Ceiling;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BiFunction;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * Measures a YAML document as its readers will see it, with each alias written out. The number of aliases says little: a
 * few can stand for billions of values, and hundreds can be harmless.
 */
final class Aliases {
    private final BiFunction<Node, String, VirgaException> error;
    private final Set<Node> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private long characters;

    private Aliases(BiFunction<Node, String, VirgaException> error) {
        this.error = error;
    }

    static void check(Node root, BiFunction<Node, String, VirgaException> error) {
        new Aliases(error).measure(root);
    }

    private void measure(Node node) {
        characters += node instanceof ScalarNode scalar
                ? Math.max(1, scalar.getValue().length())
                : 1;
        Ceiling.YAML.check(characters, problem -> error.apply(node, problem));
        if (!open.add(node)) {
            throw error.apply(node, "this value holds an alias of itself; remove that alias");
        }
        Ceiling.DEPTH.check(open.size(), problem -> error.apply(node, problem));
        if (node instanceof SequenceNode list) {
            list.getValue().forEach(this::measure);
        } else if (node instanceof MappingNode map) {
            for (NodeTuple entry : map.getValue()) {
                measure(entry.getKeyNode());
                measure(entry.getValueNode());
            }
        }
        open.remove(node);
    }
}
