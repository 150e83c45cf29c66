package dev.virga.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A peer in a folder of its own, where it stays for later runs. */
record Installation(Peer peer, Path folder) {
    private static final String COPY_LIBRARIES =
            "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies";
    private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

    static Installation in(Path cache, Peer peer) {
        return new Installation(
                peer, cache.resolve(peer.id() + "-" + peer.version()).toAbsolutePath());
    }

    /** Installs the peer if need be, and gives the command that runs it in the folder of a feed. */
    List<String> command() throws IOException, InterruptedException {
        return switch (peer) {
            case MORPH_KGC -> List.of(python("morph-kgc"), "-m", "morph_kgc", resource("config.ini"));
            case SDM_RDFIZER -> List.of(python("rdfizer"), "-m", "rdfizer", "-c", resource("config.ini"));
            case CARML, RMLMAPPER -> java();
        };
    }

    private String python(String name) throws IOException, InterruptedException {
        String python = folder.resolve("bin/python").toString();
        once(
                List.of("python3", "-m", "venv", folder.toString()),
                List.of(python, "-m", "pip", "install", name + "==" + peer.version()));
        return python;
    }

    private List<String> java() throws IOException, InterruptedException {
        once(List.of(
                "mvn",
                "--batch-mode",
                "--global-settings",
                Folders.copyResource("peers/settings.xml", folder).toString(),
                "--file",
                resource("pom.xml"),
                "-Dpeer.version=" + peer.version(),
                "-DincludeScope=runtime",
                "-DoutputDirectory=lib",
                COPY_LIBRARIES));
        String path = folder + File.pathSeparator + folder.resolve("lib") + File.separator + "*";
        Run.of(new ProcessBuilder(JDK.resolve("javac").toString(), "-proc:none", "-cp", path, resource("Main.java")));
        // They keep much of the graph in memory, so they get most of it, and the collector with the best throughput.
        return List.of(
                JDK.resolve("java").toString(),
                "-XX:MaxRAMPercentage=70",
                "-XX:+UseParallelGC",
                // Verifying RMLMapper would load its library for HDT output, which is not on Central.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                path,
                "Main",
                Generate.PEERS_MAPPING,
                Dumps.GRAPH);
    }

    @SafeVarargs
    private void once(List<String>... steps) throws IOException, InterruptedException {
        Path done = Files.createDirectories(folder).resolve("installed");
        if (Files.notExists(done)) {
            System.err.println("Installing " + peer.label() + " in " + folder);
            for (List<String> step : steps) {
                Run.of(new ProcessBuilder(step).directory(folder.toFile()));
            }
            Files.createFile(done);
        }
    }

    private String resource(String name) throws IOException {
        return Folders.copyResource("peers/" + peer.id() + "/" + name, folder).toString();
    }
}
