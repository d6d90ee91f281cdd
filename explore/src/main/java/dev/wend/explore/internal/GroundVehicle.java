package dev.wend.explore.internal;

import dev.wend.drivers.Reserve;
import dev.wend.drivers.internal.Poses;
import dev.wend.explore.ExploreOptions;
import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.World;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.query.Verification;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.run.EndpointCheck;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.KeptRoadmapMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A wheeled robot, for a problem whose world is bare bounds. */
public final class GroundVehicle extends ExploringVehicle<Trajectory> {
    /** The default cell, in inradii or else in reaches: it resolves the robot's width, unless that is very thin. */
    private static final double CELLS_PER_INRADIUS = 4;

    private static final double CELLS_PER_REACH = 25;

    /**
     * The default margin. Over a cell, since a wall may grow by one on the map as it is seen from closer by. Not a whole
     * number: a robot of a round width would then fit some gaps exactly, which no search settles.
     */
    private static final double MARGIN_CELLS = 1.3;

    /** The share of an end's room that a route keeps: below 1, so that the end itself is free. */
    private static final double END_ROOM = 0.95;

    /** A goal without a heading is tried every 10°, coarsely since that is done in each replan. */
    private static final int GOAL_HEADINGS = 36;

    /** A search's work grows with the area, and by a factor for the last resort, which is a plan with less margin. */
    private static final int POLLS = 100;

    private static final int CELLS_PER_POLL = 400;
    private static final int LAST_RESORT = 10;

    private final Problem problem;
    private final Robot derated;
    private final Body body;
    private @Nullable GroundLocalMap window;

    public GroundVehicle(Problem problem, double range, ExploreOptions options) {
        super(
                box(problem.world().bounds()),
                position(problem.start().pose()),
                new Vector3(problem.goal().x(), problem.goal().y(), 0),
                scale(problem.robot()),
                range,
                options);

        this.problem = problem;
        body = new Body(problem.robot().withClearance(0));
        Robot reserved = new Reserve(options.reserve(), 0).apply(problem).robot();
        double top = Math.max(
                stoppableSpeed(range - body.reach(), SpeedChange.of(reserved).falling()),
                Math.abs(problem.start().speed()));
        Range speeds = reserved.speed();
        derated = reserved.withSpeed(
                new Range(/* min= */ Math.max(-top, speeds.min()), /* max= */ Math.min(top, speeds.max())));
    }

    static Vector3 position(Pose pose) {
        return new Vector3(pose.x(), pose.y(), 0);
    }

    private static Solid.Box box(Bounds bounds) {
        return new Solid.Box(
                new Vector3(bounds.minX(), bounds.minY(), 0), new Vector3(bounds.maxX(), bounds.maxY(), 0));
    }

    private static Scale scale(Robot robot) {
        if (!robot.speed().contains(0)) {
            throw new IllegalArgumentException(
                    "a robot with a minimum speed cannot stop for what it sees; give a speed range that holds 0");
        }
        Body body = new Body(robot.withClearance(0));
        double cell = Math.max(body.inradius() / CELLS_PER_INRADIUS, body.reach() / CELLS_PER_REACH);
        return new Scale(body.reach(), cell, MARGIN_CELLS);
    }

    /** Returns the problem that a segment solves. The last one ends at the goal. */
    public Problem problemOf(Trajectory segment, boolean last) {
        Goal end = last ? problem.goal() : Goal.at(segment.end().pose());
        return between(problem.world(), problem.robot(), segment, end);
    }

    private Problem between(World world, Robot robot, Trajectory from, Goal goal) {
        Sample first = from.samples().get(0);
        double turn = robot.drive().turn().clamp(first.turn());
        Start start = new Start(first.pose(), robot.speed().clamp(first.speed()), OptionalDouble.of(turn));
        return new Problem(world, robot, start, goal, problem.tolerance(), problem.objective(), problem.program());
    }

    @Override
    TrajectoryEditor<Trajectory, ?> editor() {
        return new GroundEditor();
    }

    @Override
    void enter(Solid.Box box) {
        World.Confine confine = problem.world().confine();
        double overhang = confine == World.Confine.ORIGIN ? body.reach() + derated.clearance() + margin : 0;
        window = new GroundLocalMap(map, box, confine, overhang);
    }

    @Override
    GroundLocalMap window() {
        return Objects.requireNonNull(window);
    }

    @Override
    Verdict verify(Trajectory motion) {
        Robot robot = problem.robot().withClearance(problem.robot().clearance() + leastRoom);
        Problem check =
                between(window().world(), robot, motion, Goal.at(motion.end().pose()));
        return new Verification(check, window().scene()).of(motion);
    }

    @Override
    double seenUntil(Trajectory motion, double from, double to) {
        // Between two looks no point moves over half a cell, so a quarter more than half the diagonal covers all.
        double step = map.resolution() / 2 / (derated.speed().magnitude() + derated.topTurnRate() * body.lever());
        double slack = 0.96 * map.resolution();
        ConvexPiece[] placed = body.scratch();
        SignedDistance separation = new SignedDistance();
        return lastClearTime(from, to, step, time -> {
            Pose pose = motion.sample(time).pose();
            body.place(placed, pose.x(), pose.y(), pose.heading());
            for (ConvexPiece piece : placed) {
                Solid.Box about = new Solid.Box(
                        new Vector3(piece.minX - slack, piece.minY - slack, 0),
                        new Vector3(piece.maxX + slack, piece.maxY + slack, 0));
                if (anyUnseen(about, centre -> separation.ofPoint(centre.x(), centre.y(), piece) < slack)) {
                    return true;
                }
            }
            return false;
        });
    }

