package dev.virga.cli;

import dev.virga.cli.publish.ApiClient;
import dev.virga.cli.publish.Bundle;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "push", description = "Publish a project on a platform, with the token in VIRGA_TOKEN.")
final class PushCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "PROJECT",
            description = "A folder with a virga.yaml. The default is the working directory.")
    private Path project = Path.of(".");

    @Option(names = "--url", paramLabel = "URL", description = "The platform. The default is ${DEFAULT-VALUE}.")
    private URI url = URI.create("http://127.0.0.1:8080");

    @Mixin
    private final ReplaceOptions replacing = new ReplaceOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (url.getHost() == null || !url.toString().matches("(?i)https?://[^?#@]+")) {
            throw new WrongUsage("--url must be the platform's address, such as http://127.0.0.1:8080");
        }
        replacing.check();
        Bundle bundle = Bundle.of(project);
        String token = System.getenv().getOrDefault("VIRGA_TOKEN", "").strip();
        if (token.isEmpty()) {
            throw new IOException(
                    "VIRGA_TOKEN is not set. Set it to an editor's token, or to the admin token: 'virga up' says where that is");
        }
        ApiClient platform = new ApiClient(url, ApiClient.checkToken(token, "VIRGA_TOKEN"));
        ApiClient.Publication publication =
                platform.publish(bundle, secrets(bundle, platform), standing -> replacing.allow(standing, platform));
        Warnings.show(publication.warnings());
        System.out.println("Published revision " + publication.revision() + " of " + bundle.name() + " at "
                + ApiClient.sparqlEndpoint(url, bundle.name()));
        return 0;
    }

    /** A variable may be unset if the platform has its value already, so an editor need not know the passwords. */
    private static Map<String, String> secrets(Bundle bundle, ApiClient platform)
            throws IOException, InterruptedException {
        Map<String, String> secrets = new TreeMap<>(System.getenv());
        secrets.keySet().retainAll(bundle.variables());
        Set<String> unset = new TreeSet<>(bundle.variables());
        unset.removeAll(secrets.keySet());
        if (!unset.isEmpty()) {
            unset.removeAll(platform.secretNames(bundle.name()));
        }
        if (!unset.isEmpty()) {
            throw new IOException("virga.yaml uses variables that are neither set nor known to the platform: "
                    + String.join(", ", unset) + ". Set them in the environment");
        }
        return secrets;
    }
}
