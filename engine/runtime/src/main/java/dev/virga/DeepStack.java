package dev.virga;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Jena walks expressions by recursion, and a program may well write a chain of thousands of alternatives. */
final class DeepStack {
    private static final long BYTES = 256L << 20;

    private DeepStack() {}

    /** Does the work again on a thread with a large stack, if this one's is too small. */
    static <T> T ifNeeded(Supplier<T> work) {
        try {
            return work.get();
        } catch (StackOverflowError overflow) {
            try {
                return CompletableFuture.supplyAsync(
                                work,
                                task -> Thread.ofPlatform()
                                        .daemon()
                                        .stackSize(BYTES)
                                        .start(task))
                        .join();
            } catch (CompletionException failure) {
                if (failure.getCause() instanceof StackOverflowError) {
                    throw exhausted();
                }
                throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
            }
        }
    }

    static VirgaException exhausted() {
        return new VirgaException(
                ErrorCode.UNSUPPORTED,
                "the query, or a regular expression in it, needs a larger stack; add -Xss64m to JAVA_OPTS");
    }
}
