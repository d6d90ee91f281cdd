package dev.wend.explore.internal;

import dev.wend.drivers.Reserve;
import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.ExploreOptions;
import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Plan;
import dev.wend.model.Point;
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
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Verification;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.run.EndpointCheck;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.KeptRoadmapMethod;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A wheeled robot, for a problem whose world is bare bounds. */
public final class GroundCraft implements Craft<Trajectory> {
    private final Problem problem;
    private final ExploreOptions options;
    private final Robot modest;
    private final GroundMotions motions;
    private final Body body;
    private final Solid.Box bounds;
    private final LogOddsMap map;
    private final double margin;
    private final KeptRoadmap roadmap = new KeptRoadmap();
    private final SplittableRandom random;
    private @Nullable GroundWindow window;

    /** The room beyond the clearance below which a motion counts as blocked, in metres. */
    private double least;

    public GroundCraft(Problem problem, double range, ExploreOptions options) {
        if (!problem.robot().speed().contains(0)) {
            throw new IllegalArgumentException(
                    "a robot with a minimum speed cannot stop for what it sees; give a speed range that holds 0");
        }
        this.problem = problem;
        this.options = options;
        random = new SplittableRandom(options.seed());
        body = new Body(problem.robot().withClearance(0));
        double cell =
                options.resolution().orElse(LogOddsMap.roundSize(Math.max(body.inradius() / 4, body.reach() / 25)));
        Sight.require(range, body.reach(), cell);
        // Over a cell, since a wall may grow by one on the map as it is seen from closer by. Not a whole number of
        // cells: a robot of a round width would then fit some gaps exactly, which no search settles.
        margin = options.margin().orElse(1.3 * cell);
        Bounds outer = problem.world().bounds();
        bounds = new Solid.Box(new Vector3(outer.minX(), outer.minY(), 0), new Vector3(outer.maxX(), outer.maxY(), 0));
        map = new LogOddsMap(bounds, cell);
        map.presumeFree(GroundMotions.position(problem.start().pose()), body.reach() + cell);
        Robot reserved = new Reserve(options.reserve(), 0).apply(problem).robot();
        double top = Math.max(
                Sight.topSpeed(range - body.reach(), reserved.acceleration()),
                Math.abs(problem.start().speed()));
        modest = reserved.withSpeed(new Range(
                /* min= */ Math.max(-top, reserved.speed().min()),
                /* max= */ Math.min(top, reserved.speed().max())));
        motions = new GroundMotions(problem, modest);
    }

    /** Returns the problem that a leg solves. */
    public Problem leg(Trajectory leg) {
        return between(problem.world(), problem.robot(), leg, Goal.at(leg.end().pose()));
    }

    /** The same for the leg that ends at the goal. */
    public Problem lastLeg(Trajectory leg) {
        return between(problem.world(), problem.robot(), leg, problem.goal());
    }

    private Problem between(World world, Robot robot, Trajectory from, Goal goal) {
        Sample first = from.samples().get(0);
        Start start = new Start(
                first.pose(),
                robot.speed().clamp(first.speed()),
                OptionalDouble.of(robot.drive().turn().clamp(first.turn())));
        return new Problem(world, robot, start, goal, problem.tolerance(), problem.objective(), problem.program());
    }

    @Override
    public LogOddsMap map() {
        return map;
    }

    @Override
    public Solid.Box bounds() {
        return bounds;
    }

    @Override
    public Vector3 goal() {
        return new Vector3(problem.goal().x(), problem.goal().y(), 0);
    }

    @Override
    public Motions<Trajectory> motions() {
        return motions;
    }

    @Override
    public double margin() {
        return margin;
    }

    @Override
    public void enter(Solid.Box box) {
        World.Confine confine = problem.world().confine();
        double overhang = confine == World.Confine.ORIGIN ? body.reach() + modest.clearance() + margin : 0;
        window = new GroundWindow(map, box, confine, overhang);
    }

