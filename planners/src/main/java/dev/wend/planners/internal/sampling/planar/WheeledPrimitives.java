package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.sampling.primitives.Corner;
import dev.wend.planners.internal.sampling.primitives.CornerMotion;
import dev.wend.planners.internal.sampling.primitives.Course;
import dev.wend.planners.internal.sampling.primitives.Piece;
import dev.wend.planners.internal.sampling.primitives.Primitive;
import dev.wend.planners.internal.sampling.primitives.Straight;
import dev.wend.planners.internal.sampling.primitives.Transformation;
import dev.wend.planners.internal.sampling.primitives.Vehicle;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.List;

/**
 * Drives a route of lines and turns on the spot with Chen's primitives, bounded by the turn rate as in his section
 * 3.3.3. A corner's triangle must be free, and so must all that the footprint sweeps on its curve. The robot stops and
 * turns where it changes gear, where the turn is too sharp to gain from a curve, and where no triangle is free.
 */
public final class WheeledPrimitives {
    private static final double SHARPEST = 2;
    /** The share of the limits that corners are planned for; the rest covers {@link Interval#of}'s scaling. */
    private static final double RESERVE = 0.98;

    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Query query;
    private final ArcLimits limits;
    private final Collisions collisions;
    private final SignedDistance separation = new SignedDistance();
    private final List<Sample> samples;
    private double time;
    private Pose pose;

    private record Wheels(double topSpeed, double acceleration, double turnRate, double turnAcceleration)
            implements Vehicle {
        @Override
        public double acceleration(double[] direction) {
            return acceleration;
        }

        @Override
        public double cornerAcceleration(double[] direction, double angle) {
            return RESERVE * acceleration / Math.sin(angle / 2);
        }
    }

    private WheeledPrimitives(Query query, Trajectory leadIn) {
        this.query = query;
        limits = ArcLimits.of(query.robot());
        collisions = query.collisions();
        samples = new ArrayList<>(leadIn.samples());
        Sample last = samples.remove(samples.size() - 1);
        time = last.time();
        pose = last.pose();
    }

    /** Returns the lead-in, which ends at rest at the route's start, followed by the route. */
    public static Trajectory drive(Query query, Trajectory leadIn, Route route) {
        WheeledPrimitives wheels = new WheeledPrimitives(query, leadIn);
        Route merged = route.merged();
        List<Arc> arcs = merged.arcs();
        List<Pose> poses = merged.poses();
        int i = 0;
        while (i < arcs.size()) {
            int gear = (int) Math.signum(arcs.get(i).distance());
            if (gear == 0) {
                wheels.spin(arcs.get(i++).angle());
                continue;
            }
            List<double[]> line = new ArrayList<>();
            line.add(new double[] {poses.get(i).x(), poses.get(i).y()});
            while (i < arcs.size() && continues(arcs, i, gear)) {
                i++;
                line.add(new double[] {poses.get(i).x(), poses.get(i).y()});
            }
            wheels.follow(line, gear);
        }
        wheels.samples.add(new Sample(wheels.time, wheels.pose, 0, 0, 0, 0));
        return new Trajectory(query.robot().drive(), wheels.samples);
    }

    private static boolean continues(List<Arc> arcs, int i, int gear) {
        Arc arc = arcs.get(i);
        return arc.distance() == 0
                ? Math.abs(arc.angle()) <= SHARPEST
                        && i + 1 < arcs.size()
                        && arcs.get(i + 1).distance() * gear > 0
                : arc.distance() * gear > 0;
    }

    private void follow(List<double[]> line, int gear) {
        double turnRate = Math.min(limits.turnLimit(1), limits.turnLimit(-1));
        Vehicle vehicle = new Wheels(
                limits.speed(gear), limits.acceleration(), RESERVE * turnRate, RESERVE * limits.turnChange());
        Course course = new Transformation(vehicle, corner -> isFree(corner, gear)).of(line);
        for (Primitive primitive : course.primitives()) {
            if (primitive instanceof Straight straight) {
                double turn = Angles.wrap(heading(straight.direction(), gear) - pose.heading());
                if (Math.abs(turn) > 1e-7) {
                    spin(turn);
                }
                add(new Interval(straight.duration(), gear * straight.startSpeed(), gear * straight.endSpeed(), 0, 0));
            } else {
                Interval.of((CornerMotion) primitive, gear).forEach(this::add);
            }
        }
    }

    /** A turn on the spot is a straight primitive in the one dimension of the heading. */
    private void spin(double angle) {
        Vehicle vehicle = new Vehicle.Isotropic(limits.turnLimit(angle), limits.turnChange(), NONE, NONE, NONE);
        Course course =
                new Transformation(vehicle, corner -> false).of(List.of(new double[] {0}, new double[] {angle}));
        for (Piece piece : course.pieces()) {
            add(new Interval(piece.duration(), 0, 0, piece.velocity(0)[0], piece.velocity(piece.duration())[0]));
        }
    }

    private void add(Interval interval) {
        if (time + interval.seconds() > time) {
            samples.add(interval.sample(time, pose));
            time += interval.seconds();
            pose = interval.motion().apply(pose);
        }
    }

    private boolean isFree(Corner corner, int gear) {
        double[] a = corner.entry();
        double[] b = corner.apex();
        double[] c = corner.exit();
        ConvexPiece triangle = ConvexPiece.hull(new double[] {a[0], b[0], c[0]}, new double[] {a[1], b[1], c[1]}, 3, 0);
        if (query.scene()
                .anyNear(
                        triangle.minX,
                        triangle.minY,
                        triangle.maxX,
                        triangle.maxY,
                        obstacle -> separation.of(triangle, obstacle, 1e-9) <= 0)) {
            return false;
        }
        Pose at = new Pose(a[0], a[1], heading(corner.in(), gear));
        for (Interval interval : Interval.of(new CornerMotion(corner, corner.speedBound()), gear)) {
            if (!collisions.isClear(at, interval.motion(), query.margin() / 2)) {
                return false;
            }
            at = interval.motion().apply(at);
        }
        return true;
    }

    private static double heading(double[] direction, int gear) {
        return Math.atan2(gear * direction[1], gear * direction[0]);
    }
}
