package dev.virga.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.cli.output.Destination;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.link.FileLedger;
import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Link;
import dev.virga.functions.link.LinkCsv;
import dev.virga.functions.link.Review;
import dev.virga.languages.project.ProjectReader;
import dev.virga.model.TextFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "links", abbreviateSynopsis = true, description = "List a linker's decisions as CSV, or change them.")
final class LinksCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "PROJECT", description = "A folder with a virga.yaml.")
    private Path project = Path.of(".");

    @Parameters(
            index = "1",
            paramLabel = "FUNCTION",
            description = "A function of the kind spotlight, reconcile or labels.")
    private String function = "";

    @ArgGroup
    private Action action = new Action();

    static final class Action {
        @ArgGroup(exclusive = false)
        private Listing listing = new Listing();

        @Option(names = "--accept", paramLabel = "VALUE", description = "Confirm this value's link.")
        private @Nullable String accept;

        @Option(
                names = "--correct",
                arity = "2",
                paramLabel = "VALUE IRI",
                hideParamSyntax = true,
                description = "Link this value to this IRI.")
        private List<String> correct = new ArrayList<>();

        @Option(names = "--reject", paramLabel = "VALUE", description = "Link this value to nothing.")
        private @Nullable String reject;

        @Option(
                names = "--import",
                paramLabel = "FILE",
                description = "Take the links in a CSV file with the columns value and iri.")
        private @Nullable Path file;

        @Option(names = "--forget", description = "Remove the automatic links, so that the linker is asked again.")
        private boolean forget;
    }

    static final class Listing {
        @Option(
                names = "--state",
                split = ",",
                paramLabel = "STATE",
                description = "List only these: automatic, accepted, corrected or rejected.")
        private List<String> states = new ArrayList<>();

        @Option(names = "--least-certain", description = "List by rising score rather than by value.")
        private boolean leastCertain;

        @Option(
                names = {"-o", "--output"},
                paramLabel = "FILE",
                description = "Write the list to this file.")
        private Path file = Destination.STANDARD_OUTPUT;
    }

    @Override
    public Integer call() throws IOException {
        Ledger ledger = ledger();
        Review review = new Review(ledger);
        if (action.accept != null) {
            report(review.accept(action.accept));
        } else if (action.correct.size() > 2) {
            throw new WrongUsage("--correct takes one value at a time. Put several in a file for --import");
        } else if (!action.correct.isEmpty()) {
            report(review.correct(action.correct.getFirst(), action.correct.getLast()));
        } else if (action.reject != null) {
            report(review.reject(action.reject));
        } else if (action.file != null) {
            Review.Imported done = review.importCsv(new TextFile(action.file, action.file.toString()));
            System.out.printf(
                    "Links changed: %s. Unchanged: %s. Kept as the ledger has them: %s.%n",
                    done.changed(), done.unchanged(), done.kept());
        } else if (action.forget) {
            System.out.println("Automatic links removed: " + ledger.forgetAutomatic() + ".");
        } else {
            list(ledger, action.listing);
        }
        return 0;
    }

    private Ledger ledger() {
        Map<String, Path> ledgers = ProjectReader.ledgers(project, System.getenv());
        Path file = ledgers.get(function);
        if (file == null) {
            throw new VirgaException(
                    ErrorCode.UNKNOWN_FUNCTION,
                    "the project has no linker called " + function + ". "
                            + (ledgers.isEmpty()
                                    ? "Only the kinds spotlight, reconcile and labels have links"
                                    : "It has: " + String.join(", ", ledgers.keySet())));
        }
        return new FileLedger(file);
    }

    private static void list(Ledger ledger, Listing listing) throws IOException {
        Set<Link.State> states = listing.states.isEmpty()
                ? EnumSet.allOf(Link.State.class)
                : listing.states.stream().map(LinksCommand::state).collect(Collectors.toSet());
        Ledger.Order order = listing.leastCertain ? Ledger.Order.LEAST_CERTAIN : Ledger.Order.VALUE;
        List<Link> links = ledger.list(states, order, 0, Integer.MAX_VALUE).links();
        try (Destination destination = Destination.open(listing.file)) {
            destination.fill(out -> {
                Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
                LinkCsv.write(links, text);
                text.flush();
            });
        }
    }

    private static Link.State state(String id) {
        return Link.State.of(id)
                .orElseThrow(() ->
                        new WrongUsage("--state: '" + id + "' is none of automatic, accepted, corrected, rejected"));
    }

    private static void report(Link link) {
        System.out.printf(
                "\"%s\" links to %s (%s).%n",
                link.value(),
                link.iri().map("<%s>"::formatted).orElse("nothing"),
                link.state().id());
    }
}
