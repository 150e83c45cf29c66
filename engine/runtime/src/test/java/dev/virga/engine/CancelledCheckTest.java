package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Virga;
import dev.virga.model.Budget;
import dev.virga.model.Limits;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class CancelledCheckTest {
    private static final String TABLE = "CREATE VIEW dozer AS SELECT 1 AS shelf, 'a'::text AS label FROM pg_sleep(600)";
    private static final String RULE = "ex:shelf(f(?shelf), ?label) :- db.dozer(shelf: ?shelf, label: ?label) .";
    private static final String ASLEEP =
            "SELECT FROM pg_stat_activity JOIN pg_locks USING (pid) WHERE relation = 'dozer'::regclass AND wait_event = 'PgSleep'";

    @Test
    @Timeout(120)
    void aCheckAndItsSqlEndWithTheRunOfWhichTheyArePart(@TempDir Path folder) throws Exception {
        try (Sandbox project = new Sandbox(folder, TABLE, RULE)
                        .settings("functions: { f: { kind: template, template: 'urn:shelf:{shelf}' } }");
                Connection watcher = project.database.connect();
                Statement sql = watcher.createStatement()) {
            Virga virga = project.virga();
            Budget run = new Budget(Limits.DEFAULT);
            CompletableFuture<?> check = CompletableFuture.supplyAsync(() -> run.run(() -> virga.check("f")));
            while (!check.isDone() && !sql.executeQuery(ASLEEP).next()) {
                Thread.sleep(10);
            }

            run.cancel();

            assertThatThrownBy(check::join).cause().hasMessageContaining("cancelled");
            while (sql.executeQuery(ASLEEP).next()) {
                Thread.sleep(10);
            }
        }
    }
}
