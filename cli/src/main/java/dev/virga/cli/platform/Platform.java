package dev.virga.cli.platform;

import static dev.virga.cli.platform.Postgres.CATALOGUE;

import dev.virga.cli.process.Keeper;
import dev.virga.cli.process.Supervisor;
import dev.virga.cli.publish.ApiClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.FileUtils;

/** Starts PostgreSQL and the services, wires them together, and keeps them running. */
public final class Platform {
    private static final String KEYCLOAK_SECRET = "VIRGA_KEYCLOAK_CLIENT_SECRET";

    private final DataFolder data;
    private final Supervisor supervisor;
    private final Credentials credentials;
    private final Example example;
    private final Postgres postgres;
    private final Service gateway;
    private final Service mapping;
    private final Service query;
    private final Service functions;
    private final Service materializer;
    private final Path plugins;

    private Platform(DataFolder data, Supervisor supervisor, int port, Path plugins) throws IOException {
        this.plugins = plugins.toAbsolutePath();
        this.data = data;
        this.supervisor = supervisor;
        Ports ports = new Ports();
        gateway = Service.gateway(ports.claim(port));
        credentials = new Credentials(data);
        example = new Example(data);
        postgres = new Postgres(
                data,
                credentials.superuserPassword,
                ports.prefer(example.knownPort().orElse(0)));
        mapping = Service.mapping(ports.any());
        query = Service.query(ports.any());
        functions = Service.functions(ports.any());
        materializer = Service.materializer(ports.any());
    }

    /** Ends only by a failure, or with Java itself at a signal. */
    public static void run(Path folder, int port, Path plugins) throws IOException, InterruptedException {
        try (DataFolder data = DataFolder.open(folder);
                Supervisor supervisor = Supervisor.create(data.processes(), () -> tidy(data))) {
            Platform platform = new Platform(data, supervisor, port, plugins);
            System.err.println("Starting Virga, with its data in " + data.root());
            platform.start();
            platform.announce();
            new Keeper(supervisor).run();
        } catch (SQLException e) {
            throw new IOException("could not prepare the embedded PostgreSQL: " + e.getMessage(), e);
        }
    }

    private void start() throws IOException, InterruptedException, SQLException {
        boolean exampleIsCurrent = example.knownPort().orElse(0) == postgres.port();
        startQueryService();
        if (exampleIsCurrent) {
            startGateway();
        }
        postgres.start(supervisor);
        postgres.provideCatalogue(credentials.cataloguePassword);
        startMappingService();
        startFunctionService();
        startMaterializer();
        if (!exampleIsCurrent) {
            // The gateway comes after this, so that whoever finds the platform ready also finds the example.
            await(mapping, functions);
            example.bringUpToDate(
                    postgres, credentials.examplePassword, new ApiClient(mapping.address(), credentials.adminToken));
            startGateway();
        }
        await(mapping, functions, materializer, query, gateway);
    }

    private void await(Service... services) throws IOException, InterruptedException {
        for (Service service : services) {
            supervisor.await(service.name(), service::isReady);
        }
    }

    private void startQueryService() throws IOException {
        start(query, Map.of("VIRGA_SERVICE_TOKEN", credentials.serviceToken));
    }

    private void startMappingService() throws IOException {
        Map<String, String> settings = new HashMap<>(withCatalogue("VIRGA_SECRET_KEY", credentials.secretKey));
        Optional.ofNullable(System.getenv(KEYCLOAK_SECRET)).ifPresent(secret -> settings.put(KEYCLOAK_SECRET, secret));
        start(mapping, settings);
    }

    private void startFunctionService() throws IOException {
        start(functions, withCatalogue("VIRGA_PLUGINS", plugins.toString()));
    }

    private void startMaterializer() throws IOException {
        start(materializer, withCatalogue("VIRGA_JOB_FOLDER", data.jobs().toString()));
    }

    private void startGateway() throws IOException {
        start(gateway, Map.of());
    }

    private Map<String, String> withCatalogue(String variable, String value) {
        return Map.ofEntries(
                Map.entry("VIRGA_DB_URL", "postgresql://" + Ports.HOST + ":" + postgres.port() + "/" + CATALOGUE),
                Map.entry("VIRGA_DB_USER", CATALOGUE),
                Map.entry("VIRGA_DB_PASSWORD", credentials.cataloguePassword),
                Map.entry("VIRGA_SERVICE_TOKEN", credentials.serviceToken),
                Map.entry(variable, value));
    }

    private void start(Service service, Map<String, String> own) throws IOException {
        Map<String, String> settings = new HashMap<>(own);
        settings.put("VIRGA_ADMIN_TOKEN", credentials.adminToken);
        settings.put("VIRGA_SIGN_IN_TOKEN", credentials.signInToken);
        settings.put("VIRGA_MAPPING_URL", mapping.address().toString());
        settings.put("VIRGA_QUERY_URL", query.address().toString());
        settings.put("VIRGA_URI_FUNCTION_URL", functions.address().toString());
        settings.put("VIRGA_MATERIALIZER_URL", materializer.address().toString());
        supervisor.start(service.supervised(settings, data));
    }

    private void announce() throws IOException {
        DataFolder.write(curlHeaders(data), "Authorization: Bearer " + credentials.adminToken);
        System.out.print("""
                Virga is ready at %1$s

                Open the console. Until Virga stops, this link signs anyone in as admin:

                  %1$s/#/sign-in?token=%5$s

                  API:          %1$s/q/swagger-ui
                  Admin token:  in %2$s
                  Logs:         %3$s

                Try the example, or stop with Ctrl-C:

                %4$s
                """.formatted(
                        gateway.address(),
                        credentials.adminTokenPlace,
                        data.logs(),
                        example.curlLine(gateway.address(), curlHeaders(data)),
                        credentials.signInToken));
    }

    /** With this file the printed line works in any shell, and the token shows in no log, history or process list. */
    private static Path curlHeaders(DataFolder data) {
        return data.run().resolve("curl-headers");
    }

    private static void tidy(DataFolder data) throws IOException {
        Files.deleteIfExists(curlHeaders(data));
        FileUtils.deleteDirectory(data.scratch().toFile());
    }
}
