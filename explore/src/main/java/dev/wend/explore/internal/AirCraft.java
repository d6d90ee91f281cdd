package dev.wend.explore.internal;

import dev.wend.drivers.Reserve;
import dev.wend.explore.ExploreOptions;
import dev.wend.explore.SeenMap;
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
import dev.wend.model.flight.Voxels;
import dev.wend.model.internal.Numbers;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.FlightVerification;
import dev.wend.model.internal.flight.Solids;
import dev.wend.model.internal.flight.Space;
import dev.wend.model.internal.flight.Thrusts;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.flight.FlightMethods;
import dev.wend.planners.internal.flight.FlightReplans;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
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
    private final Set<Voxel> occupied = new HashSet<>();
    private Solid.Box window;
    private @Nullable Solids solids;
    private List<Solid> boxes = List.of();

    /** The room beyond the clearance below which a motion counts as blocked, in metres. */
    private double least;

    private record Voxel(int x, int y, int z) {}

    public AirCraft(FlightProblem problem, double range, ExploreOptions options) {
        this.problem = problem;
        this.options = options;
        this.range = range;
        random = new SplittableRandom(options.seed());
        double cell =
                options.resolution().orElse(LogOddsMap.roundSize(problem.robot().radius() / 2.5));
        Sight.require(range, problem.robot().radius(), cell);
        margin = options.margin().orElse(cell / 2);
        window = problem.airspace().bounds();
        map = new LogOddsMap(window, cell);
        map.presumeFree(problem.start(), problem.robot().radius() + cell);
        modest = reserved(problem, 0).robot();
    }

    /** Returns the problem less the reserve, no faster than the lidar's range allows. */
    private FlightProblem reserved(FlightProblem bare, double room) {
        FlightProblem less = new Reserve(options.reserve(), room).apply(bare);
        Quadrotor it = less.robot();
        Thrusts thrusts = Thrusts.of(it);
        double braking = Stream.of(Space.UP, Space.UP.times(-1), Space.axis(0))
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
        return new FlightProblem(airspace, robot, position(from, 0), goal, problem.tolerance(), problem.program());
    }

    private FlightQuery query(Solid.Box bounds, Quadrotor robot, FlightTrajectory from, Vector3 goal) {
        Solids index = solids();
        FlightSample first = from.samples().get(0);
        Airspace airspace = new Airspace(bounds, problem.airspace().confine(), boxes);
        return new FlightQuery(between(airspace, robot, from, goal), index, first.velocity(), first.acceleration());
    }

    private Solids solids() {
        if (solids == null) {
            Voxels voxels = new Voxels(map.origin(), map.resolution());
            occupied.forEach(it -> voxels.block(it.x, it.y, it.z));
            boxes = List.copyOf(voxels.boxes());
            solids = new Solids(boxes);
        }
        return solids;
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
    public FlightTrajectory first() {
        return new FlightTrajectory(List.of(FlightSample.atRest(0, problem.start())));
    }

    @Override
    public double duration(FlightTrajectory motion) {
        return motion.duration();
    }

    @Override
    public Vector3 position(FlightTrajectory motion, double time) {
        return motion.sample(time).position();
    }

    @Override
    public FlightTrajectory from(FlightTrajectory motion, double time) {
        if (time >= motion.duration() - INSTANT) {
            return new FlightTrajectory(
                    List.of(FlightSample.atRest(0, motion.end().position())));
        }
        return new FlightTrajectory(Stream.concat(
                        Stream.of(at(0, motion.sample(time + INSTANT))),
                        motion.samples().stream()
                                .filter(it -> it.time() > time + INSTANT)
                                .map(it -> at(it.time() - time, it)))
                .toList());
    }

    @Override
    public FlightTrajectory stopAfter(FlightTrajectory motion, double time) {
        FlightTrajectory stop = FlightReplans.stop(query(window, modest, from(motion, time), goal()));
        double begin = time > INSTANT ? time : 0;
        return new FlightTrajectory(Stream.concat(
                        motion.samples().stream().filter(it -> it.time() < time - INSTANT),
                        stop.samples().stream().map(it -> at(begin + it.time(), it)))
                .toList());
    }

    @Override
    public FlightTrajectory thenWait(FlightTrajectory motion, double seconds) {
        List<FlightSample> samples = new ArrayList<>(motion.samples());
        samples.set(
                samples.size() - 1,
                FlightSample.atRest(motion.duration(), motion.end().position()));
        samples.add(
                FlightSample.atRest(motion.duration() + seconds, motion.end().position()));
        return new FlightTrajectory(samples);
    }

    private static FlightSample at(double time, FlightSample it) {
        return new FlightSample(time, it.position(), it.velocity(), it.acceleration(), it.jerk());
    }

    @Override
    public void enter(Solid.Box box) {
        window = box;
        occupied.clear();
        map.forEach(box, SeenMap.State.OCCUPIED, this::changed);
        solids = null;
    }

    @Override
    public void changed(int x, int y, int z) {
        if (map.state(x, y, z) == SeenMap.State.OCCUPIED) {
            occupied.add(new Voxel(x, y, z));
        } else {
            occupied.remove(new Voxel(x, y, z));
        }
        solids = null;
    }

    @Override
    public OptionalDouble blockedAt(FlightTrajectory motion) {
        // The bounds are known exactly and need no margin: a flight may begin on the floor.
        Solid.Box bounds = Space.inset(window, problem.airspace().confine() == World.Confine.FOOTPRINT ? -least : 0, 0);
        Quadrotor robot = problem.robot().withClearance(problem.robot().clearance() + least);
        return new FlightVerification(query(bounds, robot, motion, motion.end().position())).of(motion)
                        instanceof Verdict.Invalid invalid
                ? OptionalDouble.of(invalid.time())
                : OptionalDouble.empty();
    }

    @Override
    public double seenUntil(FlightTrajectory motion, double from, double to) {
        double step = map.resolution() / 4 / modest.speed();
        double radius = modest.radius() + map.resolution() / 8;
        Vector3 size = new Vector3(1, 1, 1).times(map.resolution());
        AtomicBoolean unseen = new AtomicBoolean();
        double seen = -1;
        for (double time = from; seen < to; time = Math.min(to, time + step)) {
            Vector3 centre = position(motion, time);
            map.forEach(Space.inset(Space.span(centre, centre), -radius, 0), SeenMap.State.UNSEEN, (x, y, z) -> {
                if (Space.distance(Solid.Box.centered(map.centre(x, y, z), size), centre) < radius) {
                    unseen.set(true);
                }
            });
            if (unseen.get()) {
                break;
            }
            seen = time;
        }
        return seen;
    }

    @Override
    public Answer<FlightTrajectory> plan(
            FlightTrajectory present,
            Optional<Vector3> waypoint,
            double share,
            Optional<Vector3> blocked,
            BooleanSupplier stop) {
        Vector3 goal = waypoint.orElse(goal());
        Vector3 start = position(present, 0);
        FlightQuery plain = query(window, problem.robot(), present, goal);
        double gap = Math.min(plain.gap(start, start, 2 * margin), plain.gap(goal, goal, 2 * margin));
        double room = Numbers.clamp(0.9 * gap, 0, share * margin);
        Airspace bare = new Airspace(window, problem.airspace().confine(), List.of());
        FlightProblem less = reserved(between(bare, problem.robot(), present, goal), room);
        FlightQuery query = query(less.airspace().bounds(), less.robot(), present, goal);
        Effort effort = new Effort(2, 1, Long.MAX_VALUE);
        PlanOptions bounded = effort.options(random.nextLong(), stop);
        FlightPlan plan = options.planner().equals(Wend.DEFAULT_PLANNER)
                ? FlightMethods.plan(Wend.DEFAULT_PLANNER, () -> query, bounded, better -> effort.count())
                : FlightReplans.onRoadmap(roadmap, blocked, query, bounded);
        if (plan instanceof FlightPlan.Unsolved unsolved) {
            return new Answer<>(Optional.empty(), unsolved.reason());
        }
        least = Math.min(0.9 * room, share * margin / 2);
        return new Answer<>(Optional.of(plan.trajectory()), "");
    }
}
