package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.Expressions;
import dev.virga.languages.rml.term.Position;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.languages.rml.term.TermMaps;
import dev.virga.languages.rml.term.TriplesMap;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import dev.virga.model.Variables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** The gather maps of a document. It reads the terms that stand for collections, and at the end gives the rules that fill them. */
public final class Gathers {
    private final Function<Resource, TriplesMap> triplesMaps;
    private final Map<List<Node>, Gather> read = new HashMap<>();
    private final Set<List<Node>> begun = new HashSet<>();
    private final Map<Gather, Set<Optional<Value>>> graphs = new LinkedHashMap<>();
    private final Map<Gather, Set<Set<String>>> routes = new HashMap<>();
    private final Set<Gather> inSubjects = new HashSet<>();

    public Gathers(Function<Resource, TriplesMap> triplesMaps) {
        this.triplesMaps = triplesMaps;
    }

    public static boolean isGather(Value value) {
        return Stream.of("gather", "subjectMap", "predicateMap", "objectMap", "graphMap")
                        .anyMatch(value::is)
                && value.resource().has("gather");
    }

    /** Reads any term map. For a gather map the rule may have alternatives. */
    public TermMap term(Value value, Position position, TermMaps terms) {
        return isGather(value)
                ? gather(terms.triplesMap(), value, position).head(terms).term()
                : terms.read(value, position);
    }

    /** Where the data chooses the graph, a blank node that names a collection is another node in each. */
    public static TermMap inGraph(Value map, TermMap term, TermMap graph) {
        return isGather(map)
                        && Expressions.hasExpression(map.resource())
                        && Gather.type(term).equals(TermType.BLANK)
                        && graph instanceof TermMap.Template chosen
                ? new TermMap.Template(
                        TermType.BLANK,
                        Stream.of(Gather.parts(term), List.<Part>of(new Text(" in ")), chosen.parts())
                                .flatMap(List::stream)
                                .toList())
                : term;
    }

    /** Has the collections of a subject or an object, if it gives any, written to these graphs, and to each set of targets. */
    public void fill(
            TriplesMap owner, Value value, Position position, List<Value> graphMaps, Set<Set<String>> targets) {
        if (isGather(value)) {
            fill(gather(owner, value, position), position, graphMaps, targets);
        }
    }

    private void fill(Gather gather, Position position, List<Value> graphMaps, Set<Set<String>> targets) {
        routes.computeIfAbsent(gather, unseen -> new LinkedHashSet<>()).addAll(targets);
        graphs.computeIfAbsent(gather, unseen -> new LinkedHashSet<>())
                .addAll(
                        graphMaps.isEmpty()
                                ? List.of(Optional.empty())
                                : graphMaps.stream().map(Optional::of).toList());
        if (position == Position.SUBJECT) {
            inSubjects.add(gather);
        }
        for (Member member : gather.members) {
            if (member.parent() == null && member.nested() != null) {
                fill(member.nested(), position, graphMaps, targets);
            }
        }
    }

    public List<Rule> rules() {
        Map<Object, List<Cells.Use>> pools = new LinkedHashMap<>();
        graphs.forEach((gather, maps) -> pools.computeIfAbsent(pool(gather), unseen -> new ArrayList<>())
                .add(new Cells.Use(
                        gather,
                        List.copyOf(maps),
                        terms -> inSubjects.contains(gather)
                                ? List.of()
                                : Variables.of(term(gather.owner.subject(), Position.SUBJECT, terms))
                                        .toList())));
        return pools.values().stream()
                .flatMap(uses -> new Cells(
                                uses,
                                uses.stream()
                                        .flatMap(use -> routes.getOrDefault(use.gather(), Set.of()).stream())
                                        .distinct()
                                        .toList())
                        .rules().stream())
                .toList();
    }

    /** Maps whose names may start alike may give the same name, and must then append to one collection. */
    private Object pool(Gather gather) {
        if (!gather.isNamed()) {
            return gather;
        }
        Start own = Start.of(gather);
        return graphs.keySet().stream()
                .filter(Gather::isNamed)
                .map(Start::of)
                .filter(own::startsWith)
                .min(Comparator.comparingInt(start -> start.text().length()))
                .orElseThrow();
    }

    /** What all the collections of a named map have in common. The text is that before the first slot of their names. */
    private record Start(Node kind, TermType type, String text) {
        static Start of(Gather gather) {
            TermMap name = gather.filledHead(gather.owner.use(new RuleBody())).term();
            List<Part> fixed = Gather.parts(name).stream()
                    .takeWhile(Text.class::isInstance)
                    .toList();
            return new Start(gather.kind, Gather.type(name), Templates.example(fixed));
        }

        boolean startsWith(Start other) {
            return kind.equals(other.kind) && type.equals(other.type) && text.startsWith(other.text);
        }
    }

    private Gather gather(TriplesMap owner, Value value, Position position) {
        Value list = value.resource().exactlyOne("gather");
        if (position != Position.SUBJECT && position != Position.OBJECT) {
            throw list.error(Messages.unsupported(list.property() + " in " + value.property()));
        }
        List<Node> key = List.of(owner.resource().node(), value.node());
        Gather gather = read.get(key);
        if (gather == null) {
            if (!begun.add(key)) {
                throw list.error("this collection is a member of itself");
            }
            Ceiling.DEPTH.check(begun.size() - read.size(), list::error);
            if (list.list().isEmpty()) {
                throw list.error(list.property() + " needs at least one term map");
            }
            gather = new Gather(
                    owner,
                    value,
                    position,
                    list.list().stream().map(item -> member(owner, item)).toList());
            read.put(key, gather);
        }
        return gather;
    }

    private Member member(TriplesMap owner, Value value) {
        TriplesMap parent = TriplesMap.parent(value).map(triplesMaps).orElse(null);
        if (parent == null) {
            return new Member(value, null, isGather(value) ? gather(owner, value, Position.OBJECT) : null);
        }
        return new Member(
                value, parent, isGather(parent.subject()) ? gather(parent, parent.subject(), Position.SUBJECT) : null);
    }
}
