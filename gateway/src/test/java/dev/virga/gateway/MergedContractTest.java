package dev.virga.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.junit.jupiter.api.Test;

class MergedContractTest {
    @Test
    void takesThePublicPathsAndSchemasAndKeepsItsOwnFrame() {
        OpenAPI contract = parse("info: {title: Frame}\nsecurity: [{bearer: []}]");
        MergedContract.add(contract, parse("""
                info: {title: One}
                servers: [{url: "http://one"}]
                paths: {/api/a: {get: {operationId: a}}, /internal/b: {get: {operationId: b}}}
                components: {schemas: {A: {type: object}, Problem: {type: object}}}
                """));
        MergedContract.add(contract, parse("""
                paths: {/api/c: {get: {operationId: c}}}
                components: {schemas: {Problem: {type: object}}}
                """));

        assertThat(contract.getPaths().getPathItems()).containsOnlyKeys("/api/a", "/api/c");
        assertThat(contract.getComponents().getSchemas()).containsOnlyKeys("A", "Problem");
        assertThat(contract.getInfo().getTitle()).isEqualTo("Frame");
        assertThat(contract.getSecurity()).hasSize(1);
        assertThat(contract.getServers()).isNullOrEmpty();
    }

    private static OpenAPI parse(String yaml) {
        return MergedContract.parse(("openapi: 3.1.0\n" + yaml).getBytes(UTF_8));
    }
}
