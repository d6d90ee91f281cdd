package dev.wend.drivers.internal.execution;

import dev.wend.drivers.Command;
import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Fix;
import dev.wend.drivers.Run;
import dev.wend.drivers.Tracker;
import dev.wend.drivers.internal.Poses;
import dev.wend.drivers.internal.tracking.BuschController;
import dev.wend.drivers.internal.tracking.CommandLimits;
import dev.wend.drivers.internal.tracking.GroundReference;
import dev.wend.drivers.internal.tracking.LqrController;
import dev.wend.drivers.internal.tracking.StanleyController;
import dev.wend.drivers.internal.tracking.TrackingController;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.Traffic;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Steers a planar robot: waits for a pose, watches it stand, tracks the plan, settles, and judges where it ends. */
public final class GroundPilot extends Pilot<Driver, GroundReference, Run.Step> {
    /** How long the tracker may go on correcting after the plan's end, in seconds. */
    private static final double SETTLING = 2;

    /** How long the robot has to come to rest before it is judged, in seconds. */
    private static final double COASTING = 0.5;

    /** A speed or turn rate that counts as rest, since a regulator only approaches 0. */
    private static final double REST = 2e-3;

    /** Lets an exact robot arrive by a plan that ends on the edge of its tolerance, in metres and radians. */
    private static final double ROUNDING = 1e-5;

    private final Robot robot;

    /** The world without anything but its zones. */
    private final Scene zoned;

    private final Traffic traffic;
    private final TrackingController controller;
    private Command last;
    private @Nullable Trajectory shown;
    private double stopped = Double.NaN;

    public GroundPilot(Driver driver, GroundReference reference, DriveOptions options) {
        super(driver, reference, options);
        robot = reference.problem().robot();
        World world = reference.problem().world();
        zoned = new Scene(World.of(world.bounds()).withZones(world.zones()));
        traffic = new Traffic(world.moving(), zoned.origin());
        if (options.tracker() instanceof Tracker.Busch gains) {
            controller = new BuschController(gains.kx(), gains.ky(), gains.kHeading(), reference);
        } else if (options.tracker() instanceof Tracker.Stanley stanley) {
            controller = new StanleyController(stanley.gain(), reference);
        } else {
            controller = new LqrController(reference);
        }
        last = reference.initial();
    }

    @Override
    double tick() throws Halt, IOException {
        show();
        Fix fix = driver.read().orElse(null);
        double now = driver.now();
        opened = Double.isNaN(opened) ? now : opened;
        if (fix == null || now - fix.time() > options.poseTimeout()) {
            awaitFix(now, "pose", at(now - origin), "; check that the robot reports one, and under which name");
            return now + driver.period();
        }
        if (!commanded) {
            origin = now - reference.begin();
            driver.synchronise(origin);
        }
        double time = now - origin;
        Fix seen = new Fix(Math.min(fix.time() - origin, time), fix.pose(), fix.contact());
        check(time, seen);
        if (Double.isNaN(stopped)) {
            return now + command(time, seen);
        }
        if (time < stopped + COASTING) {
            return now + driver.period();
        }
        Pose end = recordStep(time, seen, last).pose();
        throw struckAtRest(end, time).orElseGet(() -> judge(end));
    }

    private void show() throws IOException {
        Trajectory newest = reference.newest();
        if (!newest.equals(shown)) {
            shown = newest;
            driver.show(newest);
        }
    }

    private void check(double time, Fix fix) throws Halt {
        Pose pose = fix.pose();
        if (fix.contact()) {
            Pose where = recordStep(time, fix, CommandLimits.stop(robot, last)).pose();
            throw new Halt(Run.Cause.COLLISION, "collided" + at(time) + ", " + Numbers.place(where.x(), where.y()));
        }
        if (!commanded && reference.beginsMoving() && driver.truth().isEmpty()) {
            throw new Halt(Run.Cause.NOT_AT_START, "the plan begins in motion; plan from rest");
        }
        Pose planned = reference.pose(fix.time());
        if (time < 0 || !commanded) {
            if (!Poses.areNear(pose, planned, options.startTolerance())) {
                throw new Halt(
                        Run.Cause.NOT_AT_START,
                        "the robot is " + Poses.apart(pose, planned) + " from the plan's start; move it, or plan from "
                                + Numbers.text(pose.x()) + "," + Numbers.text(pose.y()) + ","
                                + Numbers.text(Angles.wrap(pose.heading())));
            }
            return;
        }
        if (hasStrayed(fix.time(), then -> !Poses.areNear(pose, reference.pose(then), options.maxError()))) {
            recordStep(time, fix, CommandLimits.stop(robot, last));
            throw new Halt(
                    Run.Cause.TRACKING_ERROR,
                    "the robot is " + Poses.apart(pose, planned) + " off the plan" + at(time));
        }
    }

