package dev.virga.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import java.util.List;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.junit.jupiter.api.Test;

class MergedContractTest {
    @Test
    void takesThePublicPathsAndSchemasAndKeepsItsOwnFrame() {
        String one = """
                openapi: 3.1.0
                info: {title: One}
                servers: [{url: /one}]
                paths: {/api/a: {get: {operationId: a}}, /internal/b: {get: {operationId: b}}}
                components: {schemas: {A: {type: object}, Problem: {type: object}}}
                """;
        String other = """
                openapi: 3.1.0
                paths: {/api/c: {get: {operationId: c}}}
                components: {schemas: {Problem: {type: object}}}
                """;

        OpenAPI contract = MergedContract.merge(List.of(one.getBytes(UTF_8), other.getBytes(UTF_8)))
                .model();

        assertThat(contract.getPaths().getPathItems()).containsOnlyKeys("/api/a", "/api/c", "/sign-in.json");
        assertThat(contract.getComponents().getSchemas()).containsOnlyKeys("A", "Problem", "SignIn");
        assertThat(contract.getComponents().getSecuritySchemes()).containsOnlyKeys("bearer");
        assertThat(contract.getSecurity()).hasSize(1);
        assertThat(contract.getInfo().getTitle()).isEqualTo("Virga");
        assertThat(contract.getServers()).isNullOrEmpty();
    }

    @Test
    void mergesAgainOnlyWhenAPartHasChanged() {
        MergedContract contract = new MergedContract(List.of());
        MergedContract.Texts first = contract.textsOf(withPath("/api/old"));

        assertThat(contract.textsOf(withPath("/api/old"))).isSameAs(first);
        MergedContract.Texts changed = contract.textsOf(withPath("/api/new"));
        assertThat(changed.json()).startsWith("{").contains("/api/new").doesNotContain("/api/old");
        assertThat(changed.yaml()).contains("/api/new:");
    }

    private static List<Buffer> withPath(String path) {
        return List.of(Buffer.buffer("openapi: 3.1.0\npaths: {" + path + ": {get: {operationId: a}}}"));
    }
}
