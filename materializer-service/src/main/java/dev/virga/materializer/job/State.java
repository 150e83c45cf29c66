package dev.virga.materializer.job;

import com.fasterxml.jackson.annotation.JsonValue;

/** Where a job is in its life. The last three are final. */
public enum State {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    @JsonValue
    public String word() {
        return Job.word(this);
    }
}
