package dev.wend.planners.internal.tour;

import dev.wend.formulation.internal.schedule.Encounter;
import dev.wend.formulation.internal.schedule.RightOfWayProgram;
import dev.wend.formulation.internal.schedule.RouteSchedule;
import dev.wend.model.Deadline;
import dev.wend.model.Range;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Visit;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.solvers.Solution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Times a route among the moving obstacles and within the windows, by a {@link RouteSchedule}. All is in the query's local frame. */
public final class RightOfWay {
    /** From one station to the next, no point of the body moves by more than this share of its reach. */
    private static final double SPACING = 0.25;

    /** A robot that must lose time drives at half its speed, and waits for the rest. */
    private static final double SLOWING = 1;

    /** A shorter wait or interval, in seconds, is rounding. */
    private static final double SHORTEST = 1e-6;

    private final Query query;
    private final Trajectory route;
    private final List<Sample> stations = new ArrayList<>();
    private final RouteSchedule schedule;

    /** A guess that keeps the program's choices, if it has a solution. */
    public record Decision(SolvedProgram program, Optional<Trajectory> guess) {}

    /** Takes a trajectory, or a guess, that is as quick as the route allows without the traffic and the windows. */
    public RightOfWay(Query query, Trajectory route) {
        this.query = query;
        this.route = route;
        List<Sample> samples = route.samples();
        for (int i = 0; i + 1 < samples.size(); i++) {
            Motion motion = Trajectories.motion(route, i);
            double travel = (motion.fastestPace() / query.body().reach() + motion.fastestTurn()) / SPACING;
            int parts = query.traffic().isEmpty() ? 1 : (int) Math.max(1, Math.ceil(travel));
            for (int part = 0; part < parts; part++) {
                stations.add(route.sample(samples.get(i).time()
                        + (samples.get(i + 1).time() - samples.get(i).time()) * part / parts));
            }
        }
        stations.add(route.end());
        List<RouteSchedule.Window> windows = route.visits().stream()
                .flatMap(
                        visit -> query
                                .via(visit.via())
                                .window()
                                .map(times -> new RouteSchedule.Window(station(visit), times))
                                .stream())
                .toList();
        schedule = new RouteSchedule(stations.stream().map(Sample::time).toList(), slack(), encounters(), windows);
    }

    private int station(Visit visit) {
        return Timeline.indexAt(stations, Sample::time, visit.time() + SHORTEST / 10);
    }

    /** The robot cannot be slower than its least speed, or than braking from the start's leaves it. */
    private List<Double> slack() {
        Start start = query.problem().start();
        double braking = SpeedChange.of(query.robot()).falling();
        double squared =
                Double.isFinite(braking) ? start.speed() * start.speed() + start.sideways() * start.sideways() : 0;
        List<Double> slack = new ArrayList<>();
        for (int i = 0; i + 1 < stations.size(); i++) {
            double metres =
                    stations.get(i).pose().distanceTo(stations.get(i + 1).pose());
            double slowest = Math.max(Math.abs(query.robot().speed().clamp(0)), Math.sqrt(squared));
            slack.add(slowest > 0 ? Math.max(0, metres / slowest - seconds(i)) : Double.POSITIVE_INFINITY);
            squared = squared > 0 ? Math.max(0, squared - 2 * braking * metres) : 0;
        }
        return slack;
    }

    private double seconds(int station) {
        return stations.get(station + 1).time() - stations.get(station).time();
    }

