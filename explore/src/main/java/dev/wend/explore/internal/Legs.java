package dev.wend.explore.internal;

/** The leg that the robot is on, and the handing over of the next. Times are in seconds of the run. */
final class Legs<T> {
    /** The least and the most time from a decision to its effect. */
    private static final double LEAD = 0.1;

    private static final double LONGEST_LEAD = 1;

    /** How long the robot may stand without a leg. */
    private static final double WAIT = 120;

    private final Motions<T> motions;
    private final T first;
    private Navigator.Executor<T> executor = (motion, time, last) -> false;
    private double lead = LEAD;
    private volatile boolean onLast;

    /** The leg in force, without its wait, and when it began. */
    private T leg;

    private double began;

    Legs(Motions<T> motions) {
        this.motions = motions;
        leg = motions.first();
        first = motions.thenWait(leg, WAIT);
    }

    T first() {
        return first;
    }

    void connect(Navigator.Executor<T> to) {
        executor = to;
    }

    boolean isOnLast() {
        return onLast;
    }

    double began() {
        return began;
    }

    /** Returns when the robot comes to rest. */
    double end() {
        return began + motions.duration(leg);
    }

    /** Returns the earliest time at which a leg that is handed over now can begin. */
    double earliest(double now) {
        return Math.max(began, now + lead);
    }

    /** Returns what is left of the leg at a time. */
    T from(double time) {
        return motions.from(leg, time - began);
    }

    /** Returns false if the time has passed. The lead then grows, and shrinks slowly while it is enough. */
    boolean commit(T next, double time, boolean last) {
        if (!executor.replace(last ? next : motions.thenWait(next, WAIT), time, last)) {
            lead = Math.min(1.5 * lead, LONGEST_LEAD);
            return false;
        }
        lead = Math.max(LEAD, 0.98 * lead);
        leg = next;
        began = time;
        onLast = last;
        return true;
    }
}
