package dev.virga.languages.r2rml;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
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

/**
 * A Turtle document that remembers its order and its lines.
 *
 * @param base its first {@code @base}
 */
record Turtle(Map<Node, Subject> subjects, @Nullable String base) {
    /** The base where nothing gives one. The file's own address would make the graph depend on where it lies. */
    static final String NO_BASE = "relative://mapping/";

    /** The line is where the description starts; each of its triples has the line of its predicate. */
    record Subject(int line, Map<Triple, Integer> triples) {}

    static Turtle parse(String fileName, String text, @Nullable String baseIri) {
        JenaSystem.init();
        ErrorHandler errors = ErrorHandlerFactory.errorHandlerExceptionOnError();
        try {
            IRIxResolver resolver =
                    IRIxResolver.create(baseIri == null ? NO_BASE : baseIri).build();
            Recorder recorder = new Recorder(RiotLib.createParserProfile(new FactoryRDFStd(), errors, resolver, false));
            new LangTurtle(
                            TokenizerText.create()
                                    .fromString(text)
                                    .errorHandler(errors)
                                    .build(),
                            recorder,
                            StreamRDFLib.sinkNull())
                    .parse();
            return new Turtle(recorder.subjects, recorder.base);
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
        private final Map<Node, Subject> subjects = new LinkedHashMap<>();
        // The factory makes a new node for each mention, so identity tells the mentions of one IRI apart.
        private final IdentityHashMap<Node, Integer> mentions = new IdentityHashMap<>();
        private @Nullable String base;
        private long lineOfDirective;

        Recorder(ParserProfile profile) {
            super(profile);
        }

        @Override
        public String resolveIRI(String iri, long line, long column) {
            lineOfDirective = line;
            return super.resolveIRI(iri, line, column);
        }

        @Override
        public void setBaseIRI(String iri) {
            try {
                super.setBaseIRI(iri);
            } catch (IRIException e) {
                throw new RiotParseException(e.getMessage(), lineOfDirective, 0);
            }
            if (base == null && !iri.startsWith(NO_BASE)) {
                base = iri;
            }
        }

        @Override
        public Node create(Node scope, Token token) {
            return mention(super.create(scope, token), token.getLine());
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
            subjects.computeIfAbsent(
                            subject,
                            node -> new Subject(mentions.getOrDefault(node, (int) line), new LinkedHashMap<>()))
                    .triples()
                    .putIfAbsent(triple, mentions.getOrDefault(predicate, (int) line));
            return triple;
        }
    }
}
