package dev.virga.functions;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionDefinition;
import dev.virga.plugin.Match;
import dev.virga.plugin.UriPlugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plugin from a jar. It is trusted, and so not confined, but its calls have the same limit on time as any other. */
final class JavaGuest implements Guest {
    private final URLClassLoader loader;
    private final UriPlugin plugin;

    JavaGuest(FunctionDefinition.Java definition, Path jar) {
        loader = new URLClassLoader(new URL[] {url(jar)}, UriPlugin.class.getClassLoader());
        try {
            plugin = Class.forName(definition.className(), false, loader)
                    .asSubclass(UriPlugin.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            close();
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    definition.location(),
                    "the class %s of %s cannot be loaded: %s"
                            .formatted(definition.className(), definition.jar(), reason(e)),
                    e);
        }
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String reason(Throwable failure) {
        return switch (failure) {
            case ClassNotFoundException e -> "the jar has no such class; give its name with its package";
            case ClassCastException e -> "it must implement " + UriPlugin.class.getName();
            case InvocationTargetException e -> "its constructor threw " + e.getCause();
            case ReflectiveOperationException e ->
                "it must be public, with a public constructor that has no parameters";
            default -> Objects.requireNonNullElse(failure.getCause(), failure).toString();
        };
    }

    @Override
    public void forward(List<List<String>> tuples, Consumer<Optional<String>> results) {
        tuples.forEach(tuple -> results.accept(present(plugin.forward(List.copyOf(tuple)))));
    }

    @Override
    public void inverse(List<String> iris, Consumer<Optional<List<List<Match>>>> results) {
        iris.forEach(iri -> results.accept(present(plugin.inverse(iri)).map(JavaGuest::copy)));
    }

    private static <T> T present(@Nullable T result) {
        if (result == null) {
            throw new GuestFailure("it gave null; give Optional.empty() for nothing");
        }
        return result;
    }

    private static List<List<Match>> copy(List<List<Match>> alternatives) {
        return alternatives.stream()
                .map(matches -> present(matches).stream().map(JavaGuest::whole).toList())
                .toList();
    }

    private static Match whole(@Nullable Match match) {
        Stream<Object> parts = switch (match) {
            case null -> Stream.of(new Object[] {null});
            case Match.Any any -> Stream.of();
            case Match.Equal equal -> Stream.of(equal.value());
            case Match.Like like -> Stream.of(like.pattern());
            case Match.Between range -> Stream.of(range.low(), range.high());
            case Match.BetweenNumbers range -> Stream.of(range.low(), range.high());
        };
        if (match == null || parts.anyMatch(Objects::isNull)) {
            throw new GuestFailure("it gave a condition with a null; give Match.Any for any value");
        }
        return match;
    }

    void close() {
        try {
            loader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
