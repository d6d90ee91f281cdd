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

/** Where a robot is at a time in seconds. On the ground z is 0, and in the air the heading is. */
record Moment(double time, Vector3 position, double heading) {
    private static final int FLIGHT_STEPS = 600;

    static Moment of(double time, Pose pose) {
        return new Moment(time, place(pose.position()), pose.heading());
    }

    static Moment of(Sample state) {
        return of(state.time(), state.pose());
    }

    static Moment of(FlightSample state) {
        return new Moment(state.time(), state.position(), 0);
    }

    static Vector3 place(Point point) {
        return new Vector3(point.x(), point.y(), 0);
    }

    static List<Vector3> places(List<Moment> moments) {
        return moments.stream().map(Moment::position).toList();
    }

    /** Returns the place at a time, on the straight line between the moments round it. */
    static Vector3 placeAt(List<Moment> moments, double time) {
        int index = Timeline.indexAt(moments, Moment::time, time);
        Moment from = moments.get(index);
        Moment to = moments.get(Math.min(index + 1, moments.size() - 1));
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
