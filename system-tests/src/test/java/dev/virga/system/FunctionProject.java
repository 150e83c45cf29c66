package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A project in which the function {@code f} gives each item of the shop an IRI by its name. */
record FunctionProject(RunningPlatform platform, String name) {
    static final String IRIS = "SELECT ?iri { ?item <http://shop.test/is> ?iri } ORDER BY ?item";
    static final String RULE = "ex:is(<http://shop.test/item/{?id}>, f(?name)) :- db.item(id: ?id, name: ?name) .";
    static final String SCRIPT = "{ kind: script, file: f.js }";

    FunctionProject(String name) {
        this(RunningPlatform.shared(), name);
    }

    static String projectFile(String definition) {
        return """
                sources:
                  db: { url: "${SHOP_URL}" }
                functions:
                  f: %s
                mappings:
                  - shop.dl
                """.formatted(definition);
    }

    /** A zip of files that are given as names and contents in turn. */
    static byte[] zip(Object... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i += 2) {
                zip.putNextEntry(new ZipEntry(files[i].toString()));
                zip.write(
                        files[i + 1] instanceof byte[] raw
                                ? raw
                                : files[i + 1].toString().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Sends a revision, with further files as {@link #zip} takes them. */
    Response put(String definition, Object... files) throws IOException {
        List<Object> all = new ArrayList<>(List.of(files));
        all.addAll(List.of("virga.yaml", projectFile(definition)));
        all.addAll(List.of("shop.dl", Shop.PREFIX + Shop.ITEMS + "\n" + RULE));
        return platform.put(name, zip(all.toArray()));
    }

    FunctionProject publish(String definition, Object... files) throws IOException {
        Response reply = put(definition, files);
        assertThat(reply.statusCode()).as(reply.asString()).isIn(200, 201);
        return this;
    }

    List<String> iris() {
        return platform.rows(name, IRIS);
    }

    Response query() {
        return platform.query(name, IRIS, "text/csv");
    }

    /** A request to a path under that of {@code f}. */
    RequestSpecification function() {
        return platform.projects().basePath("/api/v1/projects/" + name + "/functions/f");
    }

    Response post(String route, Object json) {
        return function().contentType("application/json").body(json).post(route);
    }
}
