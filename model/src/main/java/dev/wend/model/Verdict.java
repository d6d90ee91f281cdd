package dev.wend.model;

/** The {@link Verifier}'s answer. */
public sealed interface Verdict {
    /** Returns whether the trajectory solves the problem. */
    default boolean isValid() {
        return this instanceof Valid;
    }

    /** The trajectory solves the problem. */
    record Valid() implements Verdict {}

    /**
     * The first fault found.
     *
     * @param reason in plain words, with the time and the place
     * @param time in seconds
     */
    record Invalid(String reason, double time) implements Verdict {}
}
