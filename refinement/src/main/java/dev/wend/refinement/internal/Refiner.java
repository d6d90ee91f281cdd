package dev.wend.refinement.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Turns a guess into a trajectory of the exact kinematics that is locally optimal for the problem's objective, and
 * clear of the true obstacles. Everything is in the query's local frame.
 *
 * <p>The guess must begin in the start state and take a route that is about free; its samples need not agree with one
 * another. Refinement keeps the route's side of each obstacle.
 */
public final class Refiner {
    /** A trajectory is timed anew if that leaves less than this share of its duration. */
    private static final double WORTH_RETIMING = 0.9;

    /** Below this share, the stops are what mostly makes it slow. */
    private static final double MANY_STOPS = 0.67;

    private static final int MOST_ROUNDS = 7;
    private static final int FEWEST_LATER_ITERATIONS = 4;
    private static final double SLIP = 0.01;
    private static final double LEAST_BOLDNESS = 1e-3;

    /** A fault below this share of the body's reach is one that the next round will mend. */
    private static final double NEARLY = 2e-3;

    private final Query query;
    private final OptimalControlProblem task;
    private final StageModel kinematics;
    private final Mesh mesh;

    public Refiner(Query query) {
        this(query, OptimalControlProblem.of(query));
    }

    Refiner(Query query, OptimalControlProblem task) {
        this(query, task, Mesh.MANY_STAGES);
    }

    private Refiner(Query query, OptimalControlProblem task, int stages) {
        this.query = query;
        this.task = task;
        kinematics = new StageModel(query.robot());
        mesh = new Mesh(kinematics, query.body(), stages);
    }

    /**
     * Returns the refiner of a part of a valid trajectory, whose results can take that part's place.
     *
     * @param begins whether the part begins the whole; likewise {@code ends}
     */
    public static Refiner ofWindow(Query query, Trajectory part, boolean begins, boolean ends) {
        return new Refiner(query, OptimalControlProblem.of(query).within(part.end(), begins, ends));
    }

    /** Returns a refiner whose results bring the robot to rest, wherever that is. */
    public static Refiner toRest(Query query) {
        return new Refiner(query, OptimalControlProblem.of(query).endingAnywhere(query));
    }

    /** How much work goes into a guess. */
    public enum Effort {
        /** No more than making it exactly drivable, on a coarse mesh. */
        TIMING(50, 1, 1e-2, 0),
        /** To within a percent or two of the local optimum, on that mesh. */
        COARSE(50, 1, 3e-3, 8),
        /** To within a percent or so. */
        DRAFT(Mesh.MANY_STAGES, 1, 1e-3, 15),
        /** To the local optimum. */
        FINISH(Mesh.MANY_STAGES, 1.5, 5e-5, 15);

        private final int stages;
        private final double fineness;
        private final double tolerance;

        /** The iterations of the first round. */
        private final int iterations;

        Effort(int stages, double fineness, double tolerance, int iterations) {
            this.stages = stages;
            this.fineness = fineness;
            this.tolerance = tolerance;
            this.iterations = iterations;
        }
    }

    /** Returns whether a valid trajectory loses a large part of its time by stopping to move its turning control. */
    public boolean hasNeedlessStops(Trajectory path) {
        return retimed(path).duration() < MANY_STOPS * path.duration();
    }

    /** Returns a valid trajectory's path {@linkplain Retiming timed anew}, as a guess, if it has needless stops. */
    private Trajectory retimed(Trajectory path) {
        if (kinematics.turn < 0) {
            return path;
        }
        Trajectory retimed = Retiming.of(path, query.robot(), mesh.stageLength(path));
        return retimed.duration() < WORTH_RETIMING * path.duration() ? retimed : path;
    }

    /** Times a valid trajectory anew, and returns the first valid result of refining that. */
    public Optional<Trajectory> refine(Trajectory path, Effort effort, Deadline deadline) {
        Refiner refiner = new Refiner(query, task, effort.stages);
        return refiner.improve(refiner.retimed(path), effort, true, deadline, trajectory -> {});
    }

    /** A guess after a few steps of optimisation, and about what it will cost; it need not be drivable yet. */
    public record Sketch(Trajectory trajectory, double cost) {}

