package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.SharedFolder;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

@Tag(SharedFolder.TAG)
class R2rmlSuiteTest {
    @TestFactory
    Stream<DynamicTest> materializesEachCaseOrRefusesIt() throws IOException {
        return SuiteCase.tests("r2rml", each -> true, R2rmlSuiteTest::check);
    }

    private static void check(SuiteCase each) {
        try (TestDatabase database = TestDatabase.schema(Collation.CODE_POINT)) {
            database.execute(each.namedFiles("database").get("postgresql"));
            if (each.expectsError()) {
                assertThatThrownBy(() -> materialize(each, database))
                        .isInstanceOfSatisfying(
                                VirgaException.class,
                                e -> assertThat(e.code().fault())
                                        .as(e.getMessage())
                                        .isEqualTo(ErrorCode.Fault.PROJECT));
            } else {
                Comparison.EXACT.assertSame(Answer.read(each.file("expected")).distinct(), materialize(each, database));
            }
        }
    }

    private static Answer materialize(SuiteCase each, TestDatabase database) {
        try (Virga virga = Virga.builder()
                .mapping(each.file("mapping"))
                .database(database.url())
                .baseIri(each.text("baseIri"))
                .open()) {
            return Replies.materialize(virga, true);
        }
    }
}
