package dev.wend.planners.internal.flight;

import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.planners.internal.sampling.primitives.ConstantJerkPiece;
import dev.wend.planners.internal.sampling.primitives.Corner;
import dev.wend.planners.internal.sampling.primitives.CornerSmoothing;
import dev.wend.planners.internal.sampling.primitives.FreeTriangles;
import dev.wend.planners.internal.sampling.primitives.MotionLimits;
import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The straight and corner motion primitives (Chen, 2011) for a quadrotor, with the acceleration that each direction
 * allows, and ramps of constant jerk.
 */
final class FlightPrimitives implements MotionLimits {
    /** The ramps of a robot without a limit on jerk, in m/s³: a tilt of 30° takes about a seventh of a second. */
    private static final double JERK = 40;

    private static final double SHORTEST = 1e-9;

    private final FlightQuery query;
    private final ThrustLimits thrusts;
    private final CornerSmoothing transformation;

    FlightPrimitives(FlightQuery query) {
        this.query = query;
        thrusts = ThrustLimits.of(query.robot());
        Predicate<Corner> isFree = new FreeTriangles(new Inflated(FlightSpace.of(query)), FlightSpace.MARGIN / 2);
        transformation = new CornerSmoothing(this, isFree);
    }

    /** A space whose obstacles have grown by the margin. */
    private record Inflated(FlightSpace space) implements ConfigurationSpace {
        @Override
        public Axes axes() {
            return space.axes();
        }

        @Override
        public double clearance(double[] q, double cap) {
            return space.clearance(q, cap + FlightSpace.MARGIN) - FlightSpace.MARGIN;
        }

        @Override
        public boolean connects(double[] from, double[] to) {
            return space.connects(from, to);
        }
    }

    @Override
    public double topSpeed() {
        return query.robot().speed();
    }

    @Override
    public double acceleration(double[] direction) {
        return thrusts.along(Geometry3d.unit(Geometry3d.vector(direction)));
    }

    @Override
    public double jerk() {
        return Double.isFinite(query.robot().jerk()) ? query.robot().jerk() : JERK;
    }

    /** Returns the flight from the start to rest: the acceleration ramps to 0, and the robot brakes along a line. */
    FlightTrajectory stop() {
        List<FlightSample> samples = new ArrayList<>();
        FlightSample state = ramp(query.start(), Vector3.ZERO, samples);
        double speed = state.velocity().norm();
        if (speed > SHORTEST) {
            Vector3 back = state.velocity().times(-1 / speed);
            double braking = Math.min(thrusts.along(back), Math.sqrt(speed * jerk()));
            state = ramp(state, back.times(braking), samples);
            state = fly(state, Vector3.ZERO, speed / braking - braking / jerk(), samples);
            state = ramp(state, Vector3.ZERO, samples);
        }
        samples.add(FlightSample.atRest(state.time(), state.position()));
        return new FlightTrajectory(samples);
    }

    /** Returns the lead-in, and then the flight along a free polyline that begins where that ends. */
    FlightTrajectory along(FlightTrajectory leadIn, List<double[]> path) {
        List<FlightSample> samples = new ArrayList<>(leadIn.samples());
        double time = samples.remove(samples.size() - 1).time();
        for (ConstantJerkPiece piece : transformation.of(path).pieces()) {
            FlightSample first = new FlightSample(
                    time,
                    Geometry3d.vector(piece.position(0)),
                    Geometry3d.vector(piece.velocity(0)),
                    Geometry3d.vector(piece.acceleration(0)),
                    Vector3.ZERO);
            time = fly(first, Geometry3d.vector(piece.jerk()), piece.duration(), samples)
                    .time();
        }
        samples.add(FlightSample.atRest(time, Geometry3d.vector(path.get(path.size() - 1))));
        return new FlightTrajectory(samples);
    }

    private FlightSample ramp(FlightSample from, Vector3 acceleration, List<FlightSample> samples) {
        Vector3 change = acceleration.minus(from.acceleration());
        return fly(from, Geometry3d.unit(change).times(jerk()), change.norm() / jerk(), samples);
    }

    private static FlightSample fly(FlightSample from, Vector3 jerk, double seconds, List<FlightSample> samples) {
        if (seconds < SHORTEST) {
            return from;
        }
        FlightSample sample =
                new FlightSample(from.time(), from.position(), from.velocity(), from.acceleration(), jerk);
        samples.add(sample);
        return sample.after(seconds);
    }
}
