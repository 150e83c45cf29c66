package dev.virga.mapping.draft;

import dev.virga.Virga;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.project.ProjectOutline;
import dev.virga.mapping.revision.Confined;
import dev.virga.service.revision.Redaction;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A draft in its temporary folder. */
record Unpacked(Confined project, List<String> files, Redaction redaction) {
    /** It refuses what storing and publishing would refuse of the project file. */
    Virga.Builder graph() {
        ProjectOutline.check(project.folder());
        return project.graph();
    }

    /** Which of the draft's files a path means, however virga.yaml spells it. */
    Optional<String> file(String written) {
        try {
            Path path = project.folder().resolve(written).normalize();
            return files.stream()
                    .filter(name -> project.folder().resolve(name).equals(path))
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** A file of the draft keeps its name though a secret be part of that, since the editor must find it. */
    VirgaException shown(VirgaException failure) {
        VirgaException redacted = redaction.apply(failure);
        return failure.location()
                .flatMap(place -> file(place.file()))
                .flatMap(name -> redacted.location().map(place -> new Location(name, place.line(), place.rule())))
                .map(place -> new VirgaException(redacted.code(), place, redacted.detail()))
                .orElse(redacted);
    }

    List<String> shown(List<String> warnings) {
        return warnings.stream().map(redaction::apply).toList();
    }
}
