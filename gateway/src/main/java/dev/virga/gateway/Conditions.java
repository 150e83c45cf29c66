package dev.virga.gateway;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createHeader;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createParameter;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import dev.virga.service.problem.Problem;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.PathItem.HttpMethod;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Says in the contract which routes give an ETag, and which take a condition. */
final class Conditions {
    private static final Pattern VERSIONED = Pattern.compile(
            "/api/v1/projects/\\{\\w+}(/published|/access|/secrets.*|/functions/[^/]+/links|/schedules/[^/]+)?");

    /** Once one of these is deleted, nothing is left to have a version. */
    private static final Pattern WHOLE = Pattern.compile(".*/(projects|schedules)/[^/]+");

    private Conditions() {}

    static void describe(String path, PathItem route) {
        if (!VERSIONED.matcher(path).matches()) {
            return;
        }
        route.getOperations().forEach((method, operation) -> {
            if (method != HttpMethod.DELETE || !WHOLE.matcher(path).matches()) {
                givesTag(operation);
            }
            if (method != HttpMethod.GET) {
                takesCondition(operation);
            }
        });
    }

    private static void givesTag(Operation operation) {
        operation.getResponses().getAPIResponses().forEach((status, reply) -> {
            if (status.startsWith("2")) {
                reply.addHeader(
                        "ETag",
                        createHeader().description("The version, for If-Match").schema(text()));
            }
        });
    }

    private static void takesCondition(Operation operation) {
        operation
                .addParameter(header("If-Match", "The ETag that was read. The change is refused if it is outdated."))
                .addParameter(header("If-None-Match", "With `*`, the change may only create, and replace nothing."))
                .getResponses()
                .addAPIResponse(
                        "412",
                        createAPIResponse()
                                .description("The condition does not hold, and nothing was changed")
                                .content(createContent()
                                        .addMediaType(
                                                Problem.MEDIA_TYPE,
                                                createMediaType()
                                                        .schema(createSchema().ref("Problem")))));
    }

    private static Parameter header(String name, String description) {
        return createParameter()
                .in(Parameter.In.HEADER)
                .name(name)
                .description(description)
                .schema(text());
    }

    private static Schema text() {
        return createSchema().addType(Schema.SchemaType.STRING);
    }
}
