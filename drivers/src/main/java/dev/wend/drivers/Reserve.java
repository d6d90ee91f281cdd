package dev.wend.drivers;

import dev.wend.drivers.internal.Poses;
import dev.wend.drivers.internal.tracking.CommandLimits;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.Trailer;
import dev.wend.model.WheelLimit;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * What planning leaves for the tracker. A plan at the limits has nothing left to make up for slip, and one that grazes
 * obstacles has no room for error.
 *
 * @param share of every limit, from 0 to below 1
 * @param clearance in metres, on top of the robot's own
 * @param heading an error in radians: the clearance is at least what it swings the robot's furthest corner by
 */
public record Reserve(double share, double clearance, double heading) {
    /** A quarter of the limits, and 5 cm or 0.025 rad: the latter gives a passenger car about 10 cm. */
    public static final Reserve DEFAULT = new Reserve(0.25, 0.05, 0.025);

    /** How much of the room at the start or the goal may be reserved: the robot has to manoeuvre in the rest. */
    private static final double MAX_SHARE_OF_ROOM = 0.5;

    /** A goal without a heading is tried every 5°. Missing its roomiest heading only reserves less. */
    private static final int GOAL_HEADINGS = 72;

    public Reserve {
        if (!(share >= 0 && share < 1)) {
            throw new IllegalArgumentException(
                    "the reserved share is " + Numbers.text(share) + "; give one from 0 to below 1, such as 0.25");
        }
        Numbers.requireNotNegative("the reserved clearance", clearance);
        Numbers.requireNotNegative("the reserved heading error", heading);
    }

    /** Reserves the same clearance for a robot of any size. */
    public Reserve(double share, double clearance) {
        this(share, clearance, 0);
    }

    /**
     * Returns the problem to plan. Whatever solves it solves the given one too, which is the one to drive with. The
     * limits still hold the start's speed and turn, and the clearance is at most half the room at either end and at each via.
     */
    public Problem apply(Problem problem) {
        Robot robot = problem.robot();
        Start start = problem.start();
        double wanted = Math.max(clearance, heading * lever(new Body(robot)));
        double cap = wanted / MAX_SHARE_OF_ROOM + 1e-9;
        Scene scene = new Scene(problem.world());
        double gap = Stream.concat(
                        Stream.of(problem), problem.itinerary().vias().stream().map(via -> Vias.tripTo(problem, via)))
                .mapToDouble(trip -> Poses.endGap(trip, scene, GOAL_HEADINGS, cap))
                .min()
                .orElseThrow();
        double room = reserved(gap, wanted);
        double kept = 1 - share;
        double turnChange = robot.drive().turnChange();
        Range turn = narrow(robot.drive().turn());
        turn = Double.isFinite(turnChange)
                ? CommandLimits.including(turn, start.turn().orElse(0))
                : turn;
        Range speed = narrow(robot.speed());
        // The coupled limits still hold the start, and leave a robot with a least speed its share of turning.
        CoupledLimits coupled = CoupledLimits.of(robot);
        double turnRate = RobotModel.of(robot.drive())
                .turnRate(start.speed(), start.turn().orElse(0));
        double lateral = Numbers.clamp(Math.abs(start.speed() * turnRate), kept * coupled.lateral(), coupled.lateral());
        double wheelShare = Numbers.clamp(
                coupled.wheelSeconds(start.speed(), turnRate),
                kept + share * coupled.wheelSeconds(speed.clamp(0), 0),
                1);
        Robot derated = new Robot(
                robot.footprint(),
                robot.clearance() + room,
                Double.isFinite(robot.acceleration()) ? holdingTheStart(speed, problem) : speed,
                robot.acceleration() * kept,
                withLessHitch(RobotModel.of(robot.drive()).withTurnLimits(turn, turnChange * kept), problem),
                robot.deceleration().stream().map(limit -> limit * kept).findFirst(),
                lateral,
                robot.wheels().map(wheels -> new WheelLimit(wheels.track(), wheels.speed() * wheelShare)));
        World world = inset(problem, room);
        if (!world.zones().isEmpty()) {
            world = world.withZones(world.zones().stream()
                    .map(zone -> new Zone(
                            zone.shape(),
                            Numbers.clamp(
                                    Numbers.norm(start.speed(), start.sideways()), kept * zone.speed(), zone.speed())))
                    .toList());
        }
        Goal goal = problem.goal();
        return new Problem(
                world,
                derated,
                start,
                goal,
                problem.tolerance(),
                problem.objective(),
                problem.program(),
                problem.itinerary());
    }

