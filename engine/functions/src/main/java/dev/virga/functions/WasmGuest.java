package dev.virga.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.wasm.ChicoryException;
import dev.virga.plugin.Match;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An instance of a WebAssembly module, called as docs/uri-functions.md describes. */
final class WasmGuest implements Guest {
    private static final String SEPARATOR = "\0";

    private final WasmCode code;
    private final Limits limits;
    private @Nullable Instance instance;

    WasmGuest(WasmCode code, Limits limits) {
        this.code = code;
        this.limits = limits;
    }

    @Override
    public void start() {
        instance = trapping(code::instantiate);
        if (code.exports("_initialize")) {
            call("_initialize");
        }
    }

    @Override
    public void forward(List<List<String>> tuples, Consumer<Optional<String>> results) {
        for (List<String> tuple : tuples) {
            if (tuple.stream().anyMatch(argument -> argument.contains(SEPARATOR))) {
                throw new GuestFailure("a module cannot be given an argument with a NUL character");
            }
            results.accept(exchange("forward", String.join(SEPARATOR, tuple)));
        }
    }

    @Override
    public void inverse(List<String> iris, Consumer<Optional<List<List<Match>>>> results) {
        for (String iri : iris) {
            results.accept(
                    code.exports("inverse")
                            ? exchange("inverse", iri).flatMap(MatchJson::fromGuest)
                            : Optional.empty());
        }
    }

    @Override
    public int pages() {
        return instance == null ? 0 : instance.memory().pages();
    }

    private Optional<String> exchange(String function, String input) {
        byte[] bytes = input.getBytes(UTF_8);
        int address = (int) call("alloc", bytes.length)[0];
        requireInMemory(address, bytes.length, "alloc");
        requireNonNull(instance).memory().write(address, bytes);
        long result = call(function, address, bytes.length)[0];
        Optional<String> text =
                result == 0 ? Optional.empty() : Optional.of(read((int) (result >>> 32), (int) result, function));
        if (code.exports("reset")) {
            call("reset");
        }
        return text;
    }

    private String read(int address, int length, String function) {
        requireInMemory(address, length, function);
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(requireNonNull(instance).memory().readBytes(address, length)))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new GuestFailure("its result is not UTF-8", 0, e);
        }
    }

    private void requireInMemory(int address, int length, String function) {
        if (Integer.toUnsignedLong(address) + Integer.toUnsignedLong(length) > (long) pages() * Memory.PAGE_SIZE) {
            throw new GuestFailure(function + " gave a place outside the module's memory");
        }
    }

    private long[] call(String function, long... arguments) {
        return trapping(() -> requireNonNull(instance).export(function).apply(arguments));
    }

    private <T> T trapping(Supplier<T> work) {
        try {
            return work.get();
        } catch (ChicoryException trap) {
            if (trap.getCause() instanceof StackOverflowError) {
                throw GuestFailure.outOfStack();
            }
            // A module that is refused memory can only trap.
            throw new GuestFailure(
                    pages() > limits.pages() / 2 ? limits.outOfMemory() : "it trapped: " + trap.getMessage(), 0, trap);
        }
    }
}
