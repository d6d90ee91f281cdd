package dev.wend.explore.internal;

import dev.wend.drivers.Reserve;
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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A quadrotor, for a problem whose airspace is bare bounds. */
public final class AirVehicle extends ExploringVehicle<FlightTrajectory> {
    /** The default cell and margin: coarser than on the ground, since a scan's work grows with the cube. */
    private static final double CELLS_PER_RADIUS = 2.5;

    private static final double MARGIN_CELLS = 0.5;

    /** The share of an end's room that a route keeps: below 1, so that the end itself is free. */
    private static final double END_ROOM = 0.9;

    private final FlightProblem problem;
    private final Quadrotor derated;
    private @Nullable AirLocalMap window;

    public AirVehicle(FlightProblem problem, double range, ExploreOptions options) {
        super(problem.airspace().bounds(), problem.start(), problem.goal(), scale(problem.robot()), range, options);
        this.problem = problem;
        derated = reserved(problem, 0).robot();
    }

    private static Scale scale(Quadrotor robot) {
        return new Scale(robot.radius(), robot.radius() / CELLS_PER_RADIUS, MARGIN_CELLS);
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
        double speed = Math.min(it.speed(), stoppableSpeed(range - it.radius(), braking));
        return less.withRobot(
                new Quadrotor(it.radius(), it.mass(), it.thrust(), it.tilt(), speed, it.clearance(), it.jerk()));
    }

    /** Returns the problem that a segment solves. The last one ends at the goal. */
    public FlightProblem problemOf(FlightTrajectory segment, boolean last) {
        Vector3 end = last ? goal : segment.end().position();
        return between(problem.airspace(), problem.robot(), segment, end);
    }

    private FlightProblem between(Airspace airspace, Quadrotor robot, FlightTrajectory from, Vector3 goal) {
        return new FlightProblem(
                airspace, robot, from.sample(0).position(), goal, problem.tolerance(), problem.program());
    }

    private FlightQuery query(Solid.Box bounds, Quadrotor robot, FlightTrajectory from, Vector3 goal) {
        FlightSample first = from.samples().get(0);
        Airspace airspace = new Airspace(bounds, problem.airspace().confine(), List.of());
        return new FlightQuery(
                between(airspace, robot, from, goal), window().solids(), first.velocity(), first.acceleration());
    }

    @Override
    AirLocalMap window() {
        return Objects.requireNonNull(window);
    }

    @Override
    TrajectoryEditor<FlightTrajectory, ?> editor() {
        return new FlightEditor();
    }

    @Override
    void enter(Solid.Box box) {
        window = new AirLocalMap(map, box, derated.radius() + derated.clearance() + margin);
    }

    @Override
    Verdict verify(FlightTrajectory motion) {
        // The bounds are known exactly and need no margin: a flight may begin on the floor.
        Solid.Box bounds = Geometry3d.inset(
                window().bounds(), problem.airspace().confine() == World.Confine.FOOTPRINT ? -leastRoom : 0, 0);
        Quadrotor robot = problem.robot().withClearance(problem.robot().clearance() + leastRoom);
        return new FlightVerification(query(bounds, robot, motion, motion.end().position())).of(motion);
    }

    @Override
    double seenUntil(FlightTrajectory motion, double from, double to) {
        // Between two looks the robot moves a quarter of a cell at most, so an eighth more covers all.
        double radius = derated.radius() + map.resolution() / 8;
        Vector3 size = new Vector3(1, 1, 1).times(map.resolution());
        return lastClearTime(from, to, map.resolution() / 4 / derated.speed(), time -> {
            Vector3 at = motion.sample(time).position();
            Solid.Box about = Geometry3d.inset(Geometry3d.span(at, at), -radius, 0);
            return anyUnseen(about, centre -> Geometry3d.distance(Solid.Box.centered(centre, size), at) < radius);
        });
    }

    @Override
    AirRecovery recovery(FlightTrajectory rest) {
        return new AirRecovery(query(window().bounds(), derated, rest, goal));
    }

    @Override
    Answer<FlightTrajectory> plan(
            FlightTrajectory present, Optional<Vector3> waypoint, double share, Optional<Vector3> blocked) {
        Vector3 goal = waypoint.orElse(problem.goal());
        Vector3 start = present.sample(0).position();
        FlightQuery plain = query(window().bounds(), problem.robot(), present, goal);
        double gap = Math.min(plain.gap(start, start, 2 * margin), plain.gap(goal, goal, 2 * margin));
        double room = Numbers.clamp(END_ROOM * gap, 0, share * margin);
        Airspace bare = new Airspace(window().bounds(), problem.airspace().confine(), List.of());
        FlightProblem less = reserved(between(bare, problem.robot(), present, goal), room);
        FlightQuery query = query(less.airspace().bounds(), less.robot(), present, goal);
        ReplanBudget budget = new ReplanBudget(2, 1, Long.MAX_VALUE);
        PlanOptions bounded = budget.options(random.nextLong(), () -> abandoned);
        FlightPlan plan = options.planner().equals(Wend.DEFAULT_PLANNER)
                ? FlightReplans.onOctree(window().octrees(), query, bounded, better -> budget.count())
                : FlightReplans.onRoadmap(roadmap, blocked, query, bounded);
        if (plan instanceof FlightPlan.Unsolved unsolved) {
            return new Answer<>(Optional.empty(), unsolved.reason());
        }
        return adopt(plan.trajectory(), room, share);
    }

    /** Its stops keep to the derated limits. */
    private final class FlightEditor extends TrajectoryEditor<FlightTrajectory, FlightSample> {
        FlightEditor() {
            super(FlightTrajectory::samples, FlightSample::time, (like, samples) -> new FlightTrajectory(samples));
        }

        @Override
        FlightTrajectory first() {
            return new FlightTrajectory(List.of(FlightSample.atRest(0, problem.start())));
        }

        @Override
        Vector3 position(FlightTrajectory motion, double time) {
            return motion.sample(time).position();
        }

        @Override
        FlightTrajectory stopAfter(FlightTrajectory motion, double time) {
            FlightTrajectory left = from(motion, time);
            FlightSample state = left.samples().get(0);
            FlightQuery bare = FlightQuery.of(between(problem.airspace(), derated, left, goal));
            FlightTrajectory stop = FlightReplans.stop(bare.moving(state.velocity(), state.acceleration()));
            double begin = time > INSTANT ? time : 0;
            List<FlightSample> samples = before(motion, time);
            stop.samples().forEach(each -> samples.add(retimed(begin + each.time(), each)));
            return new FlightTrajectory(samples);
        }

        @Override
        FlightSample state(FlightTrajectory motion, double time) {
            return motion.sample(time + INSTANT);
        }

        @Override
        FlightSample rest(FlightTrajectory motion, double time) {
            return FlightSample.atRest(time, motion.end().position());
        }

        @Override
        FlightSample retimed(double time, FlightSample it) {
            return new FlightSample(time, it.position(), it.velocity(), it.acceleration(), it.jerk());
        }
    }
}
