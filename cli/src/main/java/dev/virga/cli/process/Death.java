package dev.virga.cli.process;

import java.time.Duration;

/** The end of a child that nobody asked to stop. */
record Death(Program program, int status, Duration lifetime) {
    /** As in a shell, a status above this is that of a signal. */
    private static final int SIGNALLED = 128;

    String cause() {
        return status > SIGNALLED ? "was ended by signal " + (status - SIGNALLED) : "ended with status " + status;
    }
}
