package dev.wend.model.internal.flight;

import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks behind {@link FlightVerifier}. Each stretch is a cubic, so its extremes can be found or bounded. */
public final class FlightVerification {
    private static final double SLACK = 1e-6; // on a limit, in its own unit: forgives rounding and no more
    private static final double JUMP = 1e-5; // between one stretch and the next, for the rounding of numbers in files
    private static final double ALL_JUMPS = 1e-2; // in sum, so that many small jumps cannot move the robot

    private final FlightQuery query;
    private final Quadrotor robot;

    public FlightVerification(FlightQuery query) {
        this.query = query;
        robot = query.robot();
    }

    public Verdict of(FlightTrajectory trajectory) {
        List<FlightSample> samples = trajectory.samples();
        Verdict fault = departure(samples.get(0));
        Vector3 acceleration = query.start().acceleration();
        double jumps = 0;
        for (int i = 0; fault == null && i + 1 < samples.size(); i++) {
            FlightSample from = samples.get(i);
            FlightSample next = samples.get(i + 1);
            FlightSample to = from.after(next.time() - from.time());
            double jump = Math.max(
                    to.position().distanceTo(next.position()), to.velocity().distanceTo(next.velocity()));
            jumps += jump;
            if (jump > JUMP || jumps > ALL_JUMPS) {
                return fault(
                        next,
                        "the state jumps: the sample before leads to " + to.position() + " with velocity "
                                + to.velocity());
            }
            fault = smoothness(acceleration, from);
            fault = fault != null ? fault : forces(from, to);
            fault = fault != null ? fault : speed(from, to);
            fault = fault != null ? fault : bounds(from, to);
            fault = fault != null ? fault : sweep(from, to.time() - from.time());
            acceleration = to.acceleration();
        }
        FlightSample end = trajectory.end();
        fault = fault != null ? fault : smoothness(acceleration, FlightSample.atRest(end.time(), end.position()));
        return fault != null ? fault : arrival(end);
    }

    private @Nullable Verdict departure(FlightSample first) {
        if (first.position().distanceTo(query.problem().start()) > JUMP) {
            return fault(
                    first,
                    "the flight does not begin at the start, " + query.problem().start());
        }
        if (first.velocity().distanceTo(query.velocity()) > SLACK) {
            return fault(first, "the flight begins with velocity " + first.velocity() + ", not " + query.velocity());
        }
        Verdict fault = bounds(first, first);
        return fault != null ? fault : sweep(first, 0);
    }

    private Verdict arrival(FlightSample last) {
        double miss = last.position().distanceTo(query.problem().goal());
        if (miss > query.problem().tolerance() + SLACK) {
            return fault(last, "the flight ends " + Numbers.text(miss) + " m from the goal");
        }
        return last.velocity().norm() > SLACK
                ? fault(
                        last,
                        "the flight ends at " + Numbers.text(last.velocity().norm()) + " m/s, not at rest")
                : new Verdict.Valid();
    }

    private @Nullable Verdict smoothness(Vector3 before, FlightSample from) {
        if (Double.isFinite(robot.jerk()) && before.distanceTo(from.acceleration()) > JUMP) {
            return fault(from, "the acceleration jumps, though the jerk is limited");
        }
        return from.jerk().norm() > robot.jerk() + SLACK
                ? beyond(from, "jerk", from.jerk().norm(), robot.jerk(), "m/s³")
                : null;
    }

    /** The force runs along a line. Its cap and its cone are convex, so only the least thrust can lie between the ends. */
    private @Nullable Verdict forces(FlightSample from, FlightSample to) {
        double rate = from.jerk().dot(from.jerk());
        double weakest = rate > 0 ? -force(from).dot(from.jerk()) / (robot.mass() * rate) : 0;
        for (FlightSample at : List.of(from, from.after(Numbers.clamp(weakest, 0, to.time() - from.time())), to)) {
            Vector3 force = force(at);
            double thrust = force.norm();
            double tilt = Math.atan2(Math.max(Math.abs(force.x()), Math.abs(force.y())), force.z());
            if (Math.abs(thrust - robot.thrust().clamp(thrust)) > SLACK) {
                return beyond(at, "thrust", thrust, robot.thrust().clamp(thrust), "N");
            }
            if (tilt > robot.tilt() + SLACK) {
                return beyond(at, "tilt", tilt, robot.tilt(), "rad");
            }
        }
        return null;
    }

    private Vector3 force(FlightSample at) {
        return at.acceleration().plus(Quadrotor.GRAVITY, Geometry3d.UP).times(robot.mass());
    }

    /** The velocity is a parabola, which lies in the triangle of its ends and the point where their tangents meet. */
    private @Nullable Verdict speed(FlightSample from, FlightSample to) {
        double limit = robot.speed() + SLACK;
        FlightSample faster = from.velocity().norm() >= to.velocity().norm() ? from : to;
        if (faster.velocity().norm() > limit) {
            return beyond(faster, "speed", faster.velocity().norm(), robot.speed(), "m/s");
        }
        double half = (to.time() - from.time()) / 2;
        if (from.velocity().plus(half, from.acceleration()).norm() <= limit) {
            return null;
        }
        FlightSample middle = from.after(half);
        if (middle.time() <= from.time() || middle.time() >= to.time()) {
            return beyond(from, "speed", limit, robot.speed(), "m/s");
        }
        Verdict fault = speed(from, middle);
        return fault != null ? fault : speed(middle, to);
    }

    /** A coordinate is extreme at an end, or where its velocity is 0. */
    private @Nullable Verdict bounds(FlightSample from, FlightSample to) {
        double span = to.time() - from.time();
        for (int axis = 0; axis < 3; axis++) {
            double v = from.velocity().get(axis);
            double a = from.acceleration().get(axis);
            double j = from.jerk().get(axis);
            double q = -(a + Math.copySign(Math.sqrt(Math.max(0, a * a - 2 * j * v)), a));
            for (double time : new double[] {0, 2 * v / q, q / j, span}) {
                if (time >= 0 && time <= span && query.outside(from.after(time).position()) > FlightQuery.TOUCH) {
                    return fault(from.after(time), "the robot leaves the bounds");
                }
            }
        }
        return null;
    }

    /** A curve is within |a|·t²/8 of its chord. Where that does not settle the matter, the stretch is halved. */
    private @Nullable Verdict sweep(FlightSample from, double span) {
        FlightSample to = from.after(span);
        double sag = Math.max(from.acceleration().norm(), to.acceleration().norm()) * span * span / 8;
        if (query.gap(from.position(), to.position(), sag + 2 * FlightQuery.TOUCH) > sag + FlightQuery.TOUCH) {
            return null;
        }
        if (sag < 1e-9 && from.position().distanceTo(to.position()) < 1e-3) {
            return fault(
                    from,
                    robot.clearance() > 0
                            ? "the robot comes nearer to an obstacle than its clearance"
                            : "the robot hits an obstacle");
        }
        Verdict fault = sweep(from, span / 2);
        return fault != null ? fault : sweep(from.after(span / 2), span / 2);
    }

    private static Verdict beyond(FlightSample at, String what, double value, double limit, String unit) {
        return fault(
                at,
                "the " + what + " is " + Numbers.text(value) + " " + unit + ", beyond the limit of "
                        + Numbers.text(limit));
    }

    private static Verdict fault(FlightSample at, String what) {
        return new Verdict.Invalid("at t = " + Numbers.text(at.time()) + ", " + at.position() + ": " + what, at.time());
    }
}
