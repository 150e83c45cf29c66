package dev.virga.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Budget;
import dev.virga.model.Evaluator;
import dev.virga.model.Iris;
import dev.virga.model.UriFunction;
import dev.virga.plugin.Match;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs a user's code in a pool of guests, on threads that it can stop, and holds each call to the limits. */
final class Supervisor implements Evaluator {
    private static final int MOST_GUESTS = Math.max(4, Runtime.getRuntime().availableProcessors());
    private static final long STACK_BYTES = 8 << 20;
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(Thread.ofPlatform()
            .name("virga-function-", 1)
            .daemon()
            .stackSize(STACK_BYTES)
            .factory());

    private final String name;
    private final Location code;
    private final Limits limits;
    private final Supplier<Guest> guests;
    private final Runnable release;
    private final Deque<Guest> idle = new ConcurrentLinkedDeque<>();
    private final Semaphore turns = new Semaphore(MOST_GUESTS, true);

    Supervisor(String name, Location code, Limits limits, Supplier<Guest> guests) {
        this(name, code, limits, guests, () -> {});
    }

    /** Starts the first guest, so that broken code is refused at once. {@code release} frees what the guests share. */
    Supervisor(String name, Location code, Limits limits, Supplier<Guest> guests, Runnable release) {
        this.name = name;
        this.code = code;
        this.limits = limits;
        this.guests = guests;
        this.release = release;
        try {
            idle.push(started());
        } catch (GuestFailure failure) {
            throw explain(ErrorCode.INVALID_PROJECT, "the function " + name + " cannot be loaded", failure);
        }
    }

    @Override
    public List<Optional<String>> forward(List<List<String>> tuples) {
        return run(
                tuples,
                tuple -> "the function " + UriFunction.call(name, tuple),
                (guest, results) -> guest.forward(tuples, iri -> results.accept(iri.map(Supervisor::valid))));
    }

    @Override
    public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
        return run(
                iris,
                iri -> "the inverse of the function " + name + " for <" + iri + ">",
                (guest, results) -> guest.inverse(iris, results));
    }

    private static String valid(String iri) {
        if (!Iris.isValid(iri) || !UTF_8.newEncoder().canEncode(iri)) {
            throw GuestFailure.notAnIri('"' + iri + '"');
        }
        return iri;
    }

    private <I, R> List<R> run(List<I> inputs, Function<I, String> describe, BiConsumer<Guest, Consumer<R>> batch) {
        if (inputs.isEmpty()) {
            return List.of();
        }
        List<R> results = Collections.synchronizedList(new ArrayList<>(inputs.size()));
        Budget.current().waitFor(() -> {
            turns.acquire();
            return turns;
        });
        try {
            Guest guest = Objects.requireNonNullElseGet(idle.poll(), this::started);
            watch(progress -> batch.accept(guest, result -> {
                if (results.size() == inputs.size()) {
                    throw new GuestFailure("it gave more results than it was asked for");
                }
                results.add(result);
                progress.run();
            }));
            if (results.size() < inputs.size()) {
                throw new GuestFailure("it stopped without a result");
            }
            // Otherwise a slow leak would in the end fail a call that is not to blame.
            if (guest.pages() <= limits.pages() * 3 / 4) {
                idle.push(guest);
            }
            return List.copyOf(results);
        } catch (GuestFailure failure) {
            I input = inputs.get(Math.min(results.size(), inputs.size() - 1));
            throw explain(ErrorCode.FUNCTION_FAILED, GuestFailure.brief(describe.apply(input)) + " failed", failure);
        } finally {
            turns.release();
        }
    }

    private Guest started() {
        Guest guest = guests.get();
        watch(progress -> guest.start());
        return guest;
    }

    /** Waits for the work for as long as it reports progress in time. */
    private void watch(Consumer<Runnable> work) {
        AtomicLong deadline = new AtomicLong();
        Runnable progress = () -> deadline.set(System.nanoTime() + limits.time().toNanos());
        progress.run();
        Future<?> running = THREADS.submit(() -> work.accept(progress));
        try {
            while (!Budget.current().waitFor(() -> endsBy(running, deadline.get()))) {
                if (System.nanoTime() - deadline.get() >= 0) {
                    throw new GuestFailure(
                            "it ran for more than " + limits.time().toMillis() + " ms; look for an endless loop");
                }
            }
        } finally {
            running.cancel(true);
        }
    }

    private static boolean endsBy(Future<?> running, long deadline) throws InterruptedException {
        try {
            running.get(deadline - System.nanoTime(), NANOSECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        } catch (ExecutionException e) {
            throw GuestFailure.of(requireNonNull(e.getCause()));
        }
    }

    private VirgaException explain(ErrorCode kind, String what, GuestFailure failure) {
        Location place = failure.line() > 0 ? new Location(code.file(), failure.line()) : code;
        return new VirgaException(kind, place, what + ": " + failure.getMessage(), failure);
    }

    @Override
    public void close() {
        idle.clear();
        release.run();
    }
}
