package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.sampling.planar.PlanarSpace.WaypointRoute;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where the two methods of Busch (2016) cut a timed route into boundary value problems. The zone about a corner
 * of inner angle α has the radius r = r_min + (r_max − r_min) / (1 + exp(k·(α − π/2))).
 */
public final class CurveSpans {
    private static final double STEEPNESS = 3; // k, per radian: r all but reaches its bounds at 0 and π
    private static final double LEAST_SHARE = 0.25; // r_min / r_max: even a slight corner needs room for a curve
    private static final int BISECTIONS = 48; // of an interval, which leaves only rounding

    private final Trajectory timed;
    private final double largestRadius;
    // For the start, each waypoint and the goal:
    private final List<Pose> poses = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();
    private final List<Double> distances = new ArrayList<>();

    /**
     * A part of the timed route, in seconds.
     *
     * @param curve whether it is a boundary value problem, and no line
     * @param toWaypoint whether it ends at an inner waypoint
     */
    public record Span(double from, double to, boolean curve, boolean toWaypoint) {}

    /** The trajectory drives the path, after braking if the robot starts in motion. */
    public CurveSpans(Query query, WaypointRoute path, Trajectory timed) {
        this.timed = timed;
        Robot robot = query.robot();
        double speed = robot.speed().magnitude();
        largestRadius =
                2 * Math.max(ArcLimits.of(robot).turningRadius(), query.body().reach())
                        + speed * speed / (2 * SpeedChange.of(robot).falling());
        List<Arc> arcs = path.route().arcs();
        List<Pose> all = path.route().poses();
        double length = timed.length();
        add(all.get(0), 0, length - progress(arcs, 0));
        for (int waypoint : path.waypoints()) {
            List<Arc> rest = arcs.subList(waypoint, arcs.size());
            add(all.get(waypoint), timeWithLeft(progress(rest, 1), 1), length - progress(rest, 0));
        }
        add(all.get(arcs.size()), timed.duration(), length);
    }

    /** Returns Busch's logistic radius of the zone about a corner, which falls as the inner angle opens towards π. */
    static double radius(double innerAngle, double least, double largest) {
        return least + (largest - least) / (1 + Math.exp(STEEPNESS * (innerAngle - Math.PI / 2)));
    }

    /** Returns the spans of C-RRT*: a curve from each waypoint to the next. */
    public List<Span> betweenWaypoints() {
        List<Span> spans = new ArrayList<>();
        for (int i = 1; i < times.size(); i++) {
            append(spans, times.get(i), true, i + 1 < times.size());
        }
        return spans;
    }

    /**
     * Returns the spans of LC-RRT*: lines, and at each waypoint a curve from the zone's rim to it and another back to
     * the rim. A zone takes at most half of a line. The start and the goal each have half a zone, for their turns.
     */
    public List<Span> aroundCorners() {
        List<Span> spans = new ArrayList<>();
        double length = distances.get(distances.size() - 1);
        for (int i = 1; i < times.size(); i++) {
            append(spans, timeWithLeft(length - distances.get(i - 1) - zone(i - 1), 0), true, false);
            append(spans, timeWithLeft(length - distances.get(i) + zone(i), 0), false, false);
            append(spans, times.get(i), true, i + 1 < times.size());
        }
        return spans;
    }

    private double zone(int i) {
        double before = i == 0 ? Double.POSITIVE_INFINITY : distances.get(i) - distances.get(i - 1);
        double after = i + 1 == times.size() ? Double.POSITIVE_INFINITY : distances.get(i + 1) - distances.get(i);
        double in = i == 0 ? poses.get(i).heading() : bearing(i - 1);
        double out = i + 1 == times.size() ? poses.get(i).heading() : bearing(i);
        double inner = Math.PI - Math.abs(Angles.wrap(out - in));
        return Math.min(radius(inner, LEAST_SHARE * largestRadius, largestRadius), Math.min(before, after) / 2);
    }

    private double bearing(int i) {
        return Math.atan2(
                poses.get(i + 1).y() - poses.get(i).y(),
                poses.get(i + 1).x() - poses.get(i).x());
    }

    private void add(Pose pose, double time, double distance) {
        poses.add(pose);
        times.add(time);
        distances.add(distance);
    }

    private void append(List<Span> spans, double to, boolean curve, boolean toWaypoint) {
        double from = spans.isEmpty() ? 0 : spans.get(spans.size() - 1).to;
        if (to > from + 10 * TrajectorySplicing.INSTANT) {
            spans.add(new Span(from, TrajectorySplicing.snap(timed, to), curve, toWaypoint));
        }
    }

    /** Returns metres plus {@code weight} times radians, which with a weight tells places within a turn apart. */
    private static double progress(List<Arc> arcs, double weight) {
        return arcs.stream()
                .mapToDouble(arc -> Math.abs(arc.distance()) + weight * Math.abs(arc.angle()))
                .sum();
    }

    private double progress(Sample from, double until, double weight) {
        Motion motion = Motion.between(timed.drive(), from, until);
        return motion.length() + weight * Math.abs(motion.turning(0.5));
    }

    /** Returns the time at which this much progress is still to be made. */
    private double timeWithLeft(double progress, double weight) {
        List<Sample> samples = timed.samples();
        double left = progress;
        for (int i = samples.size() - 2; i >= 0; i--) {
            double low = samples.get(i).time();
            double high = samples.get(i + 1).time();
            left -= progress(samples.get(i), high, weight);
            if (left <= 0) {
                for (int step = 0; step < BISECTIONS; step++) {
                    double middle = (low + high) / 2;
                    if (progress(samples.get(i), middle, weight) < -left) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                return high;
            }
        }
        return 0;
    }
}
