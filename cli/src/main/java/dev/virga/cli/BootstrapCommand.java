package dev.virga.cli;

import dev.virga.Virga;
import dev.virga.browse.SourceBrowser;
import dev.virga.browse.StartingMapping;
import dev.virga.browse.TableName;
import dev.virga.cli.bootstrap.DatabaseUrl;
import dev.virga.cli.bootstrap.NewProject;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "bootstrap", description = "Start a project from a database, with its Direct Mapping.")
final class BootstrapCommand implements Runnable {
    @Option(names = "--db", required = true, paramLabel = "JDBC-URL", description = "The database.")
    private String database = "";

    @Option(
            names = "--base-iri",
            required = true,
            paramLabel = "IRI",
            description = "What the IRIs of classes, properties and rows begin with.")
    private String baseIri = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The project's folder. The default is one with the database's name.")
    private @Nullable Path output;

    @Option(
            names = "--schema",
            paramLabel = "NAME",
            description = "Map only this schema. May be repeated. The default is the URL's currentSchema, or else all.")
    private List<String> schemas = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "[SCHEMA.]NAME",
            description = "Map only this table or view. May be repeated.")
    private List<String> tables = new ArrayList<>();

    @Override
    public void run() {
        String base = StartingMapping.baseFor(baseIri);
        DatabaseUrl url = new DatabaseUrl(database);
        NewProject project = new NewProject(output == null ? Path.of(url.projectName()) : output);
        project.requireRoom();
        try (SourceBrowser browser = Virga.builder()
                .limits(Limits.DEFAULT.with(System.getenv()))
                .database(database)
                .browse(NewProject.SOURCE)) {
            StartingMapping mapping = browser.mapping(base, chosen(browser, url));
            DatabaseUrl.Declaration source = url.declaration();
            project.write(source.settings(), base, mapping.text());
            Warnings.show(mapping.warnings());
            System.err.println("Wrote " + project.projectFile() + " and " + project.mappingFile() + ".");
            source.advice().ifPresent(System.err::println);
        }
    }

    private List<TableName> chosen(SourceBrowser browser, DatabaseUrl url) {
        List<TableName> found = browser.tables().tables().stream()
                .map(table -> new TableName(table.schema(), table.name()))
                .toList();
        found = narrow(found, "--schema", schemas, (table, name) -> name.equals(table.schema()));
        if (schemas.isEmpty() && url.namesSchemas()) {
            List<String> path = browser.searchPath();
            found = found.stream()
                    .filter(table -> path.contains(table.schema()) || tables.contains(table.toString()))
                    .toList();
            if (found.isEmpty()) {
                throw new VirgaException(
                        ErrorCode.UNKNOWN_TABLE, "the URL's currentSchema has no table or view that can be read");
            }
        }
        return narrow(
                found, "--table", tables, (table, name) -> name.equals(table.name()) || name.equals(table.toString()));
    }

    /** An option that is not given keeps all, and each of its values must match some. */
    private static List<TableName> narrow(
            List<TableName> all, String option, List<String> names, BiPredicate<TableName, String> matches) {
        for (String name : names) {
            if (all.stream().noneMatch(table -> matches.test(table, name))) {
                throw new VirgaException(
                        ErrorCode.UNKNOWN_TABLE,
                        option + " " + name + " matches no table or view that can be read; case counts");
            }
        }
        return all.stream()
                .filter(table -> names.isEmpty() || names.stream().anyMatch(name -> matches.test(table, name)))
                .toList();
    }
}
