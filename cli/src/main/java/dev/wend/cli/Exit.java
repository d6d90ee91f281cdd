package dev.wend.cli;

/** The exit codes. */
final class Exit {
    static final int DONE = 0;

    /** No plan, or a failed check or run. */
    static final int FAILED = 1;

    static final int BAD_INPUT = 2;

    /** A fault of Wend's. */
    static final int FAULT = 3;

    private Exit() {}
}
