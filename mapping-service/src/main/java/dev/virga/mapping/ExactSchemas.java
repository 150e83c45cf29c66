package dev.virga.mapping;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.Path;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/**
 * Makes the contract say what the records of the resources do. A field is required and never null, unless it is
 * {@link Nullable}. Then a request may leave it out, and a reply has it as null, or lacks it under {@link JsonInclude}.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class ExactSchemas implements OASFilter {
    private final Set<Class<?>> inRequests = new LinkedHashSet<>();
    private final Set<Class<?>> inReplies = new LinkedHashSet<>();

    public ExactSchemas(IndexView index) throws ClassNotFoundException {
        for (var path : index.getAnnotations(Path.class)) {
            if (path.target().kind() == AnnotationTarget.Kind.CLASS
                    && path.target().asClass().name().toString().startsWith("dev.virga.")) {
                for (Method route : Class.forName(
                                path.target().asClass().name().toString(),
                                false,
                                getClass().getClassLoader())
                        .getMethods()) {
                    Stream.of(route.getGenericParameterTypes()).forEach(type -> collect(type, inRequests));
                    collect(route.getGenericReturnType(), inReplies);
                }
            }
        }
    }

    private static void collect(Type type, Set<Class<?>> records) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> collect(argument, records));
        } else if (type instanceof Class<?> plain && plain.isRecord() && records.add(plain)) {
            Stream.of(plain.getRecordComponents()).forEach(field -> collect(field.getGenericType(), records));
        }
    }

    @Override
    public void filterOpenAPI(OpenAPI contract) {
        Stream.concat(inRequests.stream(), inReplies.stream()).distinct().forEach(type -> {
            Schema schema = contract.getComponents().getSchemas().get(name(type));
            if (schema != null) {
                Arrays.stream(type.getRecordComponents()).forEach(field -> describe(schema, type, field));
            }
        });
    }

    private void describe(Schema owner, Class<?> type, RecordComponent field) {
        JsonProperty renamed = field.getAccessor().getAnnotation(JsonProperty.class);
        String name = renamed == null ? field.getName() : renamed.value();
        Schema property = owner.getProperties().get(name);
        if (property == null) {
            throw new IllegalStateException("the schema of " + type + " lacks " + name);
        }
        describeElements(property, field.getAnnotatedType());
        boolean nullable = field.getAnnotatedType().isAnnotationPresent(Nullable.class);
        boolean declared = requireNonNullElse(owner.getRequired(), List.of()).contains(name);
        // A request that declares such a field as required checks it itself.
        if (declared || (nullable && type.isAnnotationPresent(JsonInclude.class))) {
            return;
        }
        if (!nullable || inReplies.contains(type)) {
            owner.addRequired(name);
        }
        if (nullable) {
            allowNull(property);
        }
    }

    /** Those of a list, or the values of a map. */
    private static void describeElements(Schema container, AnnotatedType type) {
        Schema element =
                container.getItems() == null ? container.getAdditionalPropertiesSchema() : container.getItems();
        if (element != null && type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType inner =
                    List.of(generic.getAnnotatedActualTypeArguments()).getLast();
            describeElements(element, inner);
            if (inner.isAnnotationPresent(Nullable.class)) {
                allowNull(element);
            }
        }
    }

    private static void allowNull(Schema schema) {
        if (schema.getRef() != null) {
            schema.setAnyOf(List.of(
                    OASFactory.createSchema().ref(schema.getRef()),
                    OASFactory.createSchema().addType(SchemaType.NULL)));
            schema.setRef(null);
            schema.setType(null);
        } else if (schema.getType() != null && !schema.getType().contains(SchemaType.NULL)) {
            List<SchemaType> types = new ArrayList<>(schema.getType());
            types.add(SchemaType.NULL);
            schema.setType(types);
        }
    }

    private static String name(Class<?> type) {
        var declared = type.getAnnotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class);
        return declared == null || declared.name().isEmpty() ? type.getSimpleName() : declared.name();
    }
}
