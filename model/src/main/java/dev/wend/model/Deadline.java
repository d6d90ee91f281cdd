package dev.wend.model;

import java.util.function.BooleanSupplier;

/** When to stop: at a time, or earlier on cancellation. Immutable, and safe to share between threads. */
public final class Deadline {
    /** A deadline that never passes. */
    public static final Deadline NEVER = new Deadline(0, Double.POSITIVE_INFINITY, () -> false, () -> {});

    private final long began;
    private final double seconds;
    private final BooleanSupplier cancelled;

    private final Runnable observer;

    private Deadline(long began, double seconds, BooleanSupplier cancelled, Runnable observer) {
        this.observer = observer;
        this.began = began;
        this.seconds = seconds;
        this.cancelled = cancelled;
    }

    /** Returns a deadline this many seconds from now. */
    public static Deadline in(double seconds) {
        return NEVER.within(seconds);
    }

    /** Returns the earlier of this deadline and one this many seconds from now. */
    public Deadline within(double seconds) {
        return new Deadline(System.nanoTime(), Math.min(seconds, remainingSeconds()), cancelled, observer);
    }

    /** Returns a deadline that also passes once the supplier is true. */
    public Deadline orWhen(BooleanSupplier stop) {
        return new Deadline(began, seconds, () -> cancelled.getAsBoolean() || stop.getAsBoolean(), observer);
    }

    /**
     * Returns a deadline that tells an observer whenever {@link #hasPassed} finds its time up, or that of a deadline made
     * from it. Any thread may tell it.
     */
    public Deadline whenOutOfTime(Runnable told) {
        return new Deadline(began, seconds, cancelled, () -> {
            observer.run();
            told.run();
        });
    }

    /** Returns the seconds left on the clock, at least 0, whether cancelled or not. */
    public double remainingSeconds() {
        return Math.max(0, seconds - (System.nanoTime() - began) * 1e-9);
    }

    /** Returns whether time is up or the work is cancelled. */
    public boolean hasPassed() {
        if (remainingSeconds() == 0) {
            observer.run();
            return true;
        }
        return cancelled.getAsBoolean();
    }
}
