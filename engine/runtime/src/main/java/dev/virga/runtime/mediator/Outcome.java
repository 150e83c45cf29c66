package dev.virga.runtime.mediator;

import dev.virga.error.VirgaException;

/** Whether the work that uses the mediator can go on. */
public interface Outcome {
    /** Throws if the work has failed or was cancelled. */
    void check();

    /** Records a failure, and gives the first one. */
    VirgaException fail(VirgaException cause);
}
