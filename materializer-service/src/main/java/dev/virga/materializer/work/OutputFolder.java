package dev.virga.materializer.work;

import dev.virga.materializer.job.Database;
import dev.virga.materializer.job.JobRow;
import dev.virga.materializer.job.JobStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** The folder that replicas share. Each attempt writes a file of its own, and the job's row says which one counts. */
public final class OutputFolder {
    private static final Pattern NAME = Pattern.compile("(.{36})\\.(\\d{1,9})");
    private static final Logger LOG = Logger.getLogger(OutputFolder.class);

    private final Path root;
    private final JobStore jobs;

    public OutputFolder(Path root, JobStore jobs) {
        this.root = root;
        this.jobs = jobs;
    }

    public Path file(UUID job, int attempt) {
        return root.resolve(job + "." + attempt);
    }

    /** For callers, who need not know where the folder is. */
    String describe(IOException failure) {
        return String.valueOf(failure.getMessage()).replace(root.toString(), "$VIRGA_JOB_FOLDER");
    }

    /** Deletes those of a job's files that it no longer needs. */
    public void tidy(UUID job) {
        tidy(job, attemptsByJob().getOrDefault(job, List.of()));
    }

    /** The same for all jobs, and for those that are gone. Most have only their output, and need no closer look. */
    void tidy() {
        Map<UUID, List<Integer>> files = attemptsByJob();
        for (UUID job : jobs.succeeded()) {
            files.computeIfPresent(job, (id, attempts) -> attempts.size() == 1 ? null : attempts);
        }
        files.forEach(this::tidy);
    }

    private void tidy(UUID job, List<Integer> attempts) {
        Optional<JobRow> row = jobs.find(job);
        for (int attempt : attempts) {
            if (row.isEmpty() || !row.get().needsFileOf(attempt)) {
                delete(file(job, attempt));
            }
        }
    }

    /** Files that are not named as a job's are left out. */
    private Map<UUID, List<Integer>> attemptsByJob() {
        Map<UUID, List<Integer>> found = new HashMap<>();
        try (Stream<Path> files = Files.list(root)) {
            files.map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .forEach(name -> Database.id(name.group(1))
                            .ifPresent(job -> found.computeIfAbsent(job, id -> new ArrayList<>())
                                    .add(Integer.valueOf(name.group(2)))));
        } catch (IOException e) {
            LOG.warnf("Cannot list %s: %s", root, e);
        }
        return found;
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.warnf("Cannot delete %s: %s", file, e);
        }
    }
}
