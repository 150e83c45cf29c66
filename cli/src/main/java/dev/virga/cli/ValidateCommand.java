package dev.virga.cli;

import dev.virga.Virga;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "validate", description = "Check a project and its functions against its data.")
final class ValidateCommand implements Runnable {
    @Mixin
    private final InputOptions inputs = new InputOptions();

    @Override
    public void run() {
        try (Virga virga = inputs.open()) {
            List<String> warnings =
                    virga.validate(Set.of(), report -> report.summary().forEach(System.out::println));
            Warnings.show(warnings);
            System.out.println(warnings.isEmpty() ? "Valid." : "Valid, with warnings.");
        }
    }
}
