package dev.virga.service.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.ProjectNames;
import dev.virga.service.revision.Redaction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PublishedProjectsTest {
    private final List<String> events = new ArrayList<>();
    private final PublishedProjects<String> projects = new PublishedProjects<>(new FakeCatalogue(), this::open);
    private Supplier<String> published = () -> "1";
    private boolean databaseIsUp = true;

    @Test
    void opensAVersionOnce() {
        query();
        query();
        projects.sweep();
        assertThat(events).containsExactly("open 1");
    }

    @Test
    void closesAnOldEngineOnlyWhenItsQueriesEnd() {
        OpenProject<String> running = projects.acquire("p");
        published = () -> "2";
        query();
        assertThat(events).containsExactly("open 1", "open 2");
        running.release();
        assertThat(events).containsExactly("open 1", "open 2", "close 1");
    }

    @Test
    void goesOnWithWhatItHasWhileTheCatalogueIsDown() {
        query();
        published = this::down;
        projects.sweep();
        query();
        assertThat(events).containsExactly("open 1");
        assertThatThrownBy(() -> projects.acquire("other")).hasMessage("down");
    }

    @Test
    void aDeletedProjectDoesNotReturnWhenTheCatalogueGoesDown() {
        query();
        published = this::deleted;
        assertThatThrownBy(this::query).hasMessageContaining("no project");
        published = this::down;
        assertThatThrownBy(this::query).hasMessage("down");
        assertThat(events).containsExactly("open 1", "close 1");
    }

    @Test
    void triesAgainAfterAFailedOpen() {
        databaseIsUp = false;
        assertThatThrownBy(this::query).hasMessage("refused");
        databaseIsUp = true;
        query();
        assertThat(events).containsExactly("open 1");
    }

    @Test
    void aSweepClosesEnginesThatNobodyWillAskAgain() {
        query();
        published = () -> "2";
        projects.sweep();
        assertThat(events).containsExactly("open 1", "close 1");
        query();
        published = this::deleted;
        projects.sweep();
        assertThat(events).endsWith("open 2", "close 2");
    }

    private String down() {
        throw ProblemCode.SERVICE_UNAVAILABLE.exception("down");
    }

    private String deleted() {
        throw ProjectNames.unknown("p");
    }

    private void query() {
        projects.acquire("p").release();
    }

    private OpenProject<String> open(Deployment deployment) {
        if (!databaseIsUp) {
            throw new VirgaException(ErrorCode.SOURCE_UNAVAILABLE, "refused");
        }
        events.add("open " + deployment.version());
        return new OpenProject<>(
                deployment.version(), Redaction.ENVIRONMENT, () -> events.add("close " + deployment.version()));
    }

    private final class FakeCatalogue implements Catalogue {
        @Override
        public String version(String project, Duration patience) {
            return published.get();
        }

        @Override
        public Deployment deployment(String project) {
            return new Deployment(new UUID(0, 0), published.get(), new byte[0], Map.of());
        }
    }
}
