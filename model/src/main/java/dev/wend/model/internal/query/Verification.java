package dev.wend.model.internal.query;

import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.collision.SweptVolume;
import dev.wend.model.internal.limits.JointLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checks behind {@link Verifier}, on a prepared scene. For one thread at a time. */
public final class Verification {
    /** What rounding may add to a limit, and to the miss of an end, in their own units. */
    private static final double LIMIT_SLACK = 1e-6;

    private static final double END_SLACK = 5e-6;

    /** How far a sample may lie from where the controls lead, in metres or radians: each, and all together. */
    private static final double SLIDE = 1e-3;

    private static final double TOTAL_SLIDE = 1e-2;

    /** An interval that turns by more radians would take too long to integrate. */
    private static final double MOST_TURNING = 1e4;

    private final Problem problem;
    private final Robot robot;
    private final Scene scene;
    private final SweptVolume sweep;
    private final Collisions collisions;

    /** The sweep until the robot has left a start inside its clearance. */
    private final Optional<SweptVolume> leaving;

    private final RobotModel model;
    private final SpeedChange speedChange;
    private final JointLimits joint;
    private final String turnName;

    public Verification(Problem problem, Scene scene) {
        this.problem = problem;
        this.scene = scene;
        robot = problem.robot();
        Body body = new Body(robot);
        sweep = new SweptVolume(scene, body);
        collisions = new Collisions(scene, body);
        leaving = LeavingClearance.robot(problem, scene).map(nearer -> new SweptVolume(scene, new Body(nearer)));
        model = RobotModel.of(robot.drive());
        speedChange = SpeedChange.of(robot);
        joint = JointLimits.of(robot);
        turnName = model.names().turn();
    }

    /** Judges a trajectory in world coordinates. */
    public Verdict of(Trajectory trajectory) {
        Verdict.Invalid fault = ends(trajectory);
        List<Sample> samples = trajectory.samples();
        for (int i = 0; fault == null && i + 1 < samples.size(); i++) {
            fault = limits(samples.get(i), samples.get(i + 1));
        }
        if (fault == null) {
            fault = motion(samples);
        }
        return fault == null ? new Verdict.Valid() : fault;
    }

    private Verdict.@Nullable Invalid ends(Trajectory trajectory) {
        Sample first = trajectory.samples().get(0);
        Sample last = trajectory.end();
        Start start = problem.start();
        Goal goal = problem.goal();
        if (trajectory.drive().getClass() != robot.drive().getClass()) {
            return fault(first, "it is made for another kind of drive");
        }
        if (first.pose().distanceTo(start.pose()) > END_SLACK
                || Math.abs(Angles.wrap(first.pose().heading() - start.pose().heading())) > END_SLACK) {
            return fault(first, "it does not begin at the start");
        }
        double miss = Numbers.norm(last.pose().x() - goal.x(), last.pose().y() - goal.y());
        if (miss > problem.tolerance().position() + END_SLACK) {
            return fault(last, "it ends " + Numbers.text(miss) + " m from the goal");
        }
        double heading = last.pose().heading();
        double twist = Math.abs(Angles.wrap(heading - goal.heading().orElse(heading)));
        if (twist > problem.tolerance().heading() + END_SLACK) {
            return fault(last, "it ends " + Numbers.text(twist) + " rad from the goal's heading");
        }
        if (Double.isFinite(robot.acceleration())) {
            if (differ(first.speed(), start.speed())) {
                return fault(first, "the speed does not begin at " + Numbers.text(start.speed()));
            }
            if (differ(last.speed(), 0)) {
                return fault(last, "the speed does not end at 0");
            }
        }
        if (Double.isFinite(robot.drive().turnChange())) {
            double turn = start.turn().orElse(model.atRest(first.turn()));
            if (differ(first.turn(), turn)) {
                return fault(first, "the " + turnName + " does not begin at " + Numbers.text(turn));
            }
            if (differ(last.turn(), model.atRest(last.turn()))) {
                return fault(last, "the " + turnName + " does not end at 0");
            }
        }
        return null;
    }