    private GroundWindow window() {
        return Objects.requireNonNull(window);
    }

    @Override
    public void changed(int x, int y, int z) {
        window().changed(x, y);
    }

    @Override
    public OptionalDouble blockedAt(Trajectory motion) {
        Robot robot = problem.robot().withClearance(problem.robot().clearance() + least);
        Problem check =
                between(window().world(), robot, motion, Goal.at(motion.end().pose()));
        return new Verification(check, window().scene()).of(motion) instanceof Verdict.Invalid invalid
                ? OptionalDouble.of(invalid.time())
                : OptionalDouble.empty();
    }

    @Override
    public double seenUntil(Trajectory motion, double from, double to) {
        return Unseen.until(map, body, modest, motion, from, to);
    }

    @Override
    public double room(Trajectory motion) {
        return new GroundEscape(modest, window().scene(), motion).room(margin);
    }

    @Override
    public Optional<Trajectory> escape(Trajectory rest, Scan scan) {
        return new GroundEscape(modest, window().scene(), rest).find(map, scan, margin);
    }

    @Override
    public Answer<Trajectory> plan(Request<Trajectory> request) {
        Trajectory present = request.present();
        double share = request.share();
        Goal goal = request.waypoint().map(at -> Goal.at(at.x(), at.y())).orElse(problem.goal());
        double room = usable(between(window().world(), modest, present, goal), share * margin);
        Problem next = between(window().world(), modest.withClearance(modest.clearance() + room), present, goal);
        if (window().isCutOff(next)) {
            return new Answer<>(
                    Optional.empty(),
                    "every way is closed, or too narrow for the robot and a margin of " + Numbers.text(room) + " m");
        }
        PlanningMethod method = options.planner().equals(Wend.DEFAULT_PLANNER)
                ? PlannerRegistry.named(Wend.DEFAULT_PLANNER)
                : new KeptRoadmapMethod(roadmap, request.blocked().map(at -> new Point(at.x(), at.y())));
        // Unrefined, a robot with rate limits would stop at once and at every corner.
        boolean refine = Double.isFinite(modest.acceleration())
                || Double.isFinite(modest.drive().turnChange());
        // The roadmap bounds itself. The last resort, with less margin, may take longer.
        long patience = method instanceof KeptRoadmapMethod
                ? Long.MAX_VALUE
                : (100 + window().cells() / 400) * (share < 1 ? 10 : 1);
        PlanningRun run = PlanningRun.begin(
                method.name(),
                next,
                new Effort(refine ? 2 : 1, 0, patience).options(random.nextLong(), request.stop()),
                window()::workspace);
        if (EndpointCheck.areFree(run)) {
            method.search(run);
        }
        Plan plan = run.finish();
        if (plan instanceof Plan.Unsolved unsolved) {
            return new Answer<>(
                    Optional.empty(),
                    plan.status() == Plan.Status.TIMEOUT
                            ? "none was found in the work allowed, and none was ruled out"
                            : unsolved.reason());
        }
        least = Math.min(0.9 * room, share * margin / 2);
        return new Answer<>(Optional.of(plan.trajectory()), "");
    }

    /** Returns the margin, or what room both ends have if that is less. */
    private double usable(Problem next, double wanted) {
        Query query = Query.of(next, window().scene());
        Collisions collisions = query.collisions();
        Goal goal = query.goal();
        double atGoal = IntStream.range(0, goal.heading().isPresent() ? 1 : 36)
                .mapToDouble(
                        i -> collisions.gap(goal.x(), goal.y(), goal.heading().orElse(i * Math.PI / 18), 2 * wanted))
                .max()
                .orElseThrow();
        double atStart = collisions.gap(
                query.start().x(), query.start().y(), query.start().heading(), 2 * wanted);
        return Numbers.clamp(0.95 * Math.min(atStart, atGoal), 0, wanted);
    }
}
