package dev.wend.model.internal.query;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SweptVolume;
import dev.wend.model.internal.collision.Traffic;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checks behind {@link Verifier}, on a prepared scene. For one thread at a time. */
public final class Verification {
    /** What rounding may add to the miss of an end, in metres or radians. */
    static final double END_SLACK = 5e-6;

    /** How far a sample may lie from where the controls lead, in metres or radians: each, and all together. */
    private static final double SLIDE = 1e-3;

    private static final double TOTAL_SLIDE = 1e-2;

    /** An interval that turns by more radians would take too long to integrate. */
    private static final double MOST_TURNING = 1e4;

    private final Problem problem;
    private final Robot robot;
    private final Scene scene;
    private final SweptVolume sweep;
    private final TrafficSweep traffic;
    private final Collisions collisions;

    /** The sweep until the robot has left a start inside its clearance. */
    private final Optional<SweptVolume> leaving;

    private final RobotModel model;
    private final ControlCheck controls;

    public Verification(Problem problem, Scene scene) {
        this.problem = problem;
        this.scene = scene;
        robot = problem.robot();
        Body body = new Body(robot);
        sweep = new SweptVolume(scene, body);
        traffic = new TrafficSweep(new Traffic(problem.world().moving(), scene.origin()), body);
        collisions = new Collisions(scene, body);
        leaving = LeavingClearance.robot(problem, scene).map(nearer -> new SweptVolume(scene, new Body(nearer)));
        model = RobotModel.of(robot.drive());
        controls = new ControlCheck(robot);
    }

    /** Judges a trajectory in world coordinates. */
    public Verdict of(Trajectory trajectory) {
        Verdict.Invalid fault = ends(trajectory);
        List<Sample> samples = trajectory.samples();
        for (int i = 0; fault == null && i + 1 < samples.size(); i++) {
            String what = controls.interval(samples.get(i), samples.get(i + 1));
            fault = what == null ? null : fault(samples.get(i), what);
        }
        if (fault == null) {
            fault = motion(samples);
        }
        if (fault == null) {
            fault = VisitCheck.fault(problem, trajectory)
                    .or(() -> standing(trajectory.end()))
                    .orElse(null);
        }
        return fault == null ? new Verdict.Valid() : fault;
    }

