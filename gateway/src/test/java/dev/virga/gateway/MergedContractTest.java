package dev.virga.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
}
