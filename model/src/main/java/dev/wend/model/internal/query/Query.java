package dev.wend.model.internal.query;

import dev.wend.model.Goal;
import dev.wend.model.Itinerary;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.Via;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.Traffic;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;

/**
 * A problem in its scene's local frame, in which all planners work. Immutable.
 *
 * @param margin the distance in metres that planners keep beyond the clearance, against rounding: half a millimetre,
 *     or less if the robot is tiny, or the start or the goal is that close to something
 */
public record Query(Problem problem, Scene scene, Body body, Pose start, Goal goal, double margin, Traffic traffic) {
    /** Far above the integrator's error and too little to cost time; and its limit for a robot of under 20 cm. */
    private static final double MARGIN = 5e-4;

    private static final double MARGINS_PER_REACH = 400;

    /** Returns the margin of a body that has room at both ends, in metres. */
    public static double fullMargin(Body body) {
        return Math.min(MARGIN, body.reach() / MARGINS_PER_REACH);
    }

    /** Moves a problem into the frame of its world's scene. */
    public static Query of(Problem given, Scene scene) {
        Problem problem = withReachableHeading(given);
        Body body = new Body(problem.robot());
        Pose start = scene.toLocal(problem.start().pose());
        Goal far = problem.goal();
        Goal goal =
                new Goal(far.x() - scene.origin().x(), far.y() - scene.origin().y(), far.heading(), far.hitch());
        Collisions collisions = new Collisions(scene, body);
        double room = collisions.gap(start, 2 * fullMargin(body));
        if (goal.heading().isPresent()) {
            double atGoal = collisions.gap(Goals.pose(goal, 0), 2 * fullMargin(body));
            room = atGoal > 0 ? Math.min(room, atGoal) : room;
        }
        return new Query(
                problem,
                scene,
                body,
                start,
                goal,
                Math.max(0, room / 2),
                new Traffic(problem.world().moving(), scene.origin()));
    }

    /** For a robot that cannot turn, a goal or a via that admits the start's heading is one with exactly that heading. */
    private static Problem withReachableHeading(Problem problem) {
        Goal goal = problem.goal();
        double heading = problem.start().pose().heading();
        if (problem.robot().topTurnRate() > 0
                || Goals.twist(goal, heading) > problem.tolerance().heading()) {
            return problem;
        }
        List<Via> vias = problem.itinerary().vias().stream()
                .map(via -> Goals.twist(Vias.goal(via), heading)
                                <= problem.tolerance().heading()
                        ? via.withHeading(heading)
                        : via)
                .toList();
        return problem.withItinerary(new Itinerary(vias, problem.itinerary().order()))
                .withGoal(Goal.at(new Pose(goal.x(), goal.y(), heading)))
                .withTolerance(new Tolerance(problem.tolerance().position(), 0));
    }

    /** Prepares the problem's world anew. */
    public static Query of(Problem problem) {
        return of(problem, new Scene(problem.world()));
    }

    public RobotModel model() {
        return RobotModel.of(robot().drive());
    }

    public Robot robot() {
        return problem.robot();
    }

    /** Returns a new checker for one thread. */
    public Collisions collisions() {
        return new Collisions(scene, body);
    }

    /** Returns a new checker of the moving obstacles, for one thread. */
    public TrafficSweep trafficSweep() {
        return new TrafficSweep(traffic, body);
    }

    /** Returns a place of the itinerary in the local frame. */
    public Via via(int index) {
        Via far = problem.itinerary().vias().get(index);
        return new Via(
                far.x() - scene.origin().x(),
                far.y() - scene.origin().y(),
                far.heading(),
                far.within(),
                far.dwell(),
                far.window());
    }

    /** Returns a local trajectory in world coordinates. */
    public Trajectory toWorld(Trajectory local) {
        return new Trajectory(
                local.drive(),
                local.samples().stream()
                        .map(sample -> Trajectories.withPose(sample, scene.toWorld(sample.pose())))
                        .toList(),
                local.visits());
    }

    /** Returns a trajectory in world coordinates in the local frame, for this robot's drive. */
    public Trajectory toLocal(Trajectory world) {
        return new Trajectory(
                robot().drive(),
                world.samples().stream()
                        .map(sample -> Trajectories.withPose(sample, scene.toLocal(sample.pose())))
                        .toList(),
                world.visits());
    }

    /** Spells a local position in world coordinates, for a message. */
    public String place(double x, double y) {
        return Numbers.place(x + scene.origin().x(), y + scene.origin().y());
    }
}
