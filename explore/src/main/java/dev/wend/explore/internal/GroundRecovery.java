package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.steering.Arc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;

/** Creeps out by short arcs in either gear, and by turns on the spot if the robot can make them. */
final class GroundRecovery extends RecoverySearch<Trajectory, Pose, Arc> {
    private static final double LOCK_SHARE = 0.99; // of the steering limit, so that rounding stays within it

    /** The shortest change of a control, in seconds, which spans several commands of any driver. */
    private static final double MIN_RAMP = 0.2;

    private final Robot robot;
    private final RobotModel model;
    private final Body body;
    private final Scene scene;
    private final Collisions mapped;
    private final Sample first;

    /** The scene holds the occupied cells. The robot stands where the motion begins. */
    GroundRecovery(Robot robot, Scene scene, Trajectory rest) {
        super(scene.toLocal(rest.samples().get(0).pose()));
        this.robot = robot;
        model = RobotModel.of(robot.drive());
        this.scene = scene;
        body = new Body(robot.withClearance(0));
        mapped = new Collisions(scene, new Body(robot));
        first = rest.samples().get(0);
    }

    @Override
    Optional<Trajectory> find(LogOddsMap map, Scan scan, double margin) {
        ConvexPiece[] placed = body.scratch();
        body.place(placed, first.pose().x(), first.pose().y(), first.pose().heading());
        SignedDistance separation = new SignedDistance();
        ToDoubleFunction<Vector3> distance = point -> Arrays.stream(placed)
                .mapToDouble(piece -> separation.ofPoint(point.x(), point.y(), piece))
                .min()
                .orElseThrow();
        double range = (FURTHEST + 1.5) * body.reach() + robot.clearance() + margin;
        return new RecoveryObstacles(map, scan, distance)
                .about(GroundVehicle.position(first.pose()), range, robot.clearance(), margin)
                .flatMap(balls -> search(margin, safety(balls, range)))
                .map(this::drive);
    }

    /** The scenes are in coordinates whose origin is the robot's place, and that of the mapped scene. */
    private BiPredicate<Pose, Arc> safety(List<Solid.Sphere> balls, double range) {
        Pose at = first.pose();
        List<Shape> discs = balls.stream()
                .<Shape>map(
                        it -> Shape.circle(it.center().x() - at.x(), it.center().y() - at.y(), it.radius()))
                .toList();
        Collisions obstacles = new Collisions(
                new Scene(World.of(new Bounds(-range, -range, range, range)).withObstacles(discs)), body);
        Scene bare = new Scene(World.of(scene.bounds())
                .withConfine(scene.confinesFootprint() ? World.Confine.FOOTPRINT : World.Confine.ORIGIN));
        Collisions bounds = new Collisions(bare, new Body(robot));
        return (from, arc) -> after(from, arc).distanceTo(start) <= FURTHEST * body.reach()
                && bounds.isClear(bare.toLocal(from), arc.motion(), 0)
                && obstacles.isClear(
                        new Pose(from.x() - start.x(), from.y() - start.y(), from.heading()), arc.motion(), 0);
    }

    @Override
    List<Arc> steps() {
        List<Arc> arcs = new ArrayList<>();
        // Long and short arcs, in reaches, from straight to the sharpest: the gentle ones peel away from a wall.
        for (double share : new double[] {0.5, -0.5, 0.125, -0.125}) {
            for (double bend : new double[] {0, 1.0 / 64, 1.0 / 16, 0.25, 1}) {
                for (int side = bend == 0 ? 1 : -1; side <= 1; side += 2) {
                    double distance = share * body.reach();
                    arcs.add(new Arc(distance, distance * bend * sharpest(side)));
                }
            }
            arcs.add(new Arc(0, share / 2));
        }
        return arcs.stream()
                .filter(arc -> Double.isFinite(ramp(arc.distance(), arc.angle())))
                .toList();
    }

    /** Returns the largest curvature that is used to the left (1) or the right (-1), in 1/m. */
    private double sharpest(int side) {
        Range turn = robot.drive().turn();
        return model.curvatures().isPresent()
                ? model.turnRateBySpeed(LOCK_SHARE * (side > 0 ? turn.max() : turn.min()))
                : side / body.reach();
    }

    @Override
    Pose after(Pose place, Arc step) {
        return step.motion().apply(place);
    }

    @Override
    double room(Pose place, double cap) {
        return mapped.obstacleGap(place, cap);
    }

    @Override
    Object key(Pose place) {
        // Finer than the shortest step, so that no step leads back to its own place.
        double spacing = body.reach() / 32;
        return List.of(
                Math.round(place.x() / spacing), Math.round(place.y() / spacing), Math.round(place.heading() * 128));
    }

    /** Returns the seconds in which the robot speeds up over half an arc, or infinity if it cannot take that arc. */
    private double ramp(double distance, double angle) {
        double moving = Math.max(
                ramp(distance, robot.speed(), SpeedChange.of(robot).least()),
                CoupledLimits.of(robot).seconds(distance, angle) / LIMIT_SHARE);
        if (model.curvatures().isPresent()) {
            return distance == 0 ? Double.POSITIVE_INFINITY : moving;
        }
        return Math.max(moving, ramp(angle, robot.drive().turn(), robot.drive().turnChange()));
    }

    private static double ramp(double amount, Range rates, double change) {
        double top = LIMIT_SHARE * Math.max(0, amount > 0 ? rates.max() : -rates.min());
        return amount == 0 ? 0 : Math.max(Math.abs(amount) / top, Math.sqrt(Math.abs(amount) / (LIMIT_SHARE * change)));
    }

    private Trajectory drive(List<Stride<Arc>> strides) {
        List<Sample> samples = new ArrayList<>();
        Sample at = new Sample(0, first.pose(), 0, model.atRest(first.turn()), 0, 0);
        for (Stride<Arc> stride : strides) {
            double distance = stride.count() * stride.step().distance();
            double angle = stride.count() * stride.step().angle();
            double ramp = Math.max(MIN_RAMP, ramp(distance, angle));
            double turning = angle / (ramp * ramp);
            if (model.steersAtRest()) {
                double change = model.turnOnArc(distance, angle, ramp) - at.turn();
                double span =
                        Math.max(MIN_RAMP, Math.abs(change) / robot.drive().turnChange());
                at = hold(samples, at, 0, change / span, span);
                turning = 0;
            }
            at = hold(samples, at, distance / (ramp * ramp), turning, ramp);
            at = hold(samples, at, -distance / (ramp * ramp), -turning, ramp);
        }
        samples.add(at);
        return new Trajectory(robot.drive(), samples);
    }

    /** Appends a sample with these rates, and returns the state after a span. */
    private Sample hold(List<Sample> samples, Sample at, double acceleration, double turnChange, double span) {
        Sample sample = new Sample(at.time(), at.pose(), at.speed(), at.turn(), acceleration, turnChange);
        samples.add(sample);
        double time = at.time() + span;
        Pose pose = Motion.between(robot.drive(), sample, time).apply(at.pose());
        return new Sample(time, pose, at.speed() + acceleration * span, at.turn() + turnChange * span, 0, 0);
    }
}
