package dev.virga.browse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.Format;
import dev.virga.Virga;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.vocabulary.RDF;

/** A project whose one source, {@code s}, is declared, and whose mapping is yet to be written. */
record Started(Path folder, String source) {
    Virga.Builder builder() throws IOException {
        Files.writeString(folder.resolve("virga.yaml"), "mappings: [s.dl]\nsources:\n  s: " + source + "\n");
        return Virga.builder().project(folder);
    }

    SourceBrowser browse() throws IOException {
        return builder().browse("s");
    }

    /** The mapping's triples, without the base {@code http://x/}, and with {@code a} for rdf:type. */
    List<String> triples(StartingMapping mapping) throws IOException {
        Files.writeString(folder.resolve("s.dl"), mapping.text());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Virga virga = builder().open()) {
            virga.materialize(Format.NTRIPLES, out, true);
        }
        return out.toString(UTF_8)
                .lines()
                .map(line -> line.replace("http://x/", "")
                        .replace("<" + RDF.uri + "type>", "a")
                        .replaceAll("\\^\\^<[^>]*>| \\.$", ""))
                .toList();
    }
}
