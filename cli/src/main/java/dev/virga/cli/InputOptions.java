package dev.virga.cli;

import dev.virga.Virga;
import dev.virga.model.Limits;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which graph is meant. */
final class InputOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "PROJECT",
            description = "A folder with a virga.yaml. Without -m, the default is the working directory.")
    private @Nullable Path project;

    @Option(
            names = {"-m", "--mapping"},
            paramLabel = "FILE",
            description = "A mapping in R2RML, RML, YARRRML, CSVW, OBDA or Datalog. May be repeated.")
    private List<Path> mappings = new ArrayList<>();

    @Option(
            names = "--db",
            paramLabel = "JDBC-URL",
            description = "The database, in place of the project's or the mapping's own.")
    private @Nullable String database;

    @Option(names = "--base-iri", paramLabel = "IRI", description = "The base of relative IRIs.")
    private @Nullable String baseIri;

    @Option(
            names = {"-t", "--ontology"},
            hidden = true)
    private @Nullable Path ontology;

    @Option(
            names = {"-p", "--properties"},
            hidden = true)
    private @Nullable Path properties;

    Virga open() {
        Virga.Builder builder =
                Virga.builder().limits(Limits.DEFAULT.with(System.getenv())).variables(System.getenv());
        project().ifPresent(builder::project);
        mappings.forEach(builder::mapping);
        Optional.ofNullable(database).ifPresent(builder::database);
        Optional.ofNullable(baseIri).ifPresent(builder::baseIri);
        return builder.open();
    }

    /** The same inputs, as the environment of a query-service that runs alone in this working directory. */
    Map<String, String> asEnvironment() {
        Map<String, String> environment = new HashMap<>(Map.of("VIRGA_SERVE", "true"));
        project().ifPresent(folder -> environment.put("VIRGA_SERVE_PROJECT", folder.toString()));
        if (!mappings.isEmpty()) {
            environment.put(
                    "VIRGA_SERVE_MAPPINGS",
                    mappings.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        }
        Optional.ofNullable(database).ifPresent(url -> environment.put("VIRGA_SERVE_DB", url));
        Optional.ofNullable(baseIri).ifPresent(iri -> environment.put("VIRGA_SERVE_BASE_IRI", iri));
        return environment;
    }

    private Optional<Path> project() {
        if (ontology != null) {
            throw new WrongUsage("-t (--ontology) is not supported yet: Virga does no reasoning");
        }
        if (properties != null) {
            throw new WrongUsage("-p (--properties) is not supported yet: name the database with --db");
        }
        if (project != null || !mappings.isEmpty()) {
            return Optional.ofNullable(project);
        }
        if (!Files.exists(Path.of("virga.yaml"))) {
            throw new WrongUsage("there is no virga.yaml here. Name a PROJECT, or a mapping with -m");
        }
        return Optional.of(Path.of("."));
    }
}
