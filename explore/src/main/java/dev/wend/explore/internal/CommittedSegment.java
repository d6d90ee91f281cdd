package dev.wend.explore.internal;

/** The segment that the robot is on, and the handing over of the next. Times are in seconds of the run. */
final class CommittedSegment<T> {
    /** The least and the most time from a decision to its effect. */
    private static final double LEAD = 0.1;

    private static final double LONGEST_LEAD = 1;

    /** How long the robot may stand without a segment: longer than any one replan may take. */
    private static final double WAIT = 120;

    /** The lead grows fast and shrinks slowly, since a missed handover costs a stop and a long lead little. */
    private static final double LEAD_GROWTH = 1.5;

    private static final double LEAD_DECAY = 0.98;

    private final TrajectoryEditor<T, ?> editor;
    ExplorationLoop.Handover<T> executor = (motion, time, last) -> false;
    private double lead = LEAD;

    /** The segment in force, without its wait; when it began; and whether it ends at the goal. */
    private T segment;

    double began;
    volatile boolean isLast;

    CommittedSegment(TrajectoryEditor<T, ?> editor) {
        this.editor = editor;
        segment = editor.first();
    }

    /** Returns the segment in force, and the wait after it. */
    T withWait() {
        return editor.thenWait(segment, WAIT);
    }

    /** Returns when the robot comes to rest. */
    double end() {
        return began + editor.duration(segment);
    }

    /** Returns the earliest time at which a segment that is handed over now can begin. */
    double earliest(double now) {
        return Math.max(began, now + lead);
    }

    /** Returns what is left of the segment at a time. */
    T from(double time) {
        return editor.from(segment, time - began);
    }

    /** Returns false if the time has passed. The lead then grows, and shrinks slowly while it is enough. */
    boolean commit(T next, double time, boolean last) {
        if (!executor.replace(last ? next : editor.thenWait(next, WAIT), time, last)) {
            lead = Math.min(LEAD_GROWTH * lead, LONGEST_LEAD);
            return false;
        }
        lead = Math.max(LEAD, LEAD_DECAY * lead);
        segment = next;
        began = time;
        isLast = last;
        return true;
    }
}
