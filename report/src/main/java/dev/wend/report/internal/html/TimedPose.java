package dev.wend.report.internal.html;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Timeline;
import java.util.ArrayList;
import java.util.List;

/** Where a robot is at a time in seconds. On the ground z is 0, and in the air the angles are. */
record TimedPose(double time, Vector3 position, double heading, double hitch) {
    /** Straight steps for a whole flight; more would be smoother, and make the page larger. */
    private static final int FLIGHT_STEPS = 600;

    TimedPose(double time, Vector3 position) {
        this(time, position, 0, 0);
    }

    static TimedPose of(double time, Pose pose) {
        return new TimedPose(time, place(pose.position()), pose.heading(), pose.hitch());
    }

    static TimedPose of(Sample state) {
        return of(state.time(), state.pose());
    }

    static TimedPose of(FlightSample state) {
        return new TimedPose(state.time(), state.position());
    }

    static Vector3 place(Point point) {
        return new Vector3(point.x(), point.y(), 0);
    }

    static List<Vector3> places(List<TimedPose> poses) {
        return poses.stream().map(TimedPose::position).toList();
    }

    /** Returns the place at a time, on the straight line between the poses round it. */
    static Vector3 placeAt(List<TimedPose> poses, double time) {
        int index = Timeline.indexAt(poses, TimedPose::time, time);
        TimedPose from = poses.get(index);
        TimedPose to = poses.get(Math.min(index + 1, poses.size() - 1));
        double share = to.time > from.time ? Numbers.clamp((time - from.time) / (to.time - from.time), 0, 1) : 0;
        return Geometry3d.between(from.position, to.position, share);
    }

    /** Returns close states of a flight. Each sample's time comes twice, since the acceleration may jump there. */
    static List<FlightSample> states(FlightTrajectory flight) {
        List<FlightSample> samples = flight.samples();
        List<FlightSample> states = new ArrayList<>();
        for (int i = 0; i + 1 < samples.size(); i++) {
            double span = samples.get(i + 1).time() - samples.get(i).time();
            int parts = Math.max(2, (int) Math.ceil(FLIGHT_STEPS * span / flight.duration()));
            for (int part = 0; part <= parts; part++) {
                states.add(samples.get(i).after(span * part / parts));
            }
        }
        return states.isEmpty() ? samples : states;
    }
}
