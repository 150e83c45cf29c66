package dev.virga.testkit;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.virga.error.VirgaException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives a parser spoilt copies of a good input. It must accept each, or refuse it with a message for a user. */
public final class Fuzzer {
    private static final long SEED = Long.getLong("virga.seed", 1);
    private static final int INPUTS = Integer.getInteger("virga.inputs", 60);
    private static final int PATIENCE_SECONDS = Integer.getInteger("virga.patience", 60);
    private static final Pattern FOR_PROGRAMMERS =
            Pattern.compile("(?s)\\s*|.*(\\bjava\\.[a-z]+\\.|\\wException\\b).*");
    private static final Pattern REPEATS = Pattern.compile("(?s)(.{1,200}?)\\1{50,}+");

    /** What is fuzzed. */
    @FunctionalInterface
    public interface Parser {
        void parse(String input) throws IOException;
    }

    private Fuzzer() {}

    /** Fails with the first input for each place at which the parser crashes, or with the one on which it hangs. */
    public static void fuzz(String name, String good, Parser parser) throws IOException, InterruptedException {
        parser.parse(good);
        Mutations mutations = new Mutations(new Random(SEED * 31 + good.hashCode()), good);
        Map<String, AssertionError> faults = new LinkedHashMap<>();
        int refused = 0;
        for (int number = 1; number <= INPUTS; number++) {
            String input = mutations.next();
            FutureTask<Boolean> run = new FutureTask<>(() -> accepts(parser, input));
            Thread thread = Thread.ofPlatform().daemon().start(run);
            try {
                refused += run.get(PATIENCE_SECONDS, SECONDS) ? 0 : 1;
            } catch (ExecutionException crash) {
                Throwable cause = requireNonNull(crash.getCause());
                faults.putIfAbsent(place(cause), fault(name, number, input, cause));
            } catch (TimeoutException hang) {
                hang.setStackTrace(thread.getStackTrace());
                faults.put("hang", fault(name, number, input, hang));
                break;
            }
        }
        if (!faults.isEmpty()) {
            throw new AssertionError(
                    String.join(
                            "\n\n",
                            faults.values().stream().map(Throwable::getMessage).toList()),
                    faults.values().iterator().next().getCause());
        }
        System.out.printf("%s, seed %d: %d inputs, %d refused%n", name, SEED, INPUTS, refused);
    }

    private static boolean accepts(Parser parser, String input) throws IOException {
        try {
            parser.parse(input);
            return true;
        } catch (VirgaException refusal) {
            if (FOR_PROGRAMMERS.matcher(refusal.detail()).matches()) {
                throw refusal;
            }
            return false;
        }
    }

    private static String place(Throwable failure) {
        List<StackTraceElement> ours = Stream.of(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev.virga"))
                .limit(3)
                .toList();
        return failure.getClass().getSimpleName() + " at " + ours;
    }

    private static AssertionError fault(String name, int number, String input, Throwable failure) {
        String shown = REPEATS.matcher(input).replaceAll("«$1»×many");
        return new AssertionError(
                "%s, -Dvirga.seed=%d, input %d: %s%n%s".formatted(name, SEED, number, place(failure), shown), failure);
    }
}
