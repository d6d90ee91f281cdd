package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Watchdog;
import java.time.Duration;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The native calls of one solve. Most cannot be interrupted: a cancelled one runs on unseen until its own time limit.
 * So a long solve is cut into calls that start at a minute and grow fourfold. If a call that is left behind takes its
 * solutions with it, a short one goes first, so that a cancelled solve has values.
 */
public final class NativeCalls {
    private static final double RETURN_SHARE = 0.1; // of the time left, for the answer to come back
    private static final double RETURN_SECONDS = 0.5; // at most, which is enough for a large model

    /** What a solver's time limit counts. */
    public enum TimeBase {
        WALL,
        /** The processor time of the whole process, which is faster beside busy threads and slower on a busy machine. */
        PROCESS
    }

    private static final double FIRST_SLICE = 60; // Seconds that a cancelled call may keep a core busy.
    private static final double GROWTH = 4; // The work done twice is then a third of the last call.

    /** The short call is work done twice, so it gets these seconds at most, and this share of the time. */
    private static final double PROBE_SECONDS = 0.5;

    private static final double PROBE_SHARE = 0.2;

    /** Solvers give up ahead of their limit; a call that has used this share of it is taken to have run out. */
    private static final double SPENT = 0.45;

    /** A call that ran out within this share of its wall time did so by a fast clock, and is made again. */
    private static final double EARLY = 0.8;

    /** Processor time is read in ticks of 10 ms, of the user's and of the system's, so it can be off by this much. */
    private static final double TICKS_SECONDS = 0.02;

    /** A shorter call measures nothing, and is not worth repeating. */
    private static final double MEASURABLE_SECONDS = 0.05;

    private final SolveOptions options;
    private final TimeBase clock;
    private double slice = FIRST_SLICE;
    private boolean probing;
    private boolean cutShort;
    private boolean early;
    private boolean timeUp;
    private boolean reachedLimit;
    private @Nullable String refusal;

    /** The solver's seconds to a second of wall time. */
    private double pace = 1;

    /** A solve with a node limit makes no short call, since its answer must not depend on the clock. */
    public NativeCalls(SolveOptions options, TimeBase clock, boolean probe) {
        this.options = options;
        this.clock = clock;
        probing = probe && options.nodeLimit().isEmpty();
    }

    public static boolean hasValues(MPSolutionResponse response) {
        return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
                || response.getStatus() == MPSolverResponseStatus.MPSOLVER_FEASIBLE;
    }

    public static MPSolutionResponse notSolved(String why) {
        return MPSolutionResponse.newBuilder()
                .setStatus(MPSolverResponseStatus.MPSOLVER_NOT_SOLVED)
                .setStatusStr(why)
                .build();
    }

    /** Makes a call, which is given its time limit in seconds, and leaves it behind if the deadline passes. */
    public MPSolutionResponse make(DoubleFunction<MPSolutionResponse> call) {
        double left = options.deadline().remainingSeconds();
        cutShort = probing || left > 2 * slice;
        // The solver stops a little early, so that its answer arrives in time.
        double seconds = probing
                ? Math.min(PROBE_SECONDS, PROBE_SHARE * left)
                : cutShort ? slice : left - Math.min(RETURN_SHARE * left, RETURN_SECONDS);
        // A limit of 0 would mean none.
        double limit = Math.max(1e-3, pace * seconds);
        double wallBefore = read(TimeBase.WALL);
        double before = read(clock);
        MPSolutionResponse response =
                Watchdog.run(options.deadline(), () -> call.apply(limit)).orElseGet(() -> notSolved(""));
        double counted = read(clock) - before;
        double wall = read(TimeBase.WALL) - wallBefore;
        timeUp = counted >= SPENT * limit || wall >= SPENT * seconds || limit < MEASURABLE_SECONDS;
        reachedLimit = timeUp && counted + TICKS_SECONDS >= limit;
        early = clock == TimeBase.PROCESS && wall < EARLY * seconds && seconds > MEASURABLE_SECONDS;
        if (clock == TimeBase.PROCESS && wall > MEASURABLE_SECONDS && counted > 0) {
            // One more busy thread is usually the compiler, which soon rests: too long a limit would lose the answer.
            pace = Math.max(Math.min(1, counted / wall), counted / wall - 1);
        }
        return response;
    }

    /** Stands for a call that could not be made. */
    public MPSolutionResponse refuse(String why) {
        timeUp = false;
        refusal = why;
        return notSolved(why);
    }

    /** Returns whether the solver's own clock may have passed the last call's limit. */
    public boolean hasReachedLimit() {
        return reachedLimit;
    }

    /** Returns whether the last call ran out of time while the solve has more, and if so makes the next one longer. */
    public boolean lengthen() {
        boolean again = timeUp && (cutShort || early);
        slice *= again && cutShort && !probing ? GROWTH : 1;
        probing &= !again;
        return again;
    }

    /** Says why the last call ended without a proof. */
    public Ending ending(String solver, MPSolutionResponse response, Incumbent best, boolean hintAccepted) {
        if (refusal != null) {
            return new Ending(Ending.Kind.FAILED, refusal, hintAccepted);
        }
        return timeUp || options.deadline().hasPassed() || options.nodeLimit().isPresent()
                ? new Ending(Ending.Kind.STOPPED, best.limit(), hintAccepted)
                : new Ending(
                        Ending.Kind.FAILED,
                        (solver + " gave up with " + response.getStatus() + " " + response.getStatusStr()).strip(),
                        hintAccepted);
    }

    private static double read(TimeBase clock) {
        long nanos = clock == TimeBase.WALL
                ? System.nanoTime()
                : ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .map(Duration::toNanos)
                        .orElseGet(System::nanoTime);
        return nanos * 1e-9;
    }

    /** How a native search ended. Its values and its bound are in the incumbent. */
    public record Ending(Kind kind, String why, boolean hintAccepted) {
        public enum Kind {
            /** The gap is closed, or a limit was reached. */
            STOPPED,
            /** The solver ended normally, but the gap is still open. */
            INEXACT,
            /** The solver says that there is no solution, which may also mean no bounded one. */
            INFEASIBLE,
            /** The solver gave up before any limit. */
            FAILED
        }
    }
}
