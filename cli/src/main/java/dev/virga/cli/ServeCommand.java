package dev.virga.cli;

import dev.virga.cli.platform.Ports;
import dev.virga.cli.platform.Service;
import dev.virga.cli.process.Program;
import dev.virga.cli.process.Supervisor;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "serve", description = "Serve one project at /sparql on loopback, with no token.")
final class ServeCommand implements Callable<Integer> {
    @Mixin
    private final InputOptions inputs = new InputOptions();

    @Mixin
    private final PortOption port = new PortOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> environment = inputs.asEnvironment();
        environment.put("QUARKUS_LOG_LEVEL", System.getenv().getOrDefault("QUARKUS_LOG_LEVEL", "WARN"));
        Service service = Service.query(new Ports().claim(port.number()));
        // A faulty project is reported as by every other command, rather than as a server's failure to start.
        inputs.open().close();
        try (Supervisor supervisor = Supervisor.create()) {
            supervisor.start(service.program(environment));
            supervisor.await(service.name(), service::isReady);
            System.out.println("Virga is ready at " + service.address() + "/sparql");
            Program dead = supervisor.awaitDeath();
            throw new IOException(dead.obituary());
        }
    }
}
