package dev.wend.drivers.internal;

import dev.wend.drivers.Run;

/** Ends a run, for a cause. */
public final class Halt extends Exception {
    private static final long serialVersionUID = 1;

    private final Run.Cause why;

    public Halt(Run.Cause why, String reason) {
        super(reason, null, false, false);
        this.why = why;
    }

    public Run.Cause why() {
        return why;
    }
}
