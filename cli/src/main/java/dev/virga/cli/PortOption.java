package dev.virga.cli;

import picocli.CommandLine.Option;

/** The option that says where a server listens. */
final class PortOption {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on 127.0.0.1, or 0 for any free one. The default is ${DEFAULT-VALUE}.")
    private int port = 8080;

    int number() {
        if (port < 0 || port > 65_535) {
            throw new WrongUsage("--port must be between 0 and 65535");
        }
        return port;
    }
}
