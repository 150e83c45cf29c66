package dev.virga.materializer.job;

import dev.virga.Format;
import dev.virga.dump.Compression;
import io.quarkus.runtime.annotations.RegisterForReflection;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has asked for.
 *
 * @param revision null for the one that is published when the job is made
 */
@RegisterForReflection
public record JobRequest(
        Format format,
        Compression compression,
        boolean strict,
        @Nullable String revision) {
    Job.Output output(String project, long size, String sha256) {
        String name = project + "." + extension();
        return switch (compression) {
            case NONE -> new Job.Output(name, format.mediaType(), size, sha256);
            case GZIP -> new Job.Output(name + ".gz", "application/gzip", size, sha256);
            case ZSTD -> new Job.Output(name + ".zst", "application/zstd", size, sha256);
        };
    }

    private String extension() {
        return switch (format) {
            case NQUADS -> "nq";
            case NTRIPLES -> "nt";
            case TURTLE -> "ttl";
            case RDFXML -> "rdf";
            case TRIG, JSONLD, JSON, XML, CSV, TSV, TABLE, XLSX -> format.id();
        };
    }
}
