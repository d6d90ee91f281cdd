package dev.wend.drivers.internal.simulation;

import dev.wend.model.Range;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.List;

/** Flights for the tests. */
public final class Hops {
    public static final Quadrotor ROBOT = Quadrotor.of(0.3, 2.5, new Range(0, 32), Math.PI / 6, 4);
    public static final Vector3 START = new Vector3(1, 2, 1.5);

    /** Speeds up to nearly 4 m/s in 0.8 s, cruises for 3 s and brakes, with jumps of the acceleration. */
    public static final FlightTrajectory DASH = dash(FlightSample.atRest(0, START), new Vector3(4.5, 1.5, 0.5), 3);

    public static final FlightProblem PROBLEM = problem(List.of());

    private Hops() {}

    static FlightProblem problem(List<Solid> obstacles) {
        return FlightProblem.of(
                Airspace.of(new Solid.Box(Vector3.ZERO, new Vector3(20, 10, 5)), obstacles),
                ROBOT,
                START,
                DASH.end().position());
    }

    private static FlightTrajectory dash(FlightSample from, Vector3 push, double cruise) {
        FlightSample rise = under(from, push);
        FlightSample hold = under(rise.after(0.8), Vector3.ZERO);
        FlightSample fall = under(hold.after(cruise), push.times(-1));
        return new FlightTrajectory(List.of(rise, hold, fall, fall.after(0.8)));
    }

    static FlightSample under(FlightSample state, Vector3 acceleration) {
        return new FlightSample(state.time(), state.position(), state.velocity(), acceleration, Vector3.ZERO);
    }
}
