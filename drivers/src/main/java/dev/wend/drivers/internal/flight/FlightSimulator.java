package dev.wend.drivers.internal.flight;

import dev.wend.drivers.Fix;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.internal.Clock;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Chen's quadrotor (section 2.5.2) with linear drag, under his position controller. The setpoint's acceleration and the
 * drag at its velocity are fed forward, and the thrust is then held within the robot's limits.
 */
public final class FlightSimulator implements FlightDriver {
    /** Per second: Chen's 0.1 N·s/m on 2.5 kg, scaled with the mass. */
    static final double DRAG = 0.04;

    private static final int SUBSTEPS = 10;
    private static final double STEP = ChenController.PERIOD / SUBSTEPS;
    private static final Vector3 HOVER = Geometry3d.UP.times(Quadrotor.GRAVITY);

    /** The robot may rest against the bounds, so they give way by this many metres. */
    private static final double GIVE = 0.002;

    /** Below this speed, in m/s, the floor of the bounds carries the robot; above it, that is a collision. */
    private static final double LANDING = 0.5;

    private final FlightQuery world;
    private final double floor;
    private final SimOptions options;
    private final SplittableRandom random;
    private final ChenController controller = new ChenController();
    private final Deque<Order> underWay = new ArrayDeque<>();
    private FlightSample setpoint;
    private Vector3 position;
    private Vector3 measured;
    private Vector3 velocity = Vector3.ZERO;
    private Vector3 wanted = HOVER;
    private Vector3 thrust = HOVER;
    private long ticks;
    private double began;
    private boolean contact;

    /** A thrust per kilogram that reaches the rotors at a time. */
    private record Order(double time, Vector3 thrust) {}

    public FlightSimulator(FlightProblem problem, SimOptions options) {
        if (options.speedSlip() != 0 || options.turnSlip() != 0) {
            throw new IllegalArgumentException("a quadrotor has no wheels to slip; leave the slip out");
        }
        this.options = options;
        world = FlightQuery.of(problem.withRobot(problem.robot().withClearance(0)));
        floor = world.room().min().z();
        random = new SplittableRandom(options.seed());
        position = problem.start();
        measured = position;
        setpoint = FlightSample.atRest(0, position);
    }

    @Override
    public void open() {
        began = Clock.SYSTEM.now();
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
    public double period() {
        return ChenController.PERIOD;
    }

    @Override
    public synchronized double now() {
        return (double) ticks * ChenController.PERIOD;
    }

    @Override
    public void sleepUntil(double time) throws InterruptedException {
        while (now() < time - STEP) {
            advance();
        }
        if (options.realTime()) {
            Clock.SYSTEM.sleepUntil(began + time);
        }
    }

    @Override
    public void close() {}

    private synchronized void advance() {
        Vector3 meanVelocity = setpoint.velocity().plus(period() / 2, setpoint.acceleration());
        Vector3 correction = controller.acceleration(setpoint.position().minus(measured));
        Vector3 order =
                HOVER.plus(setpoint.acceleration()).plus(DRAG, meanVelocity).plus(correction);
        underWay.add(new Order(now() + options.delay(), limited(world.robot(), order)));
        for (int i = 0; i < SUBSTEPS && !contact; i++) {
            while (!underWay.isEmpty() && underWay.element().time <= now() + (i + 0.5) * STEP) {
                wanted = underWay.remove().thrust;
            }
            thrust = Geometry3d.between(thrust, wanted, options.lag() > 0 ? -Math.expm1(-STEP / options.lag()) : 1);
            Vector3 net = thrust.minus(HOVER);
            Vector3 acceleration = net.plus(-DRAG, velocity.plus(STEP / 2, net));
            Vector3 next = position.plus(STEP, velocity.plus(STEP / 2, acceleration));
            velocity = velocity.plus(STEP, acceleration);
            if (next.z() < floor && velocity.norm() < LANDING) {
                next = new Vector3(next.x(), next.y(), floor);
                velocity = new Vector3(velocity.x(), velocity.y(), 0);
            }
            contact = world.gap(position, next, GIVE) <= 0 || world.outside(next) > GIVE;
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
}
