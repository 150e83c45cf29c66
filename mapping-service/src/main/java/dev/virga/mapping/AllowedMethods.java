package dev.virga.mapping;

import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code Allow} header that a 405 must have, and that Quarkus REST leaves out. */
final class AllowedMethods {
    private static final List<Class<?>> RESOURCES = List.of(
            ProjectResource.class,
            RevisionResource.class,
            PublishedResource.class,
            SecretResource.class,
            InternalResource.class);

    private AllowedMethods() {}

    static String at(String path) {
        return RESOURCES.stream()
                .flatMap(resource -> Arrays.stream(resource.getMethods()))
                .flatMap(method -> verbs(method).filter(verb -> path.matches(pattern(method))))
                .sorted()
                .collect(Collectors.joining(", "));
    }

    private static Stream<String> verbs(Method method) {
        return Arrays.stream(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(HttpMethod::value);
    }

    private static String pattern(Method method) {
        return Stream.of(method.getDeclaringClass().getAnnotation(Path.class), method.getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(part -> part.value().replaceAll("\\{\\w+}", "[^/]+"))
                .collect(Collectors.joining("/", "", "/?"));
    }
}
