package dev.virga.materializer.work;

import dev.virga.Virga;
import dev.virga.materializer.job.JobRow;
import dev.virga.service.Environment;
import dev.virga.service.function.FunctionService;
import dev.virga.service.function.RemoteFunctions;
import dev.virga.service.problem.ProblemException;
import dev.virga.service.project.MappingService;
import dev.virga.service.project.OpenProject;
import dev.virga.service.revision.Confinements;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.ProjectNames;
import java.time.Duration;
import java.util.function.Supplier;

/** Opens the revision that a job is pinned to. */
public record Engines(MappingService catalogue, FunctionService functions) {
    /** A job outlasts a restart of mapping-service, which it also meets when the whole platform starts. */
    private static final int MOST_TRIES = 120;

    private static final Duration PAUSE = Duration.ofSeconds(1);

    OpenProject<Virga> open(JobRow job, Supplier<Boolean> stopped) throws InterruptedException {
        Deployment deployment = fetch(job, stopped);
        if (!deployment.project().equals(job.owner().id())) {
            throw ProjectNames.unknown(job.owner().name());
        }
        RemoteFunctions host = RemoteFunctions.lazy(functions, deployment);
        Virga.Builder engine = Virga.builder()
                .limits(Environment.limits())
                .confined(Confinements.operators(), host)
                .variables(deployment.secrets());
        return OpenProject.of(deployment, folder -> engine.project(folder).open(), Virga::close);
    }

    private Deployment fetch(JobRow job, Supplier<Boolean> stopped) throws InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return catalogue.deployment(job.owner().name(), job.revision());
            } catch (ProblemException e) {
                if (!ProblemException.hasStatus(e, 503) || tries == MOST_TRIES || stopped.get()) {
                    throw e;
                }
                Thread.sleep(PAUSE);
            }
        }
    }
}
