package dev.wend.drivers.internal.simulation;

import dev.wend.drivers.Command;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Fix;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.internal.tracking.ActuatorModel;
import dev.wend.drivers.internal.tracking.CommandLimits;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SweptVolume;
import dev.wend.model.internal.collision.Traffic;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;
import java.util.Random;

/** The {@code sim} driver: the robot model under an {@link ActuatorModel}. Contact is found by a full sweep. */
public final class GroundSimulator extends SimulatedLink<Command> implements Driver {
    /** The longest step under lag, in seconds: a ramp stands in for the exponential within each. */
    private static final double STEP = 0.005;

    /** How far a hitch may bend beyond its limit, in radians: what the verifier lets a sample slide. */
    private static final double HITCH_PLAY = 1e-3;

    private final Robot robot;
    private final Scene scene;
    private final SweptVolume sweep;
    private final TrafficSweep traffic;
    private final ActuatorModel actuators;
    private final Random random;

    /** The hitch angle at which a trailer hits its own car. */
    private final double jackknifed;

    private Pose pose;
    private double time;
    private boolean contact;

    /** The time at which the obstacles' paths have their time 0. Nothing moves, or is there, before it. */
    private double origin = Double.POSITIVE_INFINITY;

    public GroundSimulator(Problem problem, SimOptions options) {
        super(options, CommandLimits.initial(problem));
        robot = problem.robot();
        scene = new Scene(problem.world());
        sweep = new SweptVolume(scene, new Body(robot.withClearance(0)));
        traffic = new TrafficSweep(
                new Traffic(problem.world().moving(), scene.origin()), new Body(robot.withClearance(0)));
        random = new Random(options.seed());
        jackknifed = robot.drive()
                .trailer()
                .map(trailer -> trailer.maxAngle() + HITCH_PLAY)
                .orElse(0.0);
        pose = scene.toLocal(problem.start().pose());
        double speedGain = 1 - options.speedSlip();
        double turnGain = 1 - options.turnSlip();

        actuators =
                new ActuatorModel(RobotModel.of(robot.drive()), speedGain, turnGain, options.lag(), active.command());
    }

    @Override
    public synchronized double now() {
        return time;
    }

    @Override
    public synchronized void synchronise(double origin) {
        this.origin = origin;
    }

    @Override
    public void sleepUntil(double until) throws InterruptedException {
        awaitWallClock(until);
        advance(until);
    }

    private synchronized void advance(double until) {
        while (time < until && !contact) {
            deliver(time);
            double end = pending.isEmpty()
                    ? until
                    : Math.min(until, pending.getFirst().time());
            double rampEnd = active.time() + active.command().duration();
            end = rampEnd > time ? Math.min(end, rampEnd) : end;
            end = options.lag() > 0 ? Math.min(end, time + STEP) : end;
            if (end - time > 1e-12) {
                Motion motion = actuators.follow(active.command(), time - active.time(), end - active.time());
                SweptVolume.FirstContact hit = sweep.firstContact(pose, motion, 0);
                Optional<TrafficSweep.Hit> struck =
                        end > origin ? traffic.firstHit(pose, motion, time - origin, end - time, 0) : Optional.empty();
                pose = hit != null
                        ? hit.pose()
                        : struck.isPresent() ? struck.get().pose() : motion.apply(pose);
                contact = hit != null || struck.isPresent() || Math.abs(pose.hitch()) > jackknifed;
            }
            time = end;
        }
        time = Math.max(time, until);
    }

    @Override
    public synchronized Optional<Fix> read() {
        Pose seen = new Pose(
                pose.x() + noise(),
                pose.y() + noise(),
                pose.heading() + noise(),
                jackknifed > 0 ? pose.hitch() + noise() : 0);
        return Optional.of(new Fix(time, scene.toWorld(seen), contact));
    }

    private double noise() {
        return options.noise() * random.nextGaussian();
    }

    @Override
    public synchronized Optional<Pose> truth() {
        return Optional.of(scene.toWorld(pose));
    }

    @Override
    public synchronized void send(Command command) {
        enqueue(command);
    }

    @Override
    public synchronized void stop() {
        send(CommandLimits.stop(
                robot, pending.isEmpty() ? active.command() : pending.getLast().command()));
    }

    @Override
    public String describe(Command command) {
        return "speed " + Numbers.text(command.meanSpeed())
                + (RobotModel.of(robot.drive()).isHolonomic()
                        ? " sideways " + Numbers.text(command.meanSideways())
                        : "")
                + " turn " + Numbers.text(command.meanTurn());
    }
}
