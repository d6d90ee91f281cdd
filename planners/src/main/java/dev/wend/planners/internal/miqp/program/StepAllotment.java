package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A drivable trajectory, finely traced, along which a branch's steps are allotted. Each stretch gets the steps that the
 * robot's speed and turn rate need for it with some to spare, so the allotment never makes a drivable branch infeasible.
 */
final class StepAllotment {
    private static final double DENSER = 1.8; // A cramped stretch nearly doubles its steps each round.
    private static final int MOST_DENSITY = 24; // So that one tight place cannot take all the steps.
    private static final double LEAST_TRAVEL = 1e-3; // Metres: less in one gear is noise, not a cusp.

    /** The share of each limit that an allotted step uses. */
    static final double LOAD = 0.8;

    /** The most that an allotted step turns, in radians. */
    static final double STEP_ANGLE = 0.4;

    private final Robot robot;
    private final List<Pose> poses = new ArrayList<>();
    private final double[] distances;
    private final double[] seconds;
    private final double[] density;
    private final BitSet tight = new BitSet();

    /**
     * Steps laid along a guide.
     *
     * @param knots the poses between the steps, and both ends
     * @param headings each step's heading at its middle, and then the last one
     * @param places where each knot lies along the trace
     */
    record Steps(List<Pose> knots, List<Double> headings, List<Integer> gears, List<Double> places) {}

    /** Traces a trajectory, with its headings unwrapped from that of {@code start}. */
    StepAllotment(Trajectory trajectory, Robot robot, Pose start) {
        this.robot = robot;
        List<Sample> samples = trajectory.samples();
        List<Sample> trace = new ArrayList<>();
        for (int i = 0; i + 1 < samples.size(); i++) {
            double from = samples.get(i).time();
            double span = samples.get(i + 1).time() - from;
            int parts = 4
                    + (int) (10
                            * Motion.between(robot.drive(), samples.get(i), from + span)
                                    .fastestTurn());
            for (int part = 0; part < parts; part++) {
                trace.add(trajectory.sample(from + span * part / parts));
            }
        }
        trace.add(trajectory.end());
        distances = new double[trace.size() - 1];
        seconds = new double[distances.length];
        density = new double[distances.length];
        Arrays.fill(density, 1);
        poses.add(start);
        boolean holonomic = RobotModel.of(robot.drive()).isHolonomic();
        for (int i = 0; i < distances.length; i++) {
            Sample from = trace.get(i);
            Pose to = trace.get(i + 1).pose();
            seconds[i] = trace.get(i + 1).time() - from.time();
            distances[i] = holonomic
                    ? from.pose().distanceTo(to)
                    : (from.speed() + from.acceleration() * seconds[i] / 2) * seconds[i];
            poses.add(new Pose(
                    to.x(), to.y(), Angles.nearest(to.heading(), poses.get(i).heading())));
        }
    }

    List<Pose> poses() {
        return poses;
    }

    double length() {
        return Arrays.stream(distances).map(Math::abs).sum();
    }

    /** Returns the fewest steps of {@code dt} seconds and at most {@code length} metres that the guide needs. */
    int stepsNeeded(double dt, double length) {
        double[] effort = effort(dt, length);
        int steps = 0;
        int from = 0;
        for (int end : stretches()) {
            steps += (int) Math.ceil(effort[end] - effort[from]);
            from = end;
        }
        return steps;
    }