    private Verdict.@Nullable Invalid limits(Sample here, Sample next) {
        double span = next.time() - here.time();
        Drive drive = robot.drive();
        String speed = control(
                here.speed(),
                here.acceleration(),
                span,
                next.speed(),
                robot.speed(),
                speedChange.between(here.speed(), here.speed() + here.acceleration() * span));
        if (speed != null) {
            return fault(here, "the speed " + speed);
        }
        String turn = control(here.turn(), here.turnChange(), span, next.turn(), drive.turn(), drive.turnChange());
        if (turn != null) {
            return fault(here, "the " + turnName + " " + turn);
        }
        return joint.exist()
                ? joint.excess(Motion.between(drive, here, next.time()), span, LIMIT_SLACK)
                        .map(what -> fault(here, what))
                        .orElse(null)
                : null;
    }

    private static @Nullable String control(
            double value, double rate, double span, double next, Range range, double rateLimit) {
        double end = value + rate * span;
        if (differ(value, range.clamp(value)) || differ(end, range.clamp(end))) {
            return "reaches " + Numbers.text(differ(value, range.clamp(value)) ? value : end) + ", outside ["
                    + Numbers.text(range.min()) + ", " + Numbers.text(range.max()) + "],";
        }
        if (Math.abs(rate) > rateLimit + LIMIT_SLACK) {
            return "changes by " + Numbers.text(rate) + " a second, over the limit of " + Numbers.text(rateLimit) + ",";
        }
        if (Double.isFinite(rateLimit) && differ(end, next)) {
            return "jumps from " + Numbers.text(end) + " to " + Numbers.text(next) + " after the sample";
        }
        return null;
    }

    private Verdict.@Nullable Invalid motion(List<Sample> samples) {
        double slid = 0;
        double twisted = 0;
        boolean inside = leaving.isPresent();
        for (int i = 0; i < samples.size(); i++) {
            Sample here = samples.get(i);
            Sample next = samples.get(Math.min(i + 1, samples.size() - 1));
            Motion motion = Motion.between(robot.drive(), here, next.time());
            if (!(motion.fastestTurn() <= MOST_TURNING) || !Double.isFinite(motion.length())) {
                return fault(here, "an interval needs more samples to be checked: the one that begins");
            }
            Pose from = scene.toLocal(here.pose());
            Pose reached = motion.apply(from);
            Pose stated = scene.toLocal(next.pose());
            double slide = reached.distanceTo(stated);
            double twist = Math.abs(Angles.wrap(reached.heading() - stated.heading()));
            slid += slide;
            twisted += twist;
            if (slide > SLIDE || twist > SLIDE) {
                return fault(here, "the controls miss the next sample by " + amounts(slide, twist));
            }
            if (slid > TOTAL_SLIDE || twisted > TOTAL_SLIDE) {
                return fault(here, "the samples have slid " + amounts(slid, twisted) + " in all");
            }
            inside = inside && i + 1 < samples.size() && !collisions.isFree(from);
            SweptVolume.FirstContact contact = (inside ? leaving.orElseThrow() : sweep).firstContact(from, motion, 0);
            if (contact != null) {
                return fault(
                        here.time() + contact.fraction() * (next.time() - here.time()),
                        scene.toWorld(contact.pose()),
                        inside
                                ? "on its way out of the clearance, it comes nearer than half of the start's distance"
                                : contact.border() ? "it leaves the bounds" : obstacleFault());
            }
            double span = next.time() - here.time();
            SpeedZones.Speeding fast = scene.zones().isEmpty()
                    ? null
                    : scene.zones()
                            .firstSpeeding(from, motion, span, LIMIT_SLACK)
                            .orElse(null);
            if (fast != null) {
                return fault(
                        here.time() + fast.fraction() * span,
                        scene.toWorld(fast.pose()),
                        "it is too fast for a zone's limit of " + Numbers.text(fast.limit()) + " m/s");
            }
        }
        return null;
    }

    private String obstacleFault() {
        return robot.clearance() > 0
                ? "it comes within its clearance of " + Numbers.text(robot.clearance()) + " m of an obstacle"
                : "it hits an obstacle";
    }

    private static String amounts(double metres, double radians) {
        return Numbers.text(metres) + " m and " + Numbers.text(radians) + " rad";
    }

    private static boolean differ(double a, double b) {
        return !(Math.abs(a - b) <= LIMIT_SLACK);
    }

    private static Verdict.Invalid fault(Sample sample, String what) {
        return fault(sample.time(), sample.pose(), what);
    }

    private static Verdict.Invalid fault(double time, Pose pose, String what) {
        return new Verdict.Invalid(
                what + " at t = " + Numbers.text(time) + " s, " + Numbers.place(pose.x(), pose.y()), time);
    }
}
