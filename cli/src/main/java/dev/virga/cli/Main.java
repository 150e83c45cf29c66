package dev.virga.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code virga} command. */
@Command(
        name = "virga",
        description = "Shows databases and files as one RDF graph, without copying them.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpAutoWidth = true,
        subcommands = {
            UpCommand.class,
            BootstrapCommand.class,
            QueryCommand.class,
            ExplainCommand.class,
            MaterializeCommand.class,
            ValidateCommand.class,
            LinksCommand.class,
            ServeCommand.class,
            PushCommand.class,
            KeycloakCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            Main.Test.class,
            Main.Bench.class,
            HelpCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // The JDBC driver logs a URL that it cannot parse, password and all.
        LogManager.getLogManager().reset();
        int status;
        try {
            status = new CommandLine(new Main())
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((wrong, all) -> wrongUsage(wrong))
                    .setExecutionExceptionHandler((failure, command, parsed) -> failure instanceof WrongUsage
                            ? wrongUsage(new ParameterException(command, failure.getMessage()))
                            : failed(failure))
                    .execute(arguments);
        } catch (VirtualMachineError | LinkageError failure) {
            status = failed(failure);
        }
        System.exit(status);
    }

    private static int wrongUsage(ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        System.err.println("virga: " + Failures.describe(wrong));
        UnmatchedArgumentException.printSuggestions(wrong, System.err);
        if (command.getParent() == null) {
            command.usage(System.err);
        } else {
            System.err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Throwable failure) {
        System.err.println("virga: " + Failures.describe(failure));
        if (Boolean.getBoolean("virga.trace")) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            System.err.print(Failures.redact(trace.toString()));
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    /** Here for the help alone: the launcher runs it. */
    @Command(name = "test", description = "Run Virga's own checks and tests. Further arguments go to Maven.")
    static final class Test {}

    /** Here for the help alone: the launcher runs it. */
    @Command(name = "bench", description = "Run Virga's own benchmarks.")
    static final class Bench {}

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"virga " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
