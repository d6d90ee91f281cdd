package dev.wend.explore.internal;

import dev.wend.model.flight.Vector3;

/** Cuts and ends one kind of trajectory, {@code T}. Every one of them ends at rest. */
public interface Motions<T> {
    /** Times closer than this are the same, in seconds. */
    double INSTANT = 1e-8;

    /** Returns the motion from the problem's start to rest. */
    T first();

    double duration(T motion);

    Vector3 position(T motion, double time);

    /** Returns what is left after a time. */
    T from(T motion, double time);

    /** Returns the motion up to a time, and the quickest stop from there. */
    T stopAfter(T motion, double time);

    /** Returns the motion, and then a wait of so many seconds. */
    T thenWait(T motion, double seconds);
}
