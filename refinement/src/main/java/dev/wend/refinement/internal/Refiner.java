package dev.wend.refinement.internal;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.Motion;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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

    /** A round ends on a new mesh. One that gains less than this many times the tolerance is the last. */
    private static final int MOST_ROUNDS = 7;

    private static final double LAST_GAIN = 30;
    private static final int FEWEST_LATER_ITERATIONS = 4;

    /** A stage may stand for several intervals of the guess if it misses their end by at most this share of the reach. */
    private static final double MESH_ERROR = 0.01;

    /** A failed round is repeated with steps this many times smaller, until they are too small to matter. */
    private static final double RETREAT = 12;

    private static final double LEAST_STEP_SCALE = 1e-3;

    /** An infeasibility below this share of the body's reach is one that the next round will mend. */
    private static final double NEARLY_FEASIBLE = 2e-3;

    /** The smoothness of a trajectory that follows a timetable: just enough to choose among equally punctual ones. */
    private static final double TRACKING_SMOOTHNESS = 0.02;

    /** How much work goes into a guess. */
    public enum Effort {
        /** No more than making it exactly drivable, on a coarse mesh. */
        TIMING(50, 1, 1e-2, 0),
        /** To within a percent or two of the local optimum, on that mesh. */
        COARSE(50, 1, 3e-3, 8),
        /** Enough to compare it with other guesses. */
        SKETCH(160, 0.8, 4e-3, 12),
        /** Enough to move it off the obstacles. */
        CENTRE(160, 1, 3e-3, 15),
        /** To within a percent or so. */
        DRAFT(160, 1, 1e-3, 15),
        /** To the local optimum. */
        FINISH(160, 1.5, 5e-5, 15),
        /** To the optimum of small costs beside the objective. */
        POLISH(160, 1.5, 1e-5, 25),
        /** To a timetable, which brings its own mesh. */
        FOLLOW(160, 1, 1e-5, 60);

        /** A long route gets this many stages for its length, and more only for its turns; then times the fineness. */
        private final int stages;

        private final double fineness;

        /** The share of the cost that a step must be expected to gain, and the most steps of the first round. */
        final double tolerance;

        final int iterations;

        Effort(int stages, double fineness, double tolerance, int iterations) {
            this.stages = stages;
            this.fineness = fineness;
            this.tolerance = tolerance;
            this.iterations = iterations;
        }
    }

    /** A guess after a few steps of optimisation, and about what it will cost; it need not be drivable yet. */
    public record Sketch(Trajectory trajectory, double cost) {}

    private final Query query;
    private final BoundaryConditions boundary;
    private final CostWeights weights;
    private final boolean avoidsObstacles;
    private final StageModel robot;
    final Mesh mesh;

    public Refiner(Query query) {
        this(query, boundaryOf(query));
    }

    Refiner(Query query, BoundaryConditions boundary) {
        this(query, boundary, CostWeights.ranking(query.problem()), true);
    }

    Refiner(Query query, BoundaryConditions boundary, CostWeights weights, boolean avoidsObstacles) {
        this.query = query;
        this.boundary = boundary;
        this.weights = weights;
        this.avoidsObstacles = avoidsObstacles;
        robot = StageModel.of(query.robot(), Vias.isTimed(query.problem()));
        mesh = new Mesh(
                robot,
                query.body(),
                !query.scene().zones().isEmpty() || !query.traffic().isEmpty());
    }

    static BoundaryConditions boundaryOf(Query query) {
        return BoundaryConditions.of(query, query.goal(), query.problem().tolerance());
    }

    /**
     * Returns the refiner of a part of a valid trajectory, whose results can take that part's place.
     *
     * @param begins whether the part begins the whole; likewise {@code ends}
     */
    public static Refiner ofWindow(Query query, Trajectory part, boolean begins, boolean ends) {
        BoundaryConditions whole = boundaryOf(query);
        BoundaryConditions end = ends ? whole : BoundaryConditions.reaching(part.end());
        return new Refiner(query, end.withFreeFirstTurn(begins && whole.freeFirstTurn()));
    }

    /** Returns a refiner whose results bring the robot to rest, wherever that is. */
    public static Refiner toRest(Query query) {
        Bounds bounds = query.scene().bounds();
        Tolerance any = new Tolerance(2 * (bounds.width() + bounds.height()), 0);
        return new Refiner(
                query,
                BoundaryConditions.of(
                        query, Goal.at(query.start().x(), query.start().y()).withHitch(OptionalDouble.empty()), any));
    }

    /** Returns whether a valid trajectory loses a large part of its time by stopping to move its turning control. */
    public boolean hasNeedlessStops(Trajectory path) {
        return retimed(path, Effort.DRAFT).duration() < MANY_STOPS * path.duration();
    }

    /** Times a valid trajectory {@linkplain Retiming anew}, and returns the first valid result of refining that. */
    public Optional<Trajectory> refine(Trajectory path, Effort effort, Deadline deadline) {
        return improve(retimed(path, effort), effort, true, deadline, trajectory -> {});
    }

    /** Takes the first steps from a guess, which is enough to compare it with others. */
    public Sketch sketch(Trajectory guess, Deadline deadline) {
        if (guess.samples().size() < 2 || deadline.hasPassed()) {
            return new Sketch(guess, weights.of(guess));
        }
        Sqp sqp = begin(transcribe(guess, weights), guess, Effort.SKETCH, 1, deadline);
        sqp.optimise(Effort.SKETCH.iterations, Effort.SKETCH.tolerance);
        return new Sketch(sqp.trajectory(mesh), sqp.estimate());
    }

    /** Returns a trajectory within a percent or so of the local optimum. */
    public Optional<Trajectory> draft(Trajectory guess, Deadline deadline) {
        return improve(guess, Effort.DRAFT, false, deadline, trajectory -> {});
    }

    /** Returns the local optimum, and hands each better trajectory on the way to {@code found}. */
    public Optional<Trajectory> finish(Trajectory guess, Deadline deadline, Consumer<Trajectory> found) {
        return improve(guess, Effort.FINISH, false, deadline, found);
    }

    /** Returns a nearly drivable version of the guess that keeps about so many metres from everything, or all there is. */
    public Trajectory centre(Trajectory guess, double preferredClearance, Deadline deadline) {
        if (guess.samples().size() < 2 || deadline.hasPassed()) {
            return guess;
        }
        Sqp sqp = begin(transcribe(guess, weights, preferredClearance, 1), guess, Effort.CENTRE, 1, deadline);
        sqp.optimise(Effort.CENTRE.iterations, Effort.CENTRE.tolerance);
        return sqp.trajectory(mesh);
    }

    /** Returns a local optimum among the trajectories that keep a timetable, from a guess with a sample at each of its times. */
    public Optional<Trajectory> keep(Trajectory guess, Timetable timetable, Deadline deadline) {
        return new TimetableSearch(timetable, robot, guess, 0)
                .run((cut, rules) -> onTime(transcribe(cut, weights), cut, rules, deadline));
    }

    /** Returns a trajectory that keeps a timetable and is near a target at each of its times, whatever the objective. */
    public Optional<Trajectory> follow(Trajectory guess, Timetable timetable, List<Pose> targets, Deadline deadline) {
        CostWeights smooth = new CostWeights(1, 0, 0, TRACKING_SMOOTHNESS / (robot.topTurnRate * robot.topTurnRate));
        return new TimetableSearch(timetable, robot, guess, timetable.steps() - 1).run((cut, rules) -> {
            Transcription problem = transcribe(cut, smooth);
            problem.costs.add(new TrackingCost(targets, problem));
            return onTime(problem, cut, rules, deadline);
        });
    }

    private Optional<Trajectory> onTime(
            Transcription problem, Trajectory guess, TimetableConstraint rules, Deadline deadline) {
        problem.constraints.add(rules);
        Sqp sqp = new Sqp(problem, mesh.evenStages(guess, TimetableConstraint.STAGES_PER_STEP), 1, deadline);
        sqp.optimise(Effort.FOLLOW.iterations, Effort.FOLLOW.tolerance);
        return sqp.restoreFeasibility() ? Optional.of(sqp.trajectory(mesh)).filter(this::isClear) : Optional.empty();
    }

    /** Gathers the cost terms and the path constraints that hold in every refinement of this query. */
    private Transcription transcribe(Trajectory guess, CostWeights costs) {
        return transcribe(guess, costs, 0, 0);
    }

    /** Adds the cost of keeping less than a preferred clearance, if there is one. */
    Transcription transcribe(Trajectory guess, CostWeights costs, double preferredClearance, double firmness) {
        Transcription problem = new Transcription(query, robot, boundary, costs, guess);
        if (robot.coupled.exist()) {
            problem.constraints.add(new CoupledLimitConstraint(robot.coupled, robot));
        }
        if (robot.speedChange.least() < robot.speedChange.greatest()) {
            problem.constraints.add(new BrakingConstraint(robot.speedChange, robot));
        }
        robot.model.towing().ifPresent(towing -> problem.constraints.add(new HitchConstraint(towing, robot)));
        if (avoidsObstacles) {
            ObstacleAvoidance obstacles =
                    new ObstacleAvoidance(query, problem, guess.samples().get(0).pose(), preferredClearance);
            problem.constraints.add(obstacles);
            if (!query.scene().zones().isEmpty()) {
                problem.constraints.add(
                        new ZoneConstraint(query.scene().zones(), robot, 2 * Query.fullMargin(query.body())));
            }
            if (!query.traffic().isEmpty()) {
                problem.constraints.add(new TrafficAvoidance(query, problem));
            }
            if (preferredClearance > 0) {
                problem.costs.add(new ClearanceCost(obstacles, problem, firmness));
            }
        }
        return problem;
    }

    /** Optimises in rounds, each on a new mesh that fits the last one's answer, or only until one is valid. */
    private Optional<Trajectory> improve(
            Trajectory guess, Effort effort, boolean untilValid, Deadline deadline, Consumer<Trajectory> found) {
        Trajectory best = null;
        double bestCost = Double.POSITIVE_INFINITY;
        Trajectory latest = guess;
        double stepScale = 1;
        for (int round = 0; round < MOST_ROUNDS && stepScale > LEAST_STEP_SCALE; round++) {
            if (latest.samples().size() < 2 || deadline.hasPassed()) {
                break;
            }
            Sqp sqp = begin(transcribe(latest, weights), latest, effort, stepScale, deadline);
            double before = sqp.current().cost;
            int iterations = round == 0 ? effort.iterations : Math.max(FEWEST_LATER_ITERATIONS, 2 * effort.iterations);
            boolean converged = sqp.optimise(iterations, effort.tolerance);
            boolean feasible = sqp.restoreFeasibility();
            latest = sqp.trajectory(mesh);
            double cost = weights.of(latest);
            if (feasible && isClear(latest)) {
                if (cost < bestCost) {
                    best = latest;
                    bestCost = cost;
                    found.accept(latest);
                }
                if (untilValid || (converged && cost > before * (1 - LAST_GAIN * effort.tolerance))) {
                    break;
                }
            } else if (converged
                    || sqp.infeasibility() > NEARLY_FEASIBLE * query.body().reach()) {
                // In a tight place a long step can lose a move that the way needs: go back and take shorter ones.
                stepScale /= RETREAT;
                latest = best == null ? guess : best;
            }
        }
        return Optional.ofNullable(best);
    }

    Sqp begin(Transcription problem, Trajectory guess, Effort effort, double stepScale, Deadline deadline) {
        double error = MESH_ERROR * stepScale * query.body().reach();
        VisitSamples aligned = VisitSamples.of(query, guess);
        Mesh.Cut cut = mesh.cut(aligned, effort.stages, effort.fineness, error);
        if (!cut.visits().isEmpty()) {
            problem.visits = Optional.of(new VisitConstraint(query, problem, cut.visits()));
            problem.constraints.add(0, problem.visits.get());
        }
        return new Sqp(problem, cut.stages().toArray(double[][]::new), stepScale, deadline);
    }

    private Trajectory retimed(Trajectory path, Effort effort) {
        Trajectory retimed = robot.turn < 0
                        || robot.model.isHolonomic()
                        || robot.clock >= 0
                        || !path.visits().isEmpty()
                ? path
                : Retiming.of(path, query.robot(), mesh.stageLength(path, effort.stages));
        return retimed.duration() < WORTH_RETIMING * path.duration() ? retimed : path;
    }

    boolean isClear(Trajectory trajectory) {
        Collisions collisions = query.collisions();
        SpeedZones zones = query.scene().zones();
        List<Sample> samples = trajectory.samples();
        for (int i = 0; avoidsObstacles && i + 1 < samples.size(); i++) {
            Pose from = samples.get(i).pose();
            Motion motion = Trajectories.motion(trajectory, i);
            if (!collisions.isClear(from, motion, 0)
                    || (!zones.isEmpty()
                            && zones.firstSpeeding(
                                            from,
                                            motion,
                                            samples.get(i + 1).time()
                                                    - samples.get(i).time(),
                                            0)
                                    .isPresent())) {
                return false;
            }
        }
        return !avoidsObstacles || query.trafficSweep().firstHit(trajectory).isEmpty();
    }
}
