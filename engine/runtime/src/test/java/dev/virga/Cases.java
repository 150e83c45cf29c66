package dev.virga;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.TestAbortedException;

/** Makes up for Maven, which can neither select a dynamic test nor name one in its summary. */
public final class Cases {
    private Cases() {}

    public static DynamicTest test(String name, Executable body) {
        return DynamicTest.dynamicTest(name, () -> {
            try {
                body.execute();
            } catch (TestAbortedException skipped) {
                throw skipped;
            } catch (Exception | AssertionError e) {
                throw new AssertionError(name + ": " + e, e);
            }
        });
    }

    /** The tests whose names hold a match for the regular expression in {@code -Dvirga.case}; by default, all. */
    public static Stream<DynamicTest> selected(Stream<DynamicTest> tests) {
        Predicate<String> wanted =
                Pattern.compile(System.getProperty("virga.case", "")).asPredicate();
        return tests.filter(test -> wanted.test(test.getDisplayName()));
    }
}