    /** Takes the first steps from a guess, which is enough to compare it with others. */
    public Sketch sketch(Trajectory guess, Deadline deadline) {
        if (guess.samples().size() < 2 || deadline.hasPassed()) {
            return new Sketch(guess, task.costs().of(guess));
        }
        Sqp sqp = begin(task, guess, 0.8, 1, deadline);
        sqp.descend(12, 4e-3);
        return new Sketch(mesh.trajectory(sqp.current().stages), sqp.estimate());
    }

    /** Returns a trajectory within a percent or so of the local optimum. */
    public Optional<Trajectory> draft(Trajectory guess, Deadline deadline) {
        return improve(guess, Effort.DRAFT, false, deadline, trajectory -> {});
    }

    /** Returns the local optimum, and hands each better trajectory on the way to {@code found}. */
    public Optional<Trajectory> finish(Trajectory guess, Deadline deadline, Consumer<Trajectory> found) {
        return improve(guess, Effort.FINISH, false, deadline, found);
    }

    /**
     * Returns a nearly drivable version of the guess that keeps about {@code comfort} metres from everything, or as
     * much as there is.
     */
    public Trajectory centre(Trajectory guess, double comfort, Deadline deadline) {
        if (guess.samples().size() < 2 || deadline.hasPassed()) {
            return guess;
        }
        Sqp sqp = begin(task.withComfort(comfort), guess, 1, 1, deadline);
        sqp.descend(15, 3e-3);
        return mesh.trajectory(sqp.current().stages);
    }

    /** Returns a trajectory that keeps a schedule, from a guess with a sample at each of its times. */
    public Optional<Trajectory> follow(Trajectory guess, Timetable schedule, Deadline deadline) {
        OptimalControlProblem following = task.following(schedule, kinematics.topTurnRate);
        Transcription problem = new Transcription(query, following, kinematics, guess);
        Sqp sqp = new Sqp(problem, mesh.evenStages(guess, Timetable.STAGES_PER_STEP), 1, deadline);
        sqp.descend(60, 1e-5);
        return sqp.polish()
                ? Optional.of(mesh.trajectory(sqp.current().stages)).filter(this::isClear)
                : Optional.empty();
    }

    /** Optimises in rounds, each on a new mesh that fits the last one's answer, or only until one is valid. */
    private Optional<Trajectory> improve(
            Trajectory guess, Effort effort, boolean untilValid, Deadline deadline, Consumer<Trajectory> found) {
        Trajectory best = null;
        double bestCost = Double.POSITIVE_INFINITY;
        Trajectory latest = guess;
        double boldness = 1;
        for (int round = 0;
                round < MOST_ROUNDS
                        && boldness > LEAST_BOLDNESS
                        && latest.samples().size() > 1;
                round++) {
            if (deadline.hasPassed()) {
                break;
            }
            Sqp sqp = begin(task, latest, effort.fineness, boldness, deadline);
            double before = sqp.current().cost;
            boolean settled = sqp.descend(
                    round == 0 ? effort.iterations : Math.max(FEWEST_LATER_ITERATIONS, 2 * effort.iterations),
                    effort.tolerance);
            boolean feasible = sqp.polish();
            latest = mesh.trajectory(sqp.current().stages);
            double cost = task.costs().of(latest);
            if (feasible && isClear(latest)) {
                if (cost < bestCost) {
                    best = latest;
                    bestCost = cost;
                    found.accept(latest);
                }
                if (untilValid || (settled && cost > before * (1 - 30 * effort.tolerance))) {
                    break;
                }
            } else if (settled || sqp.fault() > NEARLY * query.body().reach()) {
                // In a tight place a bold step can lose a move that the way needs: go back and tread more lightly.
                boldness /= 12;
                latest = best == null ? guess : best;
            }
        }
        return Optional.ofNullable(best);
    }

    private Sqp begin(OptimalControlProblem of, Trajectory guess, double fineness, double boldness, Deadline deadline) {

        return new Sqp(
                new Transcription(query, of, kinematics, guess),
                mesh.stages(guess, fineness, SLIP * boldness * query.body().reach()),
                boldness,
                deadline);
    }

    private boolean isClear(Trajectory trajectory) {
        Collisions collisions = query.collisions();
        List<Sample> samples = trajectory.samples();
        for (int i = 0; task.avoid() && i + 1 < samples.size(); i++) {
            Motion motion = Motion.between(
                    trajectory.drive(), samples.get(i), samples.get(i + 1).time());
            if (!collisions.isClear(samples.get(i).pose(), motion, 0)) {
                return false;
            }
        }
        return true;
    }
}
