package dev.wend.drivers.internal;

import dev.wend.drivers.Command;
import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Fix;
import dev.wend.drivers.Run;
import dev.wend.drivers.internal.tracking.Law;
import dev.wend.drivers.internal.tracking.Limits;
import dev.wend.drivers.internal.tracking.Reference;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Steers a planar robot: waits for a pose, watches it stand, tracks the plan, settles, and judges where it ends. */
public final class GroundPilot implements SafetyLoop.Pilot {
    /** How long the first pose may take, in seconds. A board may have to boot, and ROS to connect a topic. */
    private static final double FIRST_POSE = 5;

    /** How late the robot may be without that counting as error, in seconds. */
    private static final double LATENESS = 0.3;

    /** How long the tracker may go on correcting after the plan's end, in seconds. */
    private static final double SETTLING = 2;

    /** How long the robot has to come to rest before it is judged, in seconds. */
    private static final double COASTING = 0.5;

    /** A speed or turn rate that counts as rest. */
    private static final double REST = 2e-3;

    private final Driver driver;
    private final Reference reference;
    private final DriveOptions options;
    private final Robot robot;
    private final Law law;
    private final List<Run.Step> steps = new ArrayList<>();
    private Command last;
    private @Nullable Trajectory shown;
    private double opened = Double.NaN;
    private double origin = Double.NaN;
    private double stopped = Double.NaN;
    private volatile boolean commanded;

    public GroundPilot(Driver driver, Reference reference, DriveOptions options) {
        this.driver = driver;
        this.reference = reference;
        this.options = options;
        robot = reference.problem().robot();
        law = Law.of(options.tracker(), reference);
        last = reference.initial();
    }

    /** Returns the record of the run, which is over. */
    public List<Run.Step> steps() {
        reference.close();
        return steps;
    }

    @Override
    public boolean hasCommanded() {
        return commanded;
    }

    @Override
    public double tick() throws Halt, IOException {
        show();
        Fix fix = driver.read().orElse(null);
        double now = driver.now();
        opened = Double.isNaN(opened) ? now : opened;
        if (fix == null || now - fix.time() > options.poseTimeout()) {
            if (commanded) {
                throw new Halt(
                        Run.Cause.STALE_POSE,
                        "no fresh pose for " + Numbers.text(options.poseTimeout()) + " s" + at(now - origin));
            }
            if (now - opened > FIRST_POSE) {
                throw new Halt(
                        Run.Cause.STALE_POSE,
                        "no pose came within " + Numbers.text(FIRST_POSE)
                                + " s; check that the robot reports one, and under which name");
            }
            return now + driver.period();
        }
        if (!commanded) {
            origin = now - reference.begin();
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
        throw judge(note(time, seen, last).pose());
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
            Pose where = note(time, fix, Limits.stop(robot, last)).pose();
            throw new Halt(Run.Cause.COLLISION, "collided" + at(time) + ", " + Numbers.place(where.x(), where.y()));
        }
        if (!commanded && reference.beginsMoving() && driver.truth().isEmpty()) {
            throw new Halt(Run.Cause.NOT_AT_START, "the plan begins in motion; plan from rest");
        }
        Pose due = reference.pose(fix.time());
        if (time < 0 || !commanded) {
            if (!Poses.areNear(pose, due, options.startTolerance())) {
                throw new Halt(
                        Run.Cause.NOT_AT_START,
                        "the robot is " + Poses.apart(pose, due) + " from the plan's start; move it, or plan from "
                                + Numbers.text(pose.x()) + "," + Numbers.text(pose.y()) + ","
                                + Numbers.text(Angles.wrap(pose.heading())));
            }
            return;
        }
        for (int i = 0; i <= 30; i++) {
            if (Poses.areNear(pose, reference.pose(fix.time() - LATENESS * i / 30), options.maxError())) {
                return;
            }
        }
        note(time, fix, Limits.stop(robot, last));
        throw new Halt(Run.Cause.TRACKING_ERROR, "the robot is " + Poses.apart(pose, due) + " off the plan" + at(time));
    }

    /** Sends a command and returns its duration. */
    private double command(double time, Fix fix) throws IOException {
        boolean rests;
        synchronized (reference) {
            double span = driver.period();
            if (law.followsSamples() && driver.truth().isPresent()) {
                span = Math.min(span, reference.nextSample(time + law.lead()) - time - law.lead());
            }
            boolean over = time + law.lead() > reference.end() - Reference.INSTANT;
            Command wish = law.command(time, span, fix, last);
            reference.commit(time + span + law.lead());
            if (time + span < Reference.INSTANT) {
                last = Limits.hold(robot, last, reference.controls(time, time + span), true);
            } else if (over
                    && (time > reference.end() + SETTLING || !robot.speed().contains(0))) {
                last = Limits.hold(robot, last, Limits.stop(robot, wish), true);
            } else {
                last = Limits.hold(robot, last, wish, false);
            }
            rests = over && isRest(last);
            if (rests) {
                reference.close();
            }
        }
        commanded = true;
        if (rests) {
            last = Limits.stop(robot, last);
            stopped = time;
            driver.stop();
        } else {
            driver.send(last);
        }
        options.listener().accept(note(time, fix, last));
        return last.duration();
    }

    private boolean isRest(Command command) {
        RobotModel model = RobotModel.of(robot.drive());
        double turn = Math.max(Math.abs(command.turn()), Math.abs(command.endTurn()));
        return Math.max(Math.abs(command.speed()), Math.abs(command.endSpeed())) < REST
                && turn - model.atRest(turn) < REST;
    }

    private Run.Step note(double time, Fix fix, Command command) {
        Optional<Pose> truth = driver.truth();
        Run.Step step = new Run.Step(
                time, reference.pose(truth.isPresent() ? time : fix.time()), truth.orElse(fix.pose()), command);
        steps.add(step);
        return step;
    }

    private Halt judge(Pose pose) {
        Problem problem = reference.problem();
        Goal goal = problem.goal();
        Pose target = new Pose(goal.x(), goal.y(), goal.heading().orElse(pose.heading()));
        Tolerance allowed = new Tolerance(
                problem.tolerance().position() + options.arrivalSlack().position() + 1e-5,
                problem.tolerance().heading() + options.arrivalSlack().heading() + 1e-5);
        return new Halt(
                Poses.areNear(pose, target, allowed) ? Run.Cause.ARRIVED : Run.Cause.MISSED_GOAL,
                "the plan ended with the robot " + Poses.apart(pose, target) + " from the goal");
    }

    private static String at(double time) {
        return " at t = " + Numbers.text(time) + " s";
    }
}
