package dev.virga.model;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** A place to which a mapping sends some of a dump's quads. */
public sealed interface Target {
    /** What a {@link QuadMap} calls it. */
    String name();

    /** A relative path starts in the working directory. */
    record File(Location location, Path path, Syntax syntax, Packing packing, Charset encoding) implements Target {
        @Override
        public String name() {
            return path.toAbsolutePath().normalize().toString();
        }
    }

    /** One that cannot be written. That stops no query, so the reason waits until a dump asks for it. */
    record Refused(String name, VirgaException reason) implements Target {}

    enum Syntax {
        NQUADS,
        NTRIPLES,
        TURTLE,
        TRIG,
        JSONLD,
        RDFXML
    }

    enum Packing {
        NONE,
        GZIP,
        ZSTD,
        ZIP,
        TARGZ,
        TARXZ
    }
}
