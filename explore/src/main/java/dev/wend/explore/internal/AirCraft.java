package dev.wend.explore.internal;

import dev.wend.drivers.Reserve;
import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.ExploreOptions;
import dev.wend.model.PlanOptions;
import dev.wend.model.Verdict;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.FlightVerification;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.flight.FlightReplans;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A quadrotor, for a problem whose airspace is bare bounds. */
public final class AirCraft implements Craft<FlightTrajectory> {
    private final FlightProblem problem;
    private final ExploreOptions options;
    private final Quadrotor modest;
    private final LogOddsMap map;
    private final double margin;
    private final double range;
    private final KeptRoadmap roadmap = new KeptRoadmap();
    private final SplittableRandom random;
    private final AirMotions motions;
    private @Nullable AirWindow window;

    /** The room beyond the clearance below which a motion counts as blocked, in metres. */
    private double least;

    public AirCraft(FlightProblem problem, double range, ExploreOptions options) {
        this.problem = problem;
        this.options = options;
        this.range = range;
        random = new SplittableRandom(options.seed());
        double cell =
                options.resolution().orElse(LogOddsMap.roundSize(problem.robot().radius() / 2.5));
        Sight.require(range, problem.robot().radius(), cell);
        margin = options.margin().orElse(cell / 2);
        map = new LogOddsMap(problem.airspace().bounds(), cell);
        map.presumeFree(problem.start(), problem.robot().radius() + cell);
        modest = reserved(problem, 0).robot();
        motions = new AirMotions(problem.withRobot(modest));
    }

    /** Returns the problem less the reserve, no faster than the lidar's range allows. */
    private FlightProblem reserved(FlightProblem bare, double room) {
        FlightProblem less = new Reserve(options.reserve(), room).apply(bare);
        Quadrotor it = less.robot();
        ThrustLimits thrusts = ThrustLimits.of(it);
        double braking = Stream.of(Geometry3d.UP, Geometry3d.UP.times(-1), Geometry3d.axis(0))
                .mapToDouble(thrusts::along)
                .min()
                .orElseThrow();
        double speed = Math.min(it.speed(), Sight.topSpeed(range - it.radius(), braking));
        return less.withRobot(
                new Quadrotor(it.radius(), it.mass(), it.thrust(), it.tilt(), speed, it.clearance(), it.jerk()));
    }

    /** Returns the problem that a leg solves. */
    public FlightProblem leg(FlightTrajectory leg) {
        return between(problem.airspace(), problem.robot(), leg, leg.end().position());
    }

    /** The same for the leg that ends at the goal. */
    public FlightProblem lastLeg(FlightTrajectory leg) {
        return between(problem.airspace(), problem.robot(), leg, problem.goal());
    }

    private FlightProblem between(Airspace airspace, Quadrotor robot, FlightTrajectory from, Vector3 goal) {
        return new FlightProblem(
                airspace, robot, motions.position(from, 0), goal, problem.tolerance(), problem.program());
    }

    private FlightQuery query(Solid.Box bounds, Quadrotor robot, FlightTrajectory from, Vector3 goal) {
        FlightSample first = from.samples().get(0);
        Airspace airspace = new Airspace(bounds, problem.airspace().confine(), List.of());
        return new FlightQuery(
                between(airspace, robot, from, goal), window().solids(), first.velocity(), first.acceleration());
    }

    private AirWindow window() {
        return Objects.requireNonNull(window);
    }

    @Override
    public LogOddsMap map() {
        return map;
    }

    @Override
    public Solid.Box bounds() {
        return problem.airspace().bounds();
    }

    @Override
    public Vector3 goal() {
        return problem.goal();
    }

    @Override
    public Motions<FlightTrajectory> motions() {
        return motions;
    }

    @Override
    public double margin() {
        return margin;
    }

    @Override
    public void enter(Solid.Box box) {
        window = new AirWindow(map, box, modest.radius() + modest.clearance() + margin);
    }

    @Override
    public void changed(int x, int y, int z) {
        window().changed(x, y, z);
    }

    @Override
    public OptionalDouble blockedAt(FlightTrajectory motion) {
        // The bounds are known exactly and need no margin: a flight may begin on the floor.
        Solid.Box bounds = Geometry3d.inset(
                window().bounds(), problem.airspace().confine() == World.Confine.FOOTPRINT ? -least : 0, 0);
        Quadrotor robot = problem.robot().withClearance(problem.robot().clearance() + least);
        return new FlightVerification(query(bounds, robot, motion, motion.end().position())).of(motion)
                        instanceof Verdict.Invalid invalid
                ? OptionalDouble.of(invalid.time())
                : OptionalDouble.empty();
    }

    @Override
    public double seenUntil(FlightTrajectory motion, double from, double to) {
        return Unseen.until(map, modest, motion, from, to);
    }

    @Override
    public double room(FlightTrajectory motion) {
        Vector3 start = motions.position(motion, 0);
        return query(window().bounds(), modest, motion, start).gap(start, start, margin);
    }

    @Override
    public Optional<FlightTrajectory> escape(FlightTrajectory rest, Scan scan) {
        return new AirEscape(query(window().bounds(), modest, rest, goal())).find(map, scan, margin);
    }

    @Override
    public Answer<FlightTrajectory> plan(Request<FlightTrajectory> request) {
        FlightTrajectory present = request.present();
        double share = request.share();
        Vector3 goal = request.waypoint().orElse(goal());
        Vector3 start = motions.position(present, 0);
        FlightQuery plain = query(window().bounds(), problem.robot(), present, goal);
        double gap = Math.min(plain.gap(start, start, 2 * margin), plain.gap(goal, goal, 2 * margin));
        double room = Numbers.clamp(0.9 * gap, 0, share * margin);
        Airspace bare = new Airspace(window().bounds(), problem.airspace().confine(), List.of());
        FlightProblem less = reserved(between(bare, problem.robot(), present, goal), room);
        FlightQuery query = query(less.airspace().bounds(), less.robot(), present, goal);
        Effort effort = new Effort(2, 1, Long.MAX_VALUE);
        PlanOptions bounded = effort.options(random.nextLong(), request.stop());
        FlightPlan plan = options.planner().equals(Wend.DEFAULT_PLANNER)
                ? FlightReplans.onOctree(window().octrees(), query, bounded, better -> effort.count())
                : FlightReplans.onRoadmap(roadmap, request.blocked(), query, bounded);
        if (plan instanceof FlightPlan.Unsolved unsolved) {
            return new Answer<>(Optional.empty(), unsolved.reason());
        }
        least = Math.min(0.9 * room, share * margin / 2);
        return new Answer<>(Optional.of(plan.trajectory()), "");
    }
}
