package dev.virga.service.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.service.problem.ProblemException;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final Vertx vertx = Vertx.vertx();
    private final Deque<Runnable> started = new ArrayDeque<>();
    private final List<String> done = new ArrayList<>();

    @AfterEach
    void close() {
        vertx.close();
    }

    @Test
    void busyProjectsLeaveAWorkerForAnother() {
        Turns turns = turns(8, 8, 20);
        for (int i = 0; i < 10; i++) {
            submit(turns, "slow");
            submit(turns, "slower");
        }
        assertThat(started).hasSize(6);

        submit(turns, "quick");
        started.removeLast().run();

        assertThat(done).containsExactly("quick");
    }

    @Test
    void workBeyondTheQueueIsRefusedAndTheRestRuns() {
        Turns turns = turns(1, 8, 1);
        submit(turns, "shop");
        submit(turns, "shop");

        assertThat(submit(turns, "shop").cause()).matches(refusal -> ProblemException.hasStatus(refusal, 503));
        started.remove().run();
        started.remove().run();
        assertThat(done).hasSize(2);
        assertThat(started).isEmpty();
    }

    @Test
    void aFailureGivesItsTurnBackAndUnwantedWorkNeverStarts() {
        Turns turns = turns(1, 8, 5);
        Promise<Void> wanted = Promise.promise();
        Future<Void> failing = turns.submit("shop", () -> List.of().getFirst(), Future.succeededFuture());
        turns.submit("shop", () -> done.add("unwanted"), wanted.future());
        submit(turns, "shop");

        wanted.fail("left");
        started.remove().run();
        started.remove().run();

        assertThat(failing.failed()).isTrue();
        assertThat(done).containsExactly("shop");
    }

    private Turns turns(int perProject, int inAll, int waiting) {
        return new Turns(
                vertx, started::add, "queries", new Turns.Bounds(perProject, inAll, waiting, Duration.ofDays(1)));
    }

    private Future<Void> submit(Turns turns, String project) {
        return turns.submit(project, () -> done.add(project), Future.succeededFuture());
    }
}