    /** The same for a flight. The share is taken of the speed, the jerk, the tilt's tangent and the thrust beyond a hover. */
    public FlightProblem apply(FlightProblem problem) {
        FlightQuery query = FlightQuery.of(problem);
        double cap = clearance / MAX_SHARE_OF_ROOM + FlightQuery.TOUCH;
        Solid.Box ends = Geometry3d.span(problem.start(), problem.goal());
        double least = Math.min(
                query.gap(problem.start(), problem.start(), cap), query.gap(problem.goal(), problem.goal(), cap));
        double room = reserved(least, clearance);
        Quadrotor robot = problem.robot();
        double kept = 1 - share;
        double weight = robot.mass() * Quadrotor.GRAVITY;
        Quadrotor derated = new Quadrotor(
                robot.radius(),
                robot.mass(),
                new Range(
                        weight + kept * (robot.thrust().min() - weight),
                        weight + kept * (robot.thrust().max() - weight)),
                Math.atan(kept * Math.tan(robot.tilt())),
                kept * robot.speed(),
                robot.clearance() + room,
                kept * robot.jerk());
        // A side of the bounds that an end is near, such as the floor, gives back what that end needs of the clearance.
        Airspace airspace = problem.airspace();
        double given = airspace.confine() == World.Confine.FOOTPRINT ? room : 0;
        Solid.Box centres = query.room();
        Vector3 below = Vector3.of(
                i -> Numbers.clamp(given - ends.min().get(i) + centres.min().get(i), 0, given));
        Vector3 above = Vector3.of(
                i -> Numbers.clamp(given - centres.max().get(i) + ends.max().get(i), 0, given));
        Solid.Box outer = airspace.bounds();
        Solid.Box bounds = new Solid.Box(outer.min().minus(below), outer.max().plus(above));
        Airspace wider = new Airspace(bounds, airspace.confine(), airspace.obstacles());
        return new FlightProblem(
                wider, derated, problem.start(), problem.goal(), problem.tolerance(), problem.program());
    }

    private static double lever(Body body) {
        return Math.max(body.lever(), body.trailer().map(Body::lever).orElse(0.0));
    }

    private static Range holdingTheStart(Range speeds, Problem problem) {
        Start start = problem.start();
        return RobotModel.of(problem.robot().drive()).isHolonomic()
                ? Range.symmetric(Math.max(speeds.max(), Numbers.norm(start.speed(), start.sideways())))
                : CommandLimits.including(speeds, start.speed());
    }

    /** A trailer's limit still holds its angles at both ends. */
    private Drive withLessHitch(Drive drive, Problem problem) {
        double ends = Math.max(
                Math.abs(problem.start().pose().hitch()),
                Math.abs(problem.goal().hitch().orElse(0)));
        double most = drive.trailer().map(Trailer::maxAngle).orElse(0.0);
        return RobotModel.of(drive).withHitchLimit(Numbers.clamp(ends, (1 - share) * most, most));
    }

    /** A minimum speed stays as it is: raising it would widen every turn. */
    private Range narrow(Range range) {
        return new Range(range.clamp(range.min() * (1 - share)), range.clamp(range.max() * (1 - share)));
    }

    /** Returns the wanted clearance, or less if an end of the trip has only a small gap. */
    private static double reserved(double gap, double wanted) {
        return Numbers.clamp(gap * MAX_SHARE_OF_ROOM, 0, wanted);
    }

    /** Bounds that confine only the origin take no notice of the clearance, so they are drawn in instead. */
    private static World inset(Problem problem, double room) {
        World world = problem.world();
        if (world.confine() == World.Confine.FOOTPRINT) {
            return world;
        }
        Bounds bounds = world.bounds();
        Goal goal = problem.goal();
        List<Point> places = new ArrayList<>(List.of(problem.start().pose().position(), new Point(goal.x(), goal.y())));
        problem.itinerary().vias().forEach(via -> places.add(new Point(via.x(), via.y())));
        DoubleSummaryStatistics xs = places.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics ys = places.stream().mapToDouble(Point::y).summaryStatistics();
        return world.withBounds(new Bounds(
                bounds.minX() + part(xs.getMin() - bounds.minX(), bounds.width(), room),
                bounds.minY() + part(ys.getMin() - bounds.minY(), bounds.height(), room),
                bounds.maxX() - part(bounds.maxX() - xs.getMax(), bounds.width(), room),
                bounds.maxY() - part(bounds.maxY() - ys.getMax(), bounds.height(), room)));
    }

    private static double part(double gap, double extent, double room) {
        return reserved(gap, Math.min(room, extent / 4));
    }
}
