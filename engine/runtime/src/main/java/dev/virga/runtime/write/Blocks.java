package dev.virga.runtime.write;

import dev.virga.Format;
import dev.virga.dump.Outlet;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.runtime.row.Cell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Consumer;

/** An RDF document to which several threads add blocks of whole statements. Its start is written with the first block. */
public final class Blocks {
    private static final int BLOCK = 1 << 18;

    private final Outlet outlet;
    private final Map<String, String> prefixes;
    private long bytes;

    /** {@code bytes}: the length of the start and the blocks that an earlier run has written. */
    public Blocks(Outlet outlet, Map<String, String> prefixes, long bytes) {
        this.outlet = outlet;
        this.prefixes = prefixes;
        this.bytes = bytes;
        Writers.requireRdf(outlet.format());
    }

    /** One thread's way into the document. */
    public final class Writer {
        private final Output out = new Output();
        private final QuadSyntax syntax = Writers.syntax(outlet.format(), prefixes, out);

        /** The graph is unbound for the default graph. */
        public void quad(Cell subject, Cell predicate, Cell object, Cell graph) {
            requireRoom(outlet.format(), graph);
            syntax.quad(subject, predicate, object, graph);
            if (out.length() >= BLOCK) {
                flush();
            }
        }

        public void flush() {
            if (out.length() > 0) {
                syntax.pause();
                add(outlet.compression().frame(out.bytes(), out.length()));
                out.clear();
            }
        }
    }

    private static void requireRoom(Format format, Cell graph) {
        if (graph.type() != null && (format == Format.NTRIPLES || format == Format.TURTLE || format == Format.RDFXML)) {
            throw new VirgaException(
                    ErrorCode.UNSUPPORTED,
                    format.id() + " cannot hold the named graph <" + graph.text() + ">; choose nquads, trig or jsonld");
        }
    }

    private synchronized void add(ByteBuffer block) {
        write(bytes == 0 ? QuadSyntax::begin : QuadSyntax::separate, false);
        write(block);
    }

    /** Gives the length of the document so far. */
    public synchronized long flush() {
        try {
            outlet.stream().flush();
        } catch (IOException failure) {
            throw Output.failed(failure);
        }
        return bytes;
    }

    public synchronized void finish() {
        if (bytes == 0) {
            // A compressed file with no frame at all is not valid.
            write(QuadSyntax::begin, true);
        }
        write(QuadSyntax::end, false);
        flush();
    }

    private void write(Consumer<QuadSyntax> part, boolean evenIfEmpty) {
        Output out = new Output();
        part.accept(Writers.syntax(outlet.format(), prefixes, out));
        if (out.length() > 0 || evenIfEmpty) {
            write(outlet.compression().frame(out.bytes(), out.length()));
        }
    }

    private void write(ByteBuffer frame) {
        try {
            outlet.stream().write(frame.array(), frame.arrayOffset(), frame.limit());
            bytes += frame.limit();
        } catch (IOException failure) {
            throw Output.failed(failure);
        }
    }
}
