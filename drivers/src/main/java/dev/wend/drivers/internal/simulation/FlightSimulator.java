package dev.wend.drivers.internal.simulation;

import dev.wend.drivers.Fix;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Chen's quadrotor (2011, section 2.5.2) with linear drag, p″ = f − g − c p′ for a thrust f per kilogram, under his
 * position controller. The setpoint's acceleration and drag are fed forward, and f is then held within the limits.
 */
public final class FlightSimulator extends SimulatedLink<Vector3> implements FlightDriver {
    /** Per second: Chen's 0.1 N·s/m on 2.5 kg, scaled with the mass. */
    static final double DRAG = 0.04;

    /** Midpoint steps in each period of the controller, which also set how finely a delay is resolved. */
    private static final int SUBSTEPS = 10;

    private static final double STEP = PERIOD / SUBSTEPS;
    private static final Vector3 HOVER = Geometry3d.UP.times(Quadrotor.GRAVITY);

    /** The robot may rest against the bounds, so they give way by this many metres. */
    private static final double BOUNDS_SLACK = 0.002;

    /** Below this speed, in m/s, the floor of the bounds carries the robot; above it, that is a collision. */
    private static final double LANDING_SPEED = 0.5;

    private final FlightQuery world;
    private final double floor;
    private final SplittableRandom random;
    private final ChenPositionController controller = new ChenPositionController();
    private FlightSample setpoint;
    private Vector3 position;
    private Vector3 measured;
    private Vector3 velocity = Vector3.ZERO;
    private Vector3 thrust = HOVER;
    private long ticks;
    private boolean contact;

    public FlightSimulator(FlightProblem problem, SimOptions options) {
        super(options, HOVER);
        if (options.speedSlip() != 0 || options.turnSlip() != 0) {
            throw new IllegalArgumentException("a quadrotor has no wheels to slip; leave the slip out");
        }
        world = FlightQuery.of(problem.withRobot(problem.robot().withClearance(0)));
        floor = world.room().min().z();
        random = new SplittableRandom(options.seed());
        position = problem.start();
        measured = position;
        setpoint = FlightSample.atRest(0, position);
    }

    @Override
    public synchronized Optional<Fix> read() {
        return Optional.of(new Fix(now(), measured, contact));
    }

    @Override
    public synchronized void send(FlightSample next) {
        setpoint = next;
    }

    @Override
    public synchronized void stop() {
        setpoint = FlightSample.atRest(now(), measured);
    }

    @Override
    public synchronized Optional<Vector3> truth() {
        return Optional.of(position);
    }

    @Override
    public synchronized double now() {
        return (double) ticks * PERIOD;
    }

    @Override
    public void sleepUntil(double time) throws InterruptedException {
        while (now() < time - STEP) {
            advance();
        }
        awaitWallClock(time);
    }

    private synchronized void advance() {
        Vector3 meanVelocity = setpoint.velocity().plus(period() / 2, setpoint.acceleration());
        Vector3 correction = controller.acceleration(setpoint.position().minus(measured));
        Vector3 command =
                HOVER.plus(setpoint.acceleration()).plus(DRAG, meanVelocity).plus(correction);
        enqueue(limited(world.robot(), command));
        for (int i = 0; i < SUBSTEPS && !contact; i++) {
            deliver(now() + (i + 0.5) * STEP);
            thrust = Geometry3d.between(
                    thrust, active.command(), options.lag() > 0 ? -Math.expm1(-STEP / options.lag()) : 1);
            Vector3 net = thrust.minus(HOVER);
            Vector3 acceleration = net.plus(-DRAG, velocity.plus(STEP / 2, net));
            Vector3 next = position.plus(STEP, velocity.plus(STEP / 2, acceleration));
            velocity = velocity.plus(STEP, acceleration);
            if (next.z() < floor && velocity.norm() < LANDING_SPEED) {
                next = new Vector3(next.x(), next.y(), floor);
                velocity = new Vector3(velocity.x(), velocity.y(), 0);
            }
            contact = world.gap(position, next, BOUNDS_SLACK) <= 0 || world.outside(next) > BOUNDS_SLACK;
            position = next;
        }
        measured = position.plus(options.noise(), Vector3.of(axis -> random.nextGaussian()));
        ticks++;
    }

    /** Returns a thrust per kilogram with roll and pitch, and then its length, brought within the limits. */
    static Vector3 limited(Quadrotor robot, Vector3 thrust) {
        double up = Math.max(0, thrust.z());
        double most = up * Math.tan(robot.tilt());
        Vector3 tilted =
                new Vector3(Numbers.clamp(thrust.x(), -most, most), Numbers.clamp(thrust.y(), -most, most), up);
        return Geometry3d.unit(tilted).times(robot.thrust().clamp(tilted.norm() * robot.mass()) / robot.mass());
    }

    /**
     * Chen's position controller (equations 5.1 and 5.2): 125(2s + 1) / (s + 10)² from the error to an acceleration, by the
     * bilinear rule at 50 Hz, saturated at ±5 m/s² on each axis.
     */
    static final class ChenPositionController {
        private static final double SATURATION = 5;

        private Vector3 error = Vector3.ZERO;
        private Vector3 earlierError = Vector3.ZERO;
        private Vector3 output = Vector3.ZERO;
        private Vector3 earlierOutput = Vector3.ZERO;

        /** Takes the setpoint less the position, in metres, once in each period. */
        Vector3 acceleration(Vector3 newError) {
            Vector3 next = newError.times(25125)
                    .plus(250, error)
                    .plus(-24875, earlierError)
                    .plus(19800, output)
                    .plus(-8100, earlierOutput)
                    .times(1 / 12100.0);
            earlierError = error;
            error = newError;
            earlierOutput = output;
            output = next;
            return Vector3.of(axis -> Numbers.clamp(next.get(axis), -SATURATION, SATURATION));
        }
    }
}
