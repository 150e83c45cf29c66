package dev.virga.languages.rml.graph;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Messages;
import java.util.IdentityHashMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileWrapper;
import org.apache.jena.riot.system.RiotLib;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/** Parses Turtle, and remembers its order and its lines. */
public final class Turtle {
    private Turtle() {}

    /** {@code baseIri} stands in for a missing {@code @base}. */
    public static Triples parse(String fileName, String text, @Nullable String baseIri) {
        JenaSystem.init();
        ErrorHandler errors = ErrorHandlerFactory.errorHandlerExceptionOnError();
        try {
            IRIxResolver resolver = IRIxResolver.create(baseIri == null ? Triples.NO_BASE : baseIri)
                    .build();
            Recorder recorder =
                    new Recorder(fileName, RiotLib.createParserProfile(new FactoryRDFStd(), errors, resolver, false));
            new LangTurtle(
                            TokenizerText.create()
                                    .fromString(text)
                                    .errorHandler(errors)
                                    .build(),
                            recorder,
                            StreamRDFLib.sinkNull())
                    .parse();
            recorder.getPrefixMap().forEach(recorder.triples::declarePrefix);
            return recorder.triples;
        } catch (RiotParseException e) {
            // Jena notices an unclosed string or IRI only once it has read the line end.
            long line = e.getOriginalMessage().contains("(newline") ? e.getLine() - 1 : e.getLine();
            throw invalid(new Location(fileName, (int) Math.max(0, line)), e.getOriginalMessage());
        } catch (RiotException | IRIException e) {
            throw invalid(new Location(fileName, 0), e.getMessage());
        } catch (StackOverflowError e) {
            throw invalid(new Location(fileName, 0), "brackets are nested too deeply");
        }
    }

    private static VirgaException invalid(Location location, @Nullable String problem) {
        return Messages.invalidMapping(location, "this is not valid Turtle: " + problem);
    }

    private static final class Recorder extends ParserProfileWrapper {
        private final Triples triples = new Triples();
        // The factory makes a new node for each mention, so identity tells the mentions of one IRI apart.
        private final IdentityHashMap<Node, Integer> mentions = new IdentityHashMap<>();
        private final String fileName;
        private long lineOfDirective;

        Recorder(String fileName, ParserProfile profile) {
            super(profile);
            this.fileName = fileName;
        }

        @Override
        public String resolveIRI(String iri, long line, long column) {
            lineOfDirective = line;
            return super.resolveIRI(iri, line, column);
        }

        @Override
        public void setBaseIRI(String iri) {
            Ceiling.NAMESPACE.check(
                    iri.length(),
                    problem -> Messages.invalidMapping(new Location(fileName, (int) lineOfDirective), problem));
            try {
                super.setBaseIRI(iri);
            } catch (IRIException e) {
                throw new RiotParseException(e.getMessage(), lineOfDirective, 0);
            }
            triples.declareBase(iri);
        }

        @Override
        public Node create(Node scope, Token token) {
            Node node = super.create(scope, token);
            if (token.isIRI() && node.isURI()) {
                triples.resolved(token.getImage(), node.getURI());
            }
            return mention(node, token.getLine());
        }

        @Override
        public Node createBlankNode(Node scope, long line, long column) {
            return mention(super.createBlankNode(scope, line, column), line);
        }

        private Node mention(Node node, long line) {
            mentions.put(node, (int) line);
            return node;
        }

        @Override
        public Triple createTriple(Node subject, Node predicate, Node object, long line, long column) {
            Triple triple = super.createTriple(subject, predicate, object, line, column);
            triples.add(
                    triple,
                    mentions.getOrDefault(subject, (int) line),
                    new Location(fileName, mentions.getOrDefault(predicate, (int) line)));
            return triple;
        }
    }
}
