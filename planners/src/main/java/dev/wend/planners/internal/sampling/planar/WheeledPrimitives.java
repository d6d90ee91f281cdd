package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.sampling.primitives.ConstantJerkPiece;
import dev.wend.planners.internal.sampling.primitives.Corner;
import dev.wend.planners.internal.sampling.primitives.CornerSmoothing;
import dev.wend.planners.internal.sampling.primitives.MotionLimits;
import dev.wend.planners.internal.sampling.primitives.Primitive;
import dev.wend.planners.internal.sampling.primitives.Primitive.CornerMotion;
import dev.wend.planners.internal.sampling.primitives.Primitive.StraightMotion;
import dev.wend.planners.internal.sampling.primitives.PrimitiveSequence;
import dev.wend.planners.internal.sampling.space.Vectors;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Drives a route of lines and turns on the spot with Chen's primitives, bounded by the turn rate as in his section
 * 3.3.3. A corner's triangle must be free, and so must all that the footprint sweeps on its curve. The robot stops and
 * turns where it changes gear, where the turn is too sharp to gain from a curve, and where no triangle is free.
 */
public final class WheeledPrimitives {
    private static final double SHARPEST = 2; // radians: a sharper curve gains little over a stop and a turn
    /** The share of the limits that corners are planned for; the rest covers {@link ControlInterval#of}'s scaling. */
    private static final double RESERVE = 0.98;

    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Query query;
    private final ArcLimits limits;
    private final Collisions collisions;
    private final SignedDistance separation = new SignedDistance();
    private final List<Sample> samples;
    private double time;
    private Pose pose;

    private record WheelLimits(double topSpeed, double acceleration, double turnRate, double turnAcceleration)
            implements MotionLimits {
        @Override
        public double acceleration(double[] direction) {
            return acceleration;
        }

        @Override
        public double cornerAcceleration(double[] direction, double angle) {
            return RESERVE * acceleration / Math.sin(angle / 2);
        }
    }

    private WheeledPrimitives(Query query, Trajectory braking) {
        this.query = query;
        limits = ArcLimits.of(query.robot());
        collisions = query.collisions();
        samples = new ArrayList<>(braking.samples());
        Sample last = samples.remove(samples.size() - 1);
        time = last.time();
        pose = last.pose();
    }

    /** Returns the braking, which ends at rest at the route's start, followed by the route. */
    public static Trajectory drive(Query query, Trajectory braking, Route route) {
        WheeledPrimitives wheels = new WheeledPrimitives(query, braking);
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
        MotionLimits vehicle = new WheelLimits(
                limits.speed(gear), limits.speedChange().least(), RESERVE * turnRate, RESERVE * limits.turnChange());
        CornerSmoothing transformation = new CornerSmoothing(vehicle, corner -> isFree(corner, gear));
        for (Primitive primitive : transformation.of(line).primitives()) {
            if (primitive instanceof StraightMotion straight) {
                double turn = Angles.wrap(heading(straight.direction(), gear) - pose.heading());
                if (Math.abs(turn) > 1e-7) {
                    spin(turn);
                }
                add(new ControlInterval(
                        straight.duration(), gear * straight.startSpeed(), gear * straight.endSpeed(), 0, 0));
            } else {
                ControlInterval.of((CornerMotion) primitive, gear).forEach(this::add);
            }
        }
    }

    /** A turn on the spot is a straight primitive in the one dimension of the heading. */
    private void spin(double angle) {
        MotionLimits vehicle =
                new MotionLimits.Isotropic(limits.turnLimit(angle), limits.turnChange(), NONE, NONE, NONE);
        PrimitiveSequence sequence =
                new CornerSmoothing(vehicle, corner -> false).of(List.of(new double[] {0}, new double[] {angle}));
        for (ConstantJerkPiece piece : sequence.pieces()) {
            add(new ControlInterval(piece.duration(), 0, 0, piece.velocity(0)[0], piece.velocity(piece.duration())[0]));
        }
    }

    private void add(ControlInterval interval) {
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
        Predicate<ConvexPiece> touches = obstacle -> separation.of(triangle, obstacle, 1e-9) <= 0;
        if (query.scene().anyNear(triangle.minX, triangle.minY, triangle.maxX, triangle.maxY, touches)) {
            return false;
        }
        Pose at = new Pose(a[0], a[1], heading(corner.in(), gear));
        for (ControlInterval interval : ControlInterval.of(new CornerMotion(corner, corner.speedBound()), gear)) {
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

    /** A span of a unicycle's trajectory in which the speed and the turn rate change steadily. */
    private record ControlInterval(double seconds, double fromSpeed, double toSpeed, double fromTurn, double toTurn) {
        private static final double STEP_ANGLE = 0.1; // radians per interval: the scaling then stays slight
        private static final int FEWEST_STEPS = 4; // for each piece, so that its ramp keeps its shape

        /**
         * Returns the controls that drive a corner motion in the plane, in a gear of ±1. They are sampled from the motion,
         * and then scaled by a fraction of a percent so that they end exactly at C, along BC.
         */
        static List<ControlInterval> of(CornerMotion motion, int gear) {
            Corner corner = motion.corner();
            List<ControlInterval> sampled = new ArrayList<>();
            double turned = 0;
            for (ConstantJerkPiece piece : motion.pieces()) {
                int steps = FEWEST_STEPS + (int) (corner.angle() / STEP_ANGLE * piece.duration() / motion.duration());
                double step = piece.duration() / steps;
                for (int i = 0; i < steps; i++) {
                    ControlInterval interval = new ControlInterval(
                            step,
                            gear * Vectors.norm(piece.velocity(i * step)),
                            gear * Vectors.norm(piece.velocity((i + 1) * step)),
                            turnRate(piece, i * step),
                            turnRate(piece, (i + 1) * step));
                    sampled.add(interval);
                    turned += step * (interval.fromTurn + interval.toTurn) / 2;
                }
            }
            double turning = turned == 0 ? 1 : corner.angle() / Math.abs(turned);
            Pose origin = new Pose(0, 0, 0);
            Pose reached = origin;
            for (ControlInterval interval : sampled) {
                reached = interval.scaled(1, turning).motion().apply(reached);
            }
            double scale = Vectors.distance(corner.entry(), corner.exit()) / reached.distanceTo(origin);
            sampled.replaceAll(interval -> interval.scaled(scale, turning / scale));
            return sampled;
        }

        Motion motion() {
            return Motion.UNICYCLE.motion(fromSpeed, toSpeed, fromTurn, toTurn, seconds);
        }

        Sample sample(double time, Pose pose) {
            return new Sample(
                    time, pose, fromSpeed, fromTurn, (toSpeed - fromSpeed) / seconds, (toTurn - fromTurn) / seconds);
        }

        private ControlInterval scaled(double time, double turn) {
            return new ControlInterval(time * seconds, fromSpeed, toSpeed, turn * fromTurn, turn * toTurn);
        }

        private static double turnRate(ConstantJerkPiece piece, double t) {
            double[] velocity = piece.velocity(t);
            double[] acceleration = piece.acceleration(t);
            return (velocity[0] * acceleration[1] - velocity[1] * acceleration[0]) / Vectors.dot(velocity, velocity);
        }
    }
}
