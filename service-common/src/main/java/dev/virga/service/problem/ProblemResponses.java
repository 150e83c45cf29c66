package dev.virga.service.problem;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createComponents;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import java.util.List;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;

/** Says in a service's OpenAPI contract that any operation may answer with a problem, and what a problem holds. */
public final class ProblemResponses implements OASFilter {
    @Override
    public Operation filterOperation(Operation operation) {
        operation
                .getResponses()
                .addAPIResponse(
                        "default",
                        createAPIResponse()
                                .description("A failure")
                                .content(createContent()
                                        .addMediaType(
                                                Problem.MEDIA_TYPE,
                                                createMediaType()
                                                        .schema(createSchema().ref("Problem")))));
        return operation;
    }

    @Override
    public void filterOpenAPI(OpenAPI contract) {
        if (contract.getComponents() == null) {
            contract.setComponents(createComponents());
        }
        Schema problem = field(SchemaType.OBJECT, "An RFC 9457 problem")
                .required(List.of("type", "title", "status", "code", "detail"))
                .addProperty("type", field(SchemaType.STRING, "The code, as a URI"))
                .addProperty("title", field(SchemaType.STRING, "The name of the status"))
                .addProperty("status", field(SchemaType.INTEGER, "The HTTP status"))
                .addProperty("code", field(SchemaType.STRING, "The kind of failure; stable"))
                .addProperty("detail", field(SchemaType.STRING, "The cause and the remedy, for people"))
                .addProperty("file", field(SchemaType.STRING, "The file at fault"))
                .addProperty("line", field(SchemaType.INTEGER, "The line at fault, counted from 1"))
                .addProperty("rule", field(SchemaType.STRING, "The rule at fault"));
        contract.getComponents().addSchema("Problem", problem);
    }

    private static Schema field(SchemaType type, String description) {
        return createSchema().addType(type).description(description);
    }
}
