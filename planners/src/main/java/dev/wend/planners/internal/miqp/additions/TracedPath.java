package dev.wend.planners.internal.miqp.additions;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A path by its effort: the seconds that it would take so far if the robot always used all of its speed or of its turn rate.
 * A robot's pace is the effort that it gets through in a second, so it lies between 0 and 1 whether it drives or turns.
 */
final class TracedPath {
    private static final int LOOKS_PER_SAMPLE = 4;

    /** Standing, as a car may to steer, counts as this pace, so that effort always rises. */
    private static final double LEAST_PACE = 0.1;

    /** A place on the path, with the signed distance driven to it and the time at which the traced trajectory is there. */
    record Place(double effort, Pose pose, double driven, double time) {}

    private final List<Place> places = new ArrayList<>();

    /** Traces a trajectory, or a guess at one, with its headings unwrapped from that of the start. */
    TracedPath(Robot robot, Trajectory path, Pose start) {
        places.add(new Place(0, start, 0, 0));
        List<Sample> samples = path.samples();
        for (int i = 0; i + 1 < samples.size(); i++) {
            double span = (samples.get(i + 1).time() - samples.get(i).time()) / LOOKS_PER_SAMPLE;
            for (int look = LOOKS_PER_SAMPLE - 1; look >= 0; look--) {
                Place last = end();
                double time = samples.get(i + 1).time() - look * span;
                Pose at = path.sample(time).pose();
                Pose pose = new Pose(at.x(), at.y(), Angles.nearest(at.heading(), last.pose.heading()));
                double speed = path.sample(time - span / 2).speed();
                double driving = speed == 0
                        ? 0
                        : speed
                                / (speed > 0
                                        ? robot.speed().max()
                                        : robot.speed().min());
                double turning = Math.abs(pose.heading() - last.pose.heading()) / span / robot.topTurnRate();
                double pace = Numbers.clamp(Math.max(driving, turning), LEAST_PACE, 1);
                places.add(new Place(last.effort + pace * span, pose, last.driven + speed * span, time));
            }
        }
    }

    Place end() {
        return places.get(places.size() - 1);
    }

    Place atEffort(double effort) {
        return at(Place::effort, effort);
    }

    Place atTime(double time) {
        return at(Place::time, time);
    }

    private Place at(ToDoubleFunction<Place> rising, double value) {
        int index = Timeline.indexAt(places, rising, value);
        if (index + 1 == places.size()) {
            return end();
        }
        Place a = places.get(index);
        Place b = places.get(index + 1);
        double share =
                Math.max(0, (value - rising.applyAsDouble(a)) / (rising.applyAsDouble(b) - rising.applyAsDouble(a)));
        DoubleBinaryOperator mix = (from, to) -> from + share * (to - from);
        return new Place(
                mix.applyAsDouble(a.effort, b.effort),
                new Pose(
                        mix.applyAsDouble(a.pose.x(), b.pose.x()),
                        mix.applyAsDouble(a.pose.y(), b.pose.y()),
                        mix.applyAsDouble(a.pose.heading(), b.pose.heading())),
                mix.applyAsDouble(a.driven, b.driven),
                mix.applyAsDouble(a.time, b.time));
    }
}
