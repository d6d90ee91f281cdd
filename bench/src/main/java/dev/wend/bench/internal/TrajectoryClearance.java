package dev.wend.bench.internal;

import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.robot.Motion;
import java.util.List;

/**
 * The least distance in metres, at any moment of a valid trajectory, of the robot's bare shape from an obstacle or from
 * a border that confines the footprint. It is right to a micrometre, and infinite if there is no such thing.
 */
final class TrajectoryClearance {
    /** In metres: half of the micrometre that is promised. Each halving costs one more step of bisection. */
    private static final double PRECISION = 5e-7;

    /** Beyond any coordinate that a file may hold. */
    private static final double FURTHEST = 1e12;

    private TrajectoryClearance() {}

    /** Takes the least distance at the samples, and bisects each interval that cannot be proved to keep it. */
    static double of(Problem problem, Trajectory trajectory) {
        Scene scene = new Scene(problem.world());
        Body body = new Body(problem.robot().withClearance(0));
        Collisions collisions = new Collisions(scene, body);
        List<Sample> samples = trajectory.samples();
        double least = Double.POSITIVE_INFINITY;
        // Looking no further than need be keeps the number of obstacles in view small.
        for (double range = body.reach(); least == Double.POSITIVE_INFINITY; range *= 4) {
            double nearest = range;
            for (Sample sample : samples) {
                Pose at = scene.toLocal(sample.pose());
                nearest = scene.confinesFootprint() ? collisions.gap(at, nearest) : collisions.obstacleGap(at, nearest);
            }
            if (nearest < range) {
                least = Math.max(0, nearest);
            } else if (range > FURTHEST) {
                return Double.POSITIVE_INFINITY;
            }
        }
        for (int i = 0; i + 1 < samples.size(); i++) {
            Pose from = scene.toLocal(samples.get(i).pose());
            Motion motion = Motion.between(
                    problem.robot().drive(), samples.get(i), samples.get(i + 1).time());
            double precision = Math.max(PRECISION, 4 * Math.ulp(least));
            if (least > precision && !collisions.isClear(from, motion, least - precision)) {
                for (double kept = 0; least - kept > precision; ) {
                    double middle = (kept + least) / 2;
                    if (collisions.isClear(from, motion, middle)) {
                        kept = middle;
                    } else {
                        least = middle;
                    }
                }
            }
        }
        return least;
    }

    static double of(FlightProblem problem, FlightTrajectory trajectory) {
        FlightQuery query = FlightQuery.of(problem);
        List<FlightSample> samples = trajectory.samples();
        double least = Double.POSITIVE_INFINITY;
        for (FlightSample sample : samples) {
            least = distance(query, sample.position(), sample.position(), least);
        }
        for (int i = 0; Double.isFinite(least) && i + 1 < samples.size(); i++) {
            double span = samples.get(i + 1).time() - samples.get(i).time();
            least = least(query, samples.get(i), span, least);
        }
        return Math.max(0, least - problem.robot().radius());
    }

    /** A curve is within |a|·t²/8 of its chord. A stretch that may come nearer than {@code known} is halved. */
    private static double least(FlightQuery query, FlightSample from, double span, double known) {
        FlightSample to = from.after(span);
        double sag = Math.max(from.acceleration().norm(), to.acceleration().norm()) * span * span / 8;
        double chord = distance(query, from.position(), to.position(), known + 2 * sag);
        double least = Math.min(known, chord + sag);
        if (chord - sag >= least - PRECISION) {
            return least;
        }
        return least(query, from.after(span / 2), span / 2, least(query, from, span / 2, least));
    }

    /** Returns how near a line of the centre comes to anything, up to a cap. */
    private static double distance(FlightQuery query, Vector3 from, Vector3 to, double cap) {
        double distance = query.solids().distance(from, to, cap);
        return query.problem().airspace().confine() == World.Confine.FOOTPRINT
                ? Math.min(distance, query.reach() - Math.max(query.outside(from), query.outside(to)))
                : distance;
    }
}
