package dev.virga.gateway;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityRequirement;

import dev.virga.service.access.Rule;
import dev.virga.service.access.Rules;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;

/** Says in the contract what the table of rules asks for each operation. */
final class ContractRoles {
    private ContractRoles() {}

    static void describe(OpenAPI contract) {
        contract.getPaths()
                .getPathItems()
                .forEach((path, item) -> item.getOperations()
                        .forEach((method, operation) ->
                                Rules.find(method.name(), path).ifPresent(rule -> describe(operation, rule))));
    }

    private static void describe(Operation operation, Rule rule) {
        String role = "the role `" + rule.role().id() + "`";
        String needs = switch (rule.scope()) {
            case NONE -> "Takes any valid token.";
            case SOME_PROJECT -> "Takes " + role + ", and reaches only the projects for which the caller has it.";
            case PROJECT -> "Takes " + role + " for the project.";
            case PROJECT_UNLESS_OPEN -> "Takes " + role + " for the project, unless that is open to anonymous callers.";
        };
        String before = operation.getDescription();
        operation.setDescription(before == null ? needs : before.strip() + "\n\n" + needs);
        operation.addExtension(
                "x-scope", rule.scope().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        addRefusal(operation, "401", "Unauthorized");
        if (rule.scope() != Rule.Scope.NONE) {
            operation.addExtension("x-role", rule.role().id());
            addRefusal(operation, "403", "Forbidden");
        }
        if (rule.scope() == Rule.Scope.PROJECT_UNLESS_OPEN) {
            // The empty requirement makes the token optional.
            operation.setSecurity(
                    List.of(createSecurityRequirement().addScheme("bearer"), createSecurityRequirement()));
        }
    }

    private static void addRefusal(Operation operation, String status, String name) {
        operation.getResponses().addAPIResponse(status, createAPIResponse().ref(name));
    }
}