    @Override
    GroundRecovery recovery(Trajectory rest) {
        return new GroundRecovery(derated, window().scene(), rest);
    }

    @Override
    Answer<Trajectory> plan(Trajectory present, Optional<Vector3> waypoint, double share, Optional<Vector3> blocked) {
        Goal goal = waypoint.map(at -> Goal.at(at.x(), at.y())).orElse(problem.goal());
        double wanted = share * margin;
        Problem plain = between(window().world(), derated, present, goal);
        double gap = Poses.endGap(plain, window().scene(), GOAL_HEADINGS, 2 * wanted);
        double room = Numbers.clamp(END_ROOM * gap, 0, wanted);
        Problem next = between(window().world(), derated.withClearance(derated.clearance() + room), present, goal);
        if (window().isCutOff(next)) {
            return new Answer<>(
                    Optional.empty(),
                    "every way is closed, or too narrow for the robot and a margin of " + Numbers.text(room) + " m");
        }
        PlanningMethod method = options.planner().equals(Wend.DEFAULT_PLANNER)
                ? PlannerRegistry.named(Wend.DEFAULT_PLANNER)
                : new KeptRoadmapMethod(roadmap, blocked.map(at -> new Point(at.x(), at.y())));
        // Unrefined, a robot with rate limits would stop at once and at every corner.
        boolean refine = Double.isFinite(derated.acceleration())
                || Double.isFinite(derated.drive().turnChange());
        // The roadmap bounds itself.
        long maxPolls = method instanceof KeptRoadmapMethod
                ? Long.MAX_VALUE
                : (POLLS + window().cells() / CELLS_PER_POLL) * (share < 1 ? LAST_RESORT : 1);
        PlanOptions bounded = new ReplanBudget(refine ? 2 : 1, 0, maxPolls).options(random.nextLong(), () -> abandoned);
        PlanningRun run = PlanningRun.begin(method.name(), next, bounded, window()::worldCache);
        if (EndpointCheck.areFree(run)) {
            method.search(run);
        }
        Plan plan = run.finish();
        if (plan instanceof Plan.Unsolved unsolved) {
            String spent = "none was found in the work allowed, and none was ruled out";
            return new Answer<>(Optional.empty(), plan.status() == Plan.Status.TIMEOUT ? spent : unsolved.reason());
        }
        return adopt(plan.trajectory(), room, share);
    }

    /** Its stops keep to the derated limits, but for that from the start. */
    private final class GroundEditor extends TrajectoryEditor<Trajectory, Sample> {
        GroundEditor() {
            super(Trajectory::samples, Sample::time, (like, samples) -> new Trajectory(like.drive(), samples));
        }

        @Override
        Vector3 position(Trajectory motion, double time) {
            return GroundVehicle.position(motion.sample(time).pose());
        }

        @Override
        Trajectory first() {
            Start start = problem.start();
            Sample state =
                    new Sample(0, start.pose(), start.speed(), start.turn().orElse(0), 0, 0);
            return stop(problem.robot(), new ArrayList<>(), state);
        }

        @Override
        Trajectory stopAfter(Trajectory motion, double time) {
            List<Sample> samples = before(motion, time);
            return stop(derated, samples, retimed(samples.isEmpty() ? 0 : time, state(motion, time)));
        }

        /** Appends a stop on the present arc: speed and turn rate fall together, and a car holds its steering. */
        private static Trajectory stop(Robot robot, List<Sample> samples, Sample from) {
            double turn = from.turn() - RobotModel.of(robot.drive()).atRest(from.turn());
            double span = Math.max(
                    Math.abs(from.speed()) / SpeedChange.of(robot).falling(),
                    Math.abs(turn) / robot.drive().turnChange());
            Sample end = new Sample(from.time(), from.pose(), 0, from.turn() - turn, 0, 0);
            if (span > INSTANT) {
                Sample braking = new Sample(
                        from.time(), from.pose(), from.speed(), from.turn(), -from.speed() / span, -turn / span);
                samples.add(braking);
                double time = from.time() + span;
                end = new Sample(
                        time, Motion.between(robot.drive(), braking, time).apply(from.pose()), 0, end.turn(), 0, 0);
            }
            samples.add(end);
            return new Trajectory(robot.drive(), samples);
        }

        @Override
        Sample state(Trajectory motion, double time) {
            Sample next = motion.samples().get(Timeline.indexAt(motion.samples(), Sample::time, time + INSTANT));
            return next.time() >= time ? next : motion.sample(time);
        }

        @Override
        Sample rest(Trajectory motion, double time) {
            Sample end = motion.end();
            return new Sample(time, end.pose(), 0, RobotModel.of(motion.drive()).atRest(end.turn()), 0, 0);
        }

        @Override
        Sample retimed(double time, Sample it) {
            return it.at(time);
        }
    }
}
