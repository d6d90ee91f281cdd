package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Times a trajectory anew along its path, without the stops that it makes only to move its turning control.
 *
 * <p>A path of arcs has jumps in its curvature κ, at which a robot with a limit on the change of its turning control
 * must stand still. Here κ is averaged between knots and taken as linear from one to the next. Each knot gets the
 * highest speed v at which the turning control keeps its range and its rate, and a backward and a forward pass then
 * impose |v₁² − v₀²| ≤ 2·a·Δs (the integration scheme of Bobrow, Dubowsky and Gibson, 1985). Changes of gear and turns on
 * the spot stay as they are. The samples agree only nearly, so the result is a guess for refinement to make exact.
 */
final class Retiming {
    /** The most that the path turns between knots, in radians. */
    private static final double KNOT_ANGLE = 0.35;

    /** A stretch gets at least this many intervals: to speed up, to cruise and to slow down. */
    private static final int FEWEST_INTERVALS = 4;

    /** The curvature at a knot is the mean over this many intervals to each side, which evens out a search's zigzag. */
    private static final int AVERAGED = 2;

    private final Trajectory path;
    private final Robot robot;
    private final RobotModel model;
    private final CoupledLimits coupled;
    private final double spacing;
    private final List<Sample> retimed = new ArrayList<>();
    private double time;

    /** A pose on the path, and how far the robot has driven and turned to get there. */
    private record PathKnot(Pose pose, double distance, double angle) {}

    private Retiming(Trajectory path, Robot robot, double spacing) {
        this.path = path;
        this.robot = robot;
        this.spacing = spacing;
        model = RobotModel.of(robot.drive());
        coupled = CoupledLimits.of(robot);
    }

    /** Returns a guess with the same first and last state, whose knots are at most {@code spacing} metres apart. */
    static Trajectory of(Trajectory path, Robot robot, double spacing) {
        Retiming retiming = new Retiming(path, robot, spacing);
        int last = path.samples().size() - 1;
        for (int begin = 0; begin < last; ) {
            int end = retiming.stretchEnd(begin);
            retiming.add(begin, end);
            begin = end;
        }
        retiming.retimed.add(path.end().at(retiming.time));
        return new Trajectory(path.drive(), retiming.retimed);
    }

    /** Returns the sample at which driving in one gear ends. Standing still belongs to the stretch; spinning does not. */
    private int stretchEnd(int begin) {
        int end = begin + 1;
        double gear = Trajectories.motion(path, begin).pace(0.5);
        while (gear != 0 && end + 1 < path.samples().size() && continues(Trajectories.motion(path, end), gear)) {
            end++;
        }
        return end;
    }

    private static boolean continues(Motion motion, double gear) {
        return motion.length() == 0 ? motion.fastestTurn() == 0 : motion.pace(0.5) * gear > 0;
    }

    private void add(int begin, int end) {
        List<Sample> samples = path.samples();
        List<PathKnot> knots = knots(begin, end);
        if (knots.size() <= FEWEST_INTERVALS || !addAnew(knots, begin, end)) {
            for (int i = begin; i < end; i++) {
                retimed.add(samples.get(i).at(time));
                time += samples.get(i + 1).time() - samples.get(i).time();
            }
        }
    }

    /** Returns false, and adds nothing, if the robot would stand between two knots, as it does in a turn on the spot. */
    private boolean addAnew(List<PathKnot> knots, int begin, int end) {
        List<Sample> samples = path.samples();
        double gear = Math.signum(Trajectories.motion(path, begin).pace(0.5));
        double[] curvatures = curvatures(knots);
        double[] speeds = speeds(knots, curvatures, gear, samples.get(begin), samples.get(end));
        double[] spans = new double[speeds.length - 1];
        Arrays.setAll(spans, k -> 2 * step(knots, k) / (speeds[k] + speeds[k + 1]));
        if (!Arrays.stream(spans).allMatch(span -> span >= Mesh.SHORTEST && span <= path.duration())) {
            return false;
        }
        double[] turns = new double[speeds.length];
        for (int k = 0; k < turns.length; k++) {
            turns[k] = robot.drive().turn().clamp(control(curvatures[k], speeds[k], gear));
        }
        turns[0] = samples.get(begin).turn();
        turns[turns.length - 1] = samples.get(end).turn();
        for (int k = 0; k + 1 < speeds.length; k++) {
            double seconds = spans[k];
            retimed.add(new Sample(
                    time,
                    knots.get(k).pose,
                    gear * speeds[k],
                    turns[k],
                    gear * (speeds[k + 1] - speeds[k]) / seconds,
                    (turns[k + 1] - turns[k]) / seconds));
            time += seconds;
        }
        return true;
    }

