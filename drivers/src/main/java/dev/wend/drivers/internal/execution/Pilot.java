package dev.wend.drivers.internal.execution;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Link;
import dev.wend.drivers.Run;
import dev.wend.drivers.internal.tracking.ReplaceableReference;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Steers a vehicle {@code D} along a reference {@code R} for the {@link SafetyLoop}, and records its steps {@code S}. */
public abstract class Pilot<D extends Link, R extends ReplaceableReference<?>, S> {
    /** How long the first fix may take, in seconds. A board may have to boot, and ROS to connect a topic. */
    private static final double FIRST_FIX = 5;

    /** How late the vehicle may be without that counting as error, in seconds, and in how many steps that is searched. */
    private static final double LATENESS = 0.3;

    private static final int LATENESS_STEPS = 30;

    final D driver;
    final R reference;
    final DriveOptions options;
    final List<S> steps = new ArrayList<>();

    /** The link's times of the first tick and of the plan's start, once they are known. */
    double opened = Double.NaN;

    double origin = Double.NaN;

    /** Whether any command has gone out. A vehicle that was only watched is not told to stop. */
    volatile boolean commanded;

    Pilot(D driver, R reference, DriveOptions options) {
        this.driver = driver;
        this.reference = reference;
        this.options = options;
    }

    /** Reads, checks and commands once, and returns when to do so again, on the link's clock. Never waits. */
    abstract double tick() throws Halt, IOException;

    /** Returns if a fresh pose or position may still come, and otherwise ends the run, adding a time or some advice. */
    final void awaitFix(double now, String what, String when, String advice) throws Halt {
        if (commanded || now - opened > FIRST_FIX) {
            String reason = commanded
                    ? "no fresh " + what + " for " + Numbers.text(options.poseTimeout()) + " s" + when
                    : "no " + what + " came within " + Numbers.text(FIRST_FIX) + " s" + advice;
            throw new Halt(Run.Cause.STALE_POSE, reason);
        }
    }

    /** Returns whether the vehicle is too far from the reference at a time, and at each that it may be late for. */
    static boolean hasStrayed(double time, DoublePredicate isFarAt) {
        return IntStream.rangeClosed(0, LATENESS_STEPS)
                .allMatch(i -> isFarAt.test(time - LATENESS * i / LATENESS_STEPS));
    }

    static String at(double time) {
        return " at t = " + Numbers.text(time) + " s";
    }

    /** Ends a run, for a cause. */
    static final class Halt extends Exception {
        private static final long serialVersionUID = 1;

        final Run.Cause why;

        Halt(Run.Cause why, String reason) {
            super(reason, null, false, false);
            this.why = why;
        }
    }
}