    /** Spreads steps evenly by effort. A car's change gear only at a knot. */
    Steps allot(int steps, double dt, double length) {
        double[] effort = effort(dt, length);
        List<Integer> ends = stretches();
        if (ends.size() > steps) {
            ends = List.of(distances.length);
        }
        double[] bounds = IntStream.concat(IntStream.of(0), ends.stream().mapToInt(end -> end))
                .mapToDouble(end -> effort[end])
                .toArray();
        int[] shares = new int[ends.size()];
        Arrays.fill(shares, 1);
        for (int given = shares.length; given < steps; given++) {
            int neediest = 0;
            for (int i = 1; i < shares.length; i++) {
                boolean needier = (bounds[i + 1] - bounds[i]) / shares[i]
                        > (bounds[neediest + 1] - bounds[neediest]) / shares[neediest];
                neediest = needier ? i : neediest;
            }
            shares[neediest]++;
        }
        Steps laid = new Steps(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < shares.length; i++) {
            double each = (bounds[i + 1] - bounds[i]) / shares[i];
            double travel = Arrays.stream(distances, i == 0 ? 0 : ends.get(i - 1), ends.get(i))
                    .sum();
            for (int step = 0; step < shares[i]; step++) {
                laid.places.add(place(effort, bounds[i] + step * each));
                laid.headings.add(
                        at(place(effort, bounds[i] + (step + 0.5) * each)).heading());
                laid.gears.add(fixesGears() ? (travel < 0 ? -1 : 1) : 0);
            }
        }
        laid.places.add((double) distances.length);
        laid.headings.add(poses.get(distances.length).heading());
        laid.places.forEach(place -> laid.knots.add(at(place)));
        return laid;
    }

    /** Asks for more steps between two places. */
    void tighten(double from, double to) {
        for (int i = (int) from; i < Math.min(Math.ceil(to), density.length); i++) {
            tight.set(i);
        }
    }

    /** Grants the requests of {@link #tighten}. */
    void settle() {
        tight.stream().forEach(i -> density[i] = Math.min(density[i] * DENSER, MOST_DENSITY));
        tight.clear();
    }

    /** Returns the steps needed up to each point of the trace. */
    private double[] effort(double dt, double length) {
        StepLimits limits = StepLimits.of(robot, dt);
        Range speed = robot.speed();
        boolean inertial = Double.isFinite(limits.distanceChange()) || Double.isFinite(limits.angleChange());
        double slowing = speed.contains(0)
                ? 1 / LOAD
                : Math.min(1 / LOAD, Math.sqrt(speed.magnitude() / (speed.magnitude() - speed.width())));
        double[] effort = new double[distances.length + 1];
        for (int i = 0; i < distances.length; i++) {
            double angle = poses.get(i + 1).heading() - poses.get(i).heading();
            double timed = slowing * seconds[i] / dt;
            double need = Math.max(
                    Math.max(Guesses.time(distances[i], limits.distance()), Guesses.time(angle, limits.angle())) / LOAD,
                    Math.max(Math.abs(distances[i]) / length, Math.abs(angle) / STEP_ANGLE));
            // A robot that cannot slow down takes its steps by the clock.
            effort[i + 1] =
                    effort[i] + 1e-9 + (speed.contains(0) ? density[i] * Math.max(need, inertial ? timed : 0) : timed);
        }
        return effort;
    }

    /** A limit on the curvature is linear only within one gear. */
    private boolean fixesGears() {
        return RobotModel.of(robot.drive()).curvatures().isPresent();
    }

    /** Returns where each stretch in one gear ends; for a unicycle, all is one stretch. */
    private List<Integer> stretches() {
        List<Integer> ends = new ArrayList<>();
        double travel = 0;
        for (int i = 0; i < distances.length && fixesGears(); i++) {
            if (travel * distances[i] < 0 && Math.abs(travel) > LEAST_TRAVEL && Math.abs(distances[i]) > 1e-4) {
                ends.add(i);
                travel = 0;
            }
            travel += distances[i];
        }
        ends.add(distances.length);
        return ends;
    }

    private static double place(double[] effort, double wanted) {
        int found = Arrays.binarySearch(effort, wanted);
        int i = Math.min(found >= 0 ? found : Math.max(0, -found - 2), effort.length - 2);
        return i + (wanted - effort[i]) / (effort[i + 1] - effort[i]);
    }

    private Pose at(double place) {
        int i = Math.min((int) place, distances.length - 1);
        Pose a = poses.get(i);
        Pose b = poses.get(i + 1);
        double along = place - i;
        return new Pose(
                a.x() + along * (b.x() - a.x()),
                a.y() + along * (b.y() - a.y()),
                a.heading() + along * (b.heading() - a.heading()));
    }
}
