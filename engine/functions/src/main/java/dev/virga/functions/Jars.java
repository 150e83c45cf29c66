package dev.virga.functions;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionDefinition;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Where jars may come from. Their code is trusted, so a server must never take one from an uploaded project. */
@FunctionalInterface
public interface Jars {
    /** Wherever the project says, for someone who runs their own project. */
    Jars OF_PROJECT = definition ->
            file(definition.folder(), definition.jar()).orElseThrow(() -> missing(definition, "there is no such file"));

    Jars NONE = definition -> {
        throw missing(definition, "this server has no plugin folder; ask its operator to install the jar");
    };

    /** The jar of that file name in the operator's folder, whatever folders the project puts before the name. */
    static Jars installedIn(Path folder) {
        return definition -> file(folder, definition.jar().replaceFirst("(?s).*[/\\\\:]", ""))
                .orElseThrow(
                        () -> missing(
                                definition,
                                "it is not in this server's plugin folder; ask its operator to install it, since a jar in a project is never run"));
    }

    Path locate(FunctionDefinition.Java definition);

    private static Optional<Path> file(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name)).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static VirgaException missing(FunctionDefinition.Java definition, String reason) {
        return new VirgaException(
                ErrorCode.INVALID_PROJECT,
                definition.location(),
                "the jar " + definition.jar() + " cannot be loaded: " + reason);
    }
}