    /** Walks a stretch in small steps, and keeps a knot whenever it has gone or turned far enough since the last. */
    private List<PathKnot> knots(int begin, int end) {
        List<PathKnot> knots =
                new ArrayList<>(List.of(new PathKnot(path.samples().get(begin).pose(), 0, 0)));
        PathKnot at = knots.get(0);
        for (int i = begin; i < end; i++) {
            Motion motion = Trajectories.motion(path, i);
            int parts = (int) Math.ceil(8 * Math.max(motion.length() / spacing, motion.fastestTurn() / KNOT_ANGLE));
            Pose pose = path.samples().get(i).pose();
            for (int part = 0; part < parts; part++) {
                Pose next = motion.advance(pose, (double) part / parts, (part + 1.0) / parts);
                at = new PathKnot(
                        next,
                        at.distance + Math.abs(motion.pace((part + 0.5) / parts)) / parts,
                        at.angle + next.heading() - pose.heading());
                pose = next;
                if (effort(knots.get(knots.size() - 1), at) >= 1) {
                    knots.add(at);
                }
            }
        }
        if (knots.size() > 1 && effort(knots.get(knots.size() - 1), at) < 0.5) {
            knots.remove(knots.size() - 1);
        }
        knots.add(at);
        return knots;
    }

    private double effort(PathKnot from, PathKnot to) {
        return Math.max((to.distance - from.distance) / spacing, Math.abs(to.angle - from.angle) / KNOT_ANGLE);
    }

    /** Returns the mean curvature about each knot, in radians for each metre driven. */
    private static double[] curvatures(List<PathKnot> knots) {
        double[] curvatures = new double[knots.size()];
        for (int k = 0; k < curvatures.length; k++) {
            PathKnot before = knots.get(Math.max(0, k - AVERAGED));
            PathKnot after = knots.get(Math.min(curvatures.length - 1, k + AVERAGED));
            curvatures[k] = (after.angle - before.angle) / (after.distance - before.distance);
        }
        return curvatures;
    }

    private double[] speeds(List<PathKnot> knots, double[] curvatures, double gear, Sample first, Sample last) {
        int count = knots.size() - 1;
        double[] speeds = new double[count + 1];
        for (int k = 0; k <= count; k++) {
            speeds[k] = gear > 0 ? robot.speed().max() : -robot.speed().min();
            if (model.curvatures().isEmpty() && curvatures[k] != 0) {
                Range turn = robot.drive().turn();
                speeds[k] = Math.min(speeds[k], (curvatures[k] > 0 ? turn.max() : turn.min()) / curvatures[k]);
            }
            speeds[k] = Math.min(speeds[k], 1 / coupled.seconds(1, curvatures[k]));
        }
        for (int k = 0; k < count; k++) {
            // A steering angle changes at v·Δδ/Δs, and a turn rate at v²·Δκ/Δs.
            double change = Math.abs(control(curvatures[k + 1], 1, gear) - control(curvatures[k], 1, gear));
            double most = robot.drive().turnChange() * step(knots, k) / change;
            most = Math.max(Math.abs(robot.speed().clamp(0)), model.steersAtRest() ? most : Math.sqrt(most));
            speeds[k] = Math.min(speeds[k], most);
            speeds[k + 1] = Math.min(speeds[k + 1], most);
        }
        if (Double.isFinite(robot.acceleration())) {
            SpeedChange change = SpeedChange.of(robot);
            speeds[0] = Math.abs(first.speed());
            speeds[count] = Math.abs(last.speed());
            for (int k = count - 1; k > 0; k--) {
                speeds[k] = Math.min(speeds[k], reached(speeds[k + 1], step(knots, k), change.falling()));
            }
            for (int k = 1; k < count; k++) {
                speeds[k] = Math.min(speeds[k], reached(speeds[k - 1], step(knots, k - 1), change.rising()));
            }
        }
        return speeds;
    }

    private double control(double curvature, double speed, double gear) {
        return model.turnOnArc(gear, curvature, 1 / speed);
    }

    private static double reached(double speed, double distance, double rate) {
        return Math.sqrt(speed * speed + 2 * rate * distance);
    }

    private static double step(List<PathKnot> knots, int k) {
        return knots.get(k + 1).distance - knots.get(k).distance;
    }
}