    /** Sends a command and returns its duration. */
    private double command(double time, Fix fix) throws IOException {
        boolean rests;
        synchronized (reference) {
            double span = driver.period();
            if (controller.followsSamples() && driver.truth().isPresent()) {
                span = Math.min(span, reference.nextSample(time + controller.lead()) - time - controller.lead());
            }
            boolean over = time + controller.lead() > reference.end() - GroundReference.INSTANT;
            Command desired = withinZones(controller.command(time, span, fix, last), fix.pose());
            reference.commit(time + span + controller.lead());
            if (time + span < GroundReference.INSTANT) {
                last = CommandLimits.saturate(robot, last, reference.controls(time, time + span), true);
            } else if (over
                    && (time > reference.end() + SETTLING || !robot.speed().contains(0))) {
                last = CommandLimits.saturate(robot, last, CommandLimits.stop(robot, desired), true);
            } else {
                last = CommandLimits.saturate(robot, last, desired, false);
            }
            rests = over && isRest(last);
            if (rests) {
                reference.close();
            }
        }
        commanded = true;
        if (rests) {
            last = CommandLimits.stop(robot, last);
            stopped = time;
            driver.stop();
        } else {
            driver.send(last);
        }
        options.listener().accept(recordStep(time, fix, last));
        return last.duration();
    }

    /** A robot that has fallen behind does not make up time in a zone. It keeps its curve as it slows down. */
    private Command withinZones(Command desired, Pose pose) {
        Pose local = zoned.toLocal(pose);
        double share = Math.max(
                        zoned.zones().limit(local, local, 0),
                        Math.abs(robot.speed().clamp(0)))
                / fastest(desired);
        double turning = reference.model().steersAtRest() || reference.model().isHolonomic() ? 1 : share;
        return share < 1
                ? new Command(
                        desired.duration(),
                        share * desired.speed(),
                        turning * desired.turn(),
                        share * desired.endSpeed(),
                        turning * desired.endTurn(),
                        share * desired.sideways(),
                        share * desired.endSideways())
                : desired;
    }

    private static double fastest(Command command) {
        return Math.max(
                Numbers.norm(command.speed(), command.sideways()),
                Numbers.norm(command.endSpeed(), command.endSideways()));
    }

    private boolean isRest(Command command) {
        double turn = Math.max(Math.abs(command.turn()), Math.abs(command.endTurn()));
        return fastest(command) < REST && turn - reference.model().atRest(turn) < REST;
    }

    private Run.Step recordStep(double time, Fix fix, Command command) {
        Optional<Pose> truth = driver.truth();
        Run.Step step = new Run.Step(
                time, reference.pose(truth.isPresent() ? time : fix.time()), truth.orElse(fix.pose()), command);
        steps.add(step);
        return step;
    }

    /** A simulated robot stays where it has ended until everything else has stopped or gone. */
    private Optional<Halt> struckAtRest(Pose pose, double time) {
        return new TrafficSweep(traffic, new Body(robot.withClearance(0)))
                .firstHitAtRest(zoned.toLocal(pose), time)
                .filter(any -> driver.truth().isPresent())
                .map(hit -> new Halt(
                        Run.Cause.COLLISION,
                        "standing at its end, the robot is hit by the moving obstacle " + hit.mover().name
                                + at(hit.time())));
    }

    private Halt judge(Pose pose) {
        Problem problem = reference.problem();
        Goal goal = problem.goal();
        Pose target = Goals.pose(goal, pose.heading());
        if (goal.hitch().isEmpty()) {
            target = target.withHitch(pose.hitch());
        }
        Tolerance allowed = new Tolerance(
                problem.tolerance().position() + options.arrivalSlack().position() + ROUNDING,
                problem.tolerance().heading() + options.arrivalSlack().heading() + ROUNDING);
        return new Halt(
                Poses.areNear(pose, target, allowed) ? Run.Cause.ARRIVED : Run.Cause.MISSED_GOAL,
                "the plan ended with the robot " + Poses.apart(pose, target) + " from the goal");
    }
}