    private Verdict.@Nullable Invalid ends(Trajectory trajectory) {
        Sample first = trajectory.samples().get(0);
        Sample last = trajectory.end();
        Start start = problem.start();
        Goal goal = problem.goal();
        if (!RobotModel.of(trajectory.drive()).isKindOf(model)) {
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
        double twist = Goals.twist(goal, last.pose().heading());
        if (twist > problem.tolerance().heading() + END_SLACK) {
            return fault(last, "it ends " + Numbers.text(twist) + " rad from the goal's heading");
        }
        if (model.towing().isPresent()) {
            if (trailerTwist(first.pose(), start.pose()) > END_SLACK) {
                return fault(first, "the trailer does not begin at the start's angle");
            }
            double askew = Goals.trailerTwist(goal, last.pose());
            if (askew > problem.tolerance().heading() + END_SLACK) {
                return fault(last, "the trailer ends " + Numbers.text(askew) + " rad from its heading at the goal");
            }
        }
        String beginning = controls.beginning(first, start);
        String end = controls.end(last);
        return beginning != null ? fault(first, beginning) : end != null ? fault(last, end) : null;
    }

    private double trailerTwist(Pose a, Pose b) {
        return model.towing().isEmpty() ? 0 : Goals.trailerTwist(Goal.at(b), a);
    }

    private Verdict.@Nullable Invalid motion(List<Sample> samples) {
        double slid = 0;
        double twisted = 0;
        boolean inside = leaving.isPresent();
        for (int i = 0; i < samples.size(); i++) {
            Sample here = samples.get(i);
            Sample next = samples.get(Math.min(i + 1, samples.size() - 1));
            Motion motion = Motion.between(robot.drive(), here, next.time());
            double swing =
                    model.towing().map(towing -> towing.fastestSwing(motion)).orElse(0.0);
            if (!(motion.fastestTurn() + swing <= MOST_TURNING) || !Double.isFinite(motion.length())) {
                return fault(here, "an interval needs more samples to be checked: the one that begins");
            }
            Pose from = scene.toLocal(here.pose());
            Pose reached = motion.apply(from);
            Pose stated = scene.toLocal(next.pose());
            double slide = reached.distanceTo(stated);
            double twist = Math.max(
                    Math.abs(Angles.wrap(reached.heading() - stated.heading())), trailerTwist(reached, stated));
            slid += slide;
            twisted += twist;
            if (slide > SLIDE || twist > SLIDE) {
                return fault(here, "the controls miss the next sample by " + amounts(slide, twist));
            }
            if (slid > TOTAL_SLIDE || twisted > TOTAL_SLIDE) {
                return fault(here, "the samples have slid " + amounts(slid, twisted) + " in all");
            }
            inside = inside && i + 1 < samples.size() && !collisions.isFree(from);
            Interval interval = new Interval(here.time(), next.time() - here.time(), from, motion);
            Optional<Verdict.Invalid> fault = jackknife(interval);
            fault = fault.isPresent()
                    ? fault
                    : contact(interval, inside).or(() -> speeding(interval)).or(() -> movingContact(interval));
            if (fault.isPresent()) {
                return fault.get();
            }
        }
        return null;
    }

    /** A motion from a local pose, with the time at which it begins. */
    private record Interval(double time, double seconds, Pose from, Motion motion) {}

    private Optional<Verdict.Invalid> jackknife(Interval interval) {
        return model.towing()
                .flatMap(towing -> towing.excess(interval.motion, interval.from.hitch())
                        .map(peak -> fault(
                                interval,
                                peak.fraction(),
                                "the hitch angle reaches " + Numbers.text(peak.value()) + ", over the limit of "
                                        + Numbers.text(towing.maxAngle()) + ",")));
    }

    private Optional<Verdict.Invalid> contact(Interval interval, boolean inside) {
        SweptVolume volume = inside ? leaving.orElseThrow() : sweep;
        return Optional.ofNullable(volume.firstContact(interval.from, interval.motion, 0))
                .map(contact -> fault(interval, contact.fraction(), describe(contact, inside)));
    }

    private String describe(SweptVolume.FirstContact contact, boolean inside) {
        String subject = contact.trailer() ? "the trailer" : "it";
        if (inside) {
            return "on its way out of the clearance, " + subject + " comes nearer than half of the start's distance";
        }
        if (contact.border()) {
            return subject + " leaves the bounds";
        }
        return robot.clearance() > 0
                ? subject + " comes within its clearance of " + Numbers.text(robot.clearance()) + " m of an obstacle"
                : subject + " hits an obstacle";
    }

    private Optional<Verdict.Invalid> movingContact(Interval interval) {
        return problem.world().moving().isEmpty()
                ? Optional.empty()
                : traffic.firstHit(interval.from, interval.motion, interval.time, interval.seconds, 0)
                        .map(hit -> fault("", hit));
    }

    /** A robot stays at its goal until everything else has stopped or gone. */
    private Optional<Verdict.Invalid> standing(Sample last) {
        return traffic.firstHitAtRest(scene.toLocal(last.pose()), last.time())
                .map(hit -> fault("standing at the goal, ", hit));
    }

    private Verdict.Invalid fault(String when, TrafficSweep.Hit hit) {
        String contact = robot.clearance() > 0
                ? " comes within its clearance of " + Numbers.text(robot.clearance()) + " m of"
                : " meets";
        return fault(
                hit.time(),
                scene.toWorld(hit.pose()),
                when + (hit.trailer() ? "the trailer" : "it") + contact + " the moving obstacle " + hit.mover().name);
    }

    private Optional<Verdict.Invalid> speeding(Interval interval) {
        return scene.zones().isEmpty()
                ? Optional.empty()
                : scene.zones()
                        .firstSpeeding(interval.from, interval.motion, interval.seconds, ControlCheck.SLACK)
                        .map(fast -> fault(
                                interval,
                                fast.fraction(),
                                "it is too fast for a zone's limit of " + Numbers.text(fast.limit()) + " m/s"));
    }

    private Verdict.Invalid fault(Interval interval, double fraction, String what) {
        Pose pose = scene.toWorld(interval.motion.advance(interval.from, 0, fraction));
        return fault(interval.time + fraction * interval.seconds, pose, what);
    }

    private static String amounts(double metres, double radians) {
        return Numbers.text(metres) + " m and " + Numbers.text(radians) + " rad";
    }

    private static Verdict.Invalid fault(Sample sample, String what) {
        return fault(sample.time(), sample.pose(), what);
    }

    private static Verdict.Invalid fault(double time, Pose pose, String what) {
        return new Verdict.Invalid(
                what + " at t = " + Numbers.text(time) + " s, " + Numbers.place(pose.x(), pose.y()), time);
    }
}