    /** Times at which one mover blocks neighbouring stations belong to one encounter if they overlap. */
    private List<Encounter> encounters() {
        record Blocking(TrafficSweep.Occupation taken, int index) {}
        TrafficSweep sweep = query.trafficSweep();
        List<Encounter.Block> blocks = new ArrayList<>();
        List<Integer> parents = new ArrayList<>();
        double opened = route.visits().stream()
                .flatMap(visit -> query.via(visit.via()).window().stream())
                .mapToDouble(Range::min)
                .reduce(0, Math::max);
        List<Blocking> before = List.of();
        for (int station = 0; station < stations.size(); station++) {
            List<Blocking> here = new ArrayList<>();
            double now = station + 1 < stations.size()
                    ? Math.max(stations.get(station).time(), opened)
                    : Double.POSITIVE_INFINITY;
            for (TrafficSweep.Occupation taken :
                    sweep.occupations(stations.get(station).pose(), 0, now)) {
                int index = blocks.size();
                here.add(new Blocking(taken, index));
                blocks.add(new Encounter.Block(station, taken.begin(), taken.end()));
                parents.add(index);
                for (Blocking other : before) {
                    if (other.taken.mover().equals(taken.mover())
                            && other.taken.begin() <= taken.end()
                            && taken.begin() <= other.taken.end()) {
                        int first = root(parents, other.index);
                        int second = root(parents, index);
                        parents.set(Math.max(first, second), Math.min(first, second));
                    }
                }
            }
            before = here;
        }
        Map<Integer, List<Encounter.Block>> groups = new TreeMap<>();
        IntStream.range(0, blocks.size())
                .forEach(i -> groups.computeIfAbsent(root(parents, i), key -> new ArrayList<>())
                        .add(blocks.get(i)));
        return groups.values().stream().map(Encounter::new).toList();
    }

    private static int root(List<Integer> parents, int index) {
        int root = index;
        while (parents.get(root) != root) {
            root = parents.get(root);
        }
        return root;
    }

    /** Lets the program decide, from the earliest arrival that a pass over the safe intervals finds. */
    public Decision decide(PlanningRun run, Deadline deadline) {
        Optional<BitSet> hint = schedule.yieldingFrom(new BitSet());
        RightOfWayProgram made = new RightOfWayProgram(schedule, hint);
        int count = schedule.encounters().size();
        String model = "the time of arrival along one route of " + stations.size()
                + " stations, passing before or after in " + count + (count == 1 ? " encounter" : " encounters")
                + (schedule.windows().isEmpty() ? "" : " and keeping the windows");
        SolvedProgram solved = SolvedProgram.of(
                run, SolvedProgram.Kind.RIGHT_OF_WAY, model, made.program(), hint.map(made::values), deadline);
        return new Decision(
                solved,
                Optional.of(solved.solution()).filter(Solution::hasValues).map(it -> timed(made.sides(it.values()))));
    }

    /** Returns the guess that lets every obstacle pass first, if the route allows any timing. */
    public Optional<Trajectory> alwaysYielding() {
        return schedule.alwaysYielding().map(this::timed);
    }

    /** Each delay is taken early and gently: by slowing down, and by waiting where the robot stands anyway. */
    private Trajectory timed(BitSet after) {
        double[] delays = schedule.leastDelays(after);
        double[] greatest = schedule.greatestDelays(after);
        for (int i = stations.size() - 2; i > 0; i--) {
            delays[i] = stands(i)
                    ? delays[i]
                    : Math.max(delays[i], Math.min(greatest[i], delays[i + 1] - SLOWING * seconds(i)));
        }
        delays[0] = 0;
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i + 1 < stations.size(); i++) {
            Sample station = stations.get(i);
            double lost = delays[i + 1] - delays[i];
            double waiting = Double.isFinite(schedule.slack().get(i)) || lost - SLOWING * seconds(i) < SHORTEST
                    ? 0
                    : lost - SLOWING * seconds(i);
            if (waiting > 0) {
                samples.add(Trajectories.standing(route.drive(), station).at(station.time() + delays[i]));
            }
            samples.add(slowed(station, 1 + (lost - waiting) / seconds(i)).at(station.time() + delays[i] + waiting));
        }
        samples.add(route.end().at(route.duration() + delays[stations.size() - 1]));
        List<Visit> visits = route.visits().stream()
                .map(visit -> new Visit(visit.via(), visit.time() + delays[station(visit)]))
                .toList();
        return Trajectories.fromStart(query, new Trajectory(route.drive(), samples, visits));
    }

    private boolean stands(int station) {
        Motion motion = Motion.between(
                route.drive(), stations.get(station), stations.get(station + 1).time());
        return motion.fastestPace() + motion.fastestTurn() < SHORTEST;
    }

    /** Returns the controls that drive the same path in a factor more time. */
    private Sample slowed(Sample sample, double factor) {
        double turn = query.model().timeScale(factor);
        return new Sample(
                sample.time(),
                sample.pose(),
                sample.speed() / factor,
                sample.turn() / turn,
                sample.acceleration() / (factor * factor),
                sample.turnChange() / (turn * factor),
                sample.sideways() / factor,
                sample.sidewaysAcceleration() / (factor * factor));
    }
}
