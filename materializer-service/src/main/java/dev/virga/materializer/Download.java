package dev.virga.materializer;

import dev.virga.materializer.job.Job;
import dev.virga.service.http.Exchange;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/** Sends a job's output, or a range of it, straight from the file. */
final class Download {
    private Download() {}

    static void send(Exchange exchange, Path file, Job.Output output) {
        if (!Files.isRegularFile(file) || file.toFile().length() != output.size()) {
            throw ProblemCode.OUTPUT_LOST.exception("the job's file is gone or has been changed; run the job again,"
                    + " and check that all replicas share the folder VIRGA_JOB_FOLDER");
        }
        RoutingContext context = exchange.context();
        String tag = "\"" + output.sha256() + "\"";
        HttpServerResponse response = context.response().putHeader(HttpHeaders.ETAG, tag);
        if (exchange.header("If-None-Match")
                .filter(tags -> tags.contains(tag) || tags.equals("*"))
                .isPresent()) {
            response.setStatusCode(304).end();
            return;
        }
        boolean head = context.request().method().equals(HttpMethod.HEAD);
        Optional<ByteRange> asked = exchange.header("Range")
                .filter(any -> !head && exchange.header("If-Range").orElse(tag).equals(tag))
                .flatMap(header -> ByteRange.parse(header, output.size()));
        ByteRange part = asked.orElse(new ByteRange(0, output.size()));
        if (asked.isPresent() && part.length() == 0) {
            ProblemReplies.send(
                    context,
                    ProblemCode.RANGE_NOT_SATISFIABLE.problem("the output has " + output.size() + " bytes"),
                    Map.of("Content-Range", "bytes */" + output.size()));
            return;
        }
        if (asked.isPresent()) {
            response.setStatusCode(206)
                    .putHeader("Content-Range", "bytes " + part.start() + "-" + (part.end() - 1) + "/" + output.size());
        }
        String digest = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(output.sha256()));
        response.putHeader(HttpHeaders.CONTENT_TYPE, output.mediaType())
                .putHeader(HttpHeaders.CONTENT_LENGTH, Long.toString(part.length()))
                .putHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + output.fileName() + "\"")
                .putHeader(HttpHeaders.ACCEPT_RANGES, "bytes")
                .putHeader("Repr-Digest", "sha-256=:" + digest + ":");
        if (head || part.length() == 0) {
            response.end();
        } else {
            response.sendFile(file.toString(), part.start(), part.length()).onFailure(context::fail);
        }
    }
}
