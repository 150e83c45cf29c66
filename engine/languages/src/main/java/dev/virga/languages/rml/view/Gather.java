package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.Expressions;
import dev.virga.languages.rml.term.Position;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.languages.rml.term.TermMaps;
import dev.virga.languages.rml.term.TriplesMap;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.Formula;
import dev.virga.model.QuadMap;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/** A gather map: which collections an iteration gives, and which members each has. */
final class Gather {
    final TriplesMap owner;
    final Value value;
    final Resource map;
    final Node kind;
    final List<Member> members;
    private final Position position;
    private final boolean product;
    private final boolean mayBeEmpty;
    private final List<Integer> widths;

    /** A term, and the variables that tell it from the others that its map gives in one iteration, and sort them. */
    record Choice(TermMap term, List<String> key) {}

    /**
     * One member in one collection. {@code id} is the text of a named head; otherwise it tells the collection from all others.
     */
    record Entry(Choice head, List<String> id, List<String> order, TermMap member) {}

    Gather(TriplesMap owner, Value value, Position position, List<Member> members) {
        this.owner = owner;
        this.value = value;
        this.position = position;
        this.members = members;
        map = value.resource();
        Value as = map.exactlyOne("gatherAs");
        kind = as.node();
        if (!List.of(RDF.Nodes.List, RDF.Nodes.Bag, RDF.Nodes.Seq, RDF.Nodes.Alt)
                .contains(kind)) {
            throw as.error(as.property() + " must be rdf:List, rdf:Bag, rdf:Seq or rdf:Alt, not " + as.shown());
        }
        product = map.atMostOne("strategy").map(Gather::isProduct).orElse(false);
        mayBeEmpty =
                map.atMostOne("allowEmptyListAndContainer").map(Value::bool).orElse(false);
        map.atMostOne("termType")
                .filter(type -> isNamed()
                        ? type.keyword().equals("Literal")
                        : !type.keyword().equals("BlankNode"))
                .ifPresent(type -> {
                    throw type.error(
                            "a collection is a blank node, or else an IRI that a template, reference or constant gives");
                });
        widths = members.stream()
                .map(member -> member.read(owner.use(new RuleBody())).key().size())
                .toList();
    }

    private static boolean isProduct(Value strategy) {
        if (!List.of("append", "cartesianProduct").contains(strategy.keyword())) {
            throw strategy.error(Messages.unsupported("the strategy " + strategy.shown())
                    + "; use rml:append or rml:cartesianProduct");
        }
        return !strategy.keyword().equals("append");
    }

    boolean isNamed() {
        return Expressions.hasExpression(map);
    }

    boolean isList() {
        return kind.equals(RDF.Nodes.List);
    }

    /** The node that stands for a collection in a triple, before it is placed {@link Gathers#inGraph in a graph}. */
    Choice head(TermMaps terms) {
        RuleBody body = terms.expressions().body();
        boolean multiplies = product && !isNamed();
        if (mayBeEmpty && !isList() && !multiplies) {
            return head(terms, List.of());
        }
        boolean filled = !mayBeEmpty || body.choose(2) == 0;
        if (filled && !(mayBeEmpty && isNamed())) {
            return filledHead(terms);
        }
        int width = multiplies ? widths.stream().mapToInt(each -> each).sum() : 0;
        Choice head = head(terms, Scaffolding.zeros(body, width));
        fillings().of(body, group(terms, head)).require(body, filled);
        return filled || !isList() ? head : new Choice(new TermMap.Constant(RDF.Nodes.nil), head.key());
    }

    /** The head, in the iterations that give a member. */
    Choice filledHead(TermMaps terms) {
        return entry(terms, QuadMap.DEFAULT_GRAPH, product ? 0 : anyMember(terms))
                .head();
    }

    int anyMember(TermMaps terms) {
        return terms.expressions().body().choose(members.size());
    }

    /** Whether an iteration gives any member. A name may get its members from any iteration. */
    private OuterJoin fillings() {
        return new OuterJoin(
                map.location(),
                body -> {
                    TermMaps terms = owner.use(body);
                    return group(terms, head(terms, List.of()));
                },
                body -> {
                    TermMaps terms = owner.use(body);
                    return new Key(group(terms, filledHead(terms)), List.of());
                });
    }

    private List<String> group(TermMaps terms, Choice head) {
        return isNamed()
                ? List.of(text(terms, head.term()))
                : terms.expressions().iteration().identity();
    }

    private Choice head(TermMaps terms, List<String> combination) {
        if (!isNamed()) {
            return new Choice(cell(id(terms, combination), new Text("0")), combination);
        }
        Choice name = Member.term(terms, value, position);
        TermMap term = name.term() instanceof TermMap.Natural(String variable)
                ? new TermMap.Template(TermType.IRI, List.of(new Slot(variable, false)))
                : name.term();
        if (term instanceof TermMap.Tagged || term instanceof TermMap.Typed || TermType.isLiteral(type(term))) {
            throw map.error("a collection cannot be named by a literal");
        }
        return new Choice(term, name.key());
    }

    /** The values of the chosen member. In a product, each is repeated for those of the other members. */
    Entry entry(TermMaps terms, TermMap graph, int chosen) {
        RuleBody body = terms.expressions().body();
        List<Choice> read = (product ? members : List.of(members.get(chosen)))
                .stream().map(member -> member.read(terms)).toList();
        List<String> keys =
                read.stream().flatMap(member -> member.key().stream()).toList();
        List<String> rank = List.of(Scaffolding.rank(body, chosen));
        List<String> combination = product && !isNamed() ? keys : List.of();
        Choice name = head(terms, combination);
        Choice head = new Choice(Gathers.inGraph(value, name.term(), graph), name.key());
        List<String> within = product
                ? Scaffolding.joined(keys, rank)
                : Scaffolding.joined(rank, Scaffolding.sideBySide(body, widths, chosen, keys));
        return new Entry(
                head,
                isNamed() ? group(terms, head) : id(terms, combination),
                isNamed() ? Scaffolding.joined(terms.expressions().iteration().identity(), within) : within,
                Gathers.inGraph(
                        members.get(chosen).termMap(),
                        read.get(product ? chosen : 0).term(),
                        graph));
    }

    private static List<String> id(TermMaps terms, List<String> combination) {
        return Scaffolding.joined(terms.expressions().iteration().identity(), combination);
    }

    /** The blank node at an index of a collection. Its label depends on nothing but the rows. */
    TermMap cell(List<String> id, Part index) {
        List<Part> parts = new ArrayList<>(List.of(
                new Text(map.graph().label(owner.resource()) + "/" + map.graph().label(map) + "/")));
        id.forEach(variable -> parts.addAll(List.of(new Slot(variable, true), new Text("/"))));
        parts.add(index);
        return new TermMap.Template(TermType.BLANK, List.copyOf(parts));
    }

    /** The type of a head or a graph, each of which is a constant or a template. */
    static TermType type(TermMap term) {
        return term instanceof TermMap.Constant(Node node) ? TermType.of(node) : ((TermMap.Template) term).type();
    }

    static List<Part> parts(TermMap term) {
        return term instanceof TermMap.Constant(Node node)
                ? List.of(new Text(TermType.textOf(node)))
                : ((TermMap.Template) term).parts();
    }

    static String text(TermMaps terms, TermMap term) {
        return terms.expressions().body().variable(new Formula.Template(parts(term)));
    }
}
