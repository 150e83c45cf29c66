package dev.virga.query;

import dev.virga.Virga;
import dev.virga.model.Limits;
import dev.virga.service.Environment;
import dev.virga.service.project.OpenProject;
import dev.virga.service.revision.Redaction;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;

/** The one project of {@code virga serve}. It is the user's own, so it takes its variables from the environment. */
final class LocalProject {
    private LocalProject() {}

    static OpenProject<Virga> open() {
        Virga.Builder inputs =
                Virga.builder().limits(Limits.DEFAULT.with(System.getenv())).variables(System.getenv());
        Environment.optional("VIRGA_SERVE_PROJECT").map(Path::of).ifPresent(inputs::project);
        Environment.optional("VIRGA_SERVE_MAPPINGS").stream()
                .flatMap(files -> Arrays.stream(files.split(File.pathSeparator)))
                .map(Path::of)
                .forEach(inputs::mapping);
        Environment.optional("VIRGA_SERVE_DB").ifPresent(inputs::database);
        Environment.optional("VIRGA_SERVE_BASE_IRI").ifPresent(inputs::baseIri);
        Virga virga = inputs.open();
        return new OpenProject<>(virga, Redaction.ENVIRONMENT, virga::close);
    }
}
