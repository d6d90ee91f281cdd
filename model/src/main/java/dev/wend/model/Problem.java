package dev.wend.model;

import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;

/** A request for a trajectory. */
public record Problem(
        World world,
        Robot robot,
        Start start,
        Goal goal,
        Tolerance tolerance,
        Objective objective,
        ProgramOptions program,
        Itinerary itinerary) {
    /** A state taken from a trajectory at its limits may exceed them by this much. */
    private static final double ROUNDING = 1e-9;

    /** The same for the limits on speed and turning together and on the hitch, which only the verifier's own slack holds it to. */
    private static final double COUPLED_ROUNDING = 1e-6;

    public Problem {
        requireHitch("start", start.pose().hitch(), robot);
        requireHitch("goal", goal.hitch().orElse(0), robot);
        if (start.sideways() != 0 && !RobotModel.of(robot.drive()).isHolonomic()) {
            throw new IllegalArgumentException(
                    "the start moves sideways, which only an omni robot can; leave that out");
        }
        if (Double.isFinite(robot.acceleration())) {
            requireWithin(
                    "speed",
                    start.sideways() == 0 ? start.speed() : Numbers.norm(start.speed(), start.sideways()),
                    robot.speed());
        }
        if (Double.isFinite(robot.drive().turnChange())) {
            requireWithin(
                    RobotModel.of(robot.drive()).names().turn(),
                    start.turn().orElse(0),
                    robot.drive().turn());
        }
        if (Double.isFinite(robot.acceleration())) {
            RobotModel model = RobotModel.of(robot.drive());
            double turn =
                    Double.isFinite(robot.drive().turnChange()) ? start.turn().orElse(0) : 0;
            CoupledLimits.of(robot)
                    .excess(model.motion(start.speed(), start.speed(), turn, turn, 1), 1, COUPLED_ROUNDING)
                    .ifPresent(fault -> {
                        throw new IllegalArgumentException(
                                "at the start " + fault + " so give a lower speed or less turning");
                    });
        }
    }

    /** Makes a problem without places to visit. */
    public Problem(
            World world,
            Robot robot,
            Start start,
            Goal goal,
            Tolerance tolerance,
            Objective objective,
            ProgramOptions program) {
        this(world, robot, start, goal, tolerance, objective, program, Itinerary.NONE);
    }

    /** Returns the problem of driving from rest between two poses in the least time. */
    public static Problem of(World world, Robot robot, Pose start, Pose goal) {
        return of(world, robot, Start.at(start), Goal.at(goal));
    }

    /** Returns the problem of reaching the goal in the least time, with the default tolerance. */
    public static Problem of(World world, Robot robot, Start start, Goal goal) {
        return new Problem(world, robot, start, goal, Tolerance.DEFAULT, Objective.TIME, ProgramOptions.AUTOMATIC);
    }

    /** Returns a copy in another world. */
    public Problem withWorld(World world) {
        return new Problem(world, robot, start, goal, tolerance, objective, program, itinerary);
    }

    /** Returns a copy with another start. */
    public Problem withStart(Start start) {
        return new Problem(world, robot, start, goal, tolerance, objective, program, itinerary);
    }

    /** Returns a copy with another goal. */
    public Problem withGoal(Goal goal) {
        return new Problem(world, robot, start, goal, tolerance, objective, program, itinerary);
    }

    /** Returns a copy with other places to visit on the way. */
    public Problem withItinerary(Itinerary itinerary) {
        return new Problem(world, robot, start, goal, tolerance, objective, program, itinerary);
    }

    /** Returns a copy with another tolerance. */
    public Problem withTolerance(Tolerance tolerance) {
        return new Problem(world, robot, start, goal, tolerance, objective, program, itinerary);
    }

    /** Returns a copy with another objective. */
    public Problem withObjective(Objective objective) {
        return new Problem(world, robot, start, goal, tolerance, objective, program, itinerary);
    }

    /** Returns a copy with another discretisation. */
    public Problem withProgram(ProgramOptions program) {
        return new Problem(world, robot, start, goal, tolerance, objective, program, itinerary);
    }

    private static void requireHitch(String end, double hitch, Robot robot) {
        Optional<Trailer> trailer = robot.drive().trailer();
        if (Math.abs(hitch)
                > trailer.map(it -> it.maxAngle() + COUPLED_ROUNDING).orElse(0.0)) {
            throw new IllegalArgumentException("the " + end + "'s hitch angle is " + Numbers.text(hitch)
                    + trailer.map(it -> "; give one within the trailer's limit of " + Numbers.text(it.maxAngle()))
                            .orElse(", but the robot has no trailer; leave it out"));
        }
    }

    private static void requireWithin(String what, double value, Range limits) {
        if (Math.abs(limits.clamp(value) - value) > ROUNDING) {
            throw new IllegalArgumentException("the start's " + what + " is " + Numbers.text(value)
                    + "; give one within the robot's limits, [" + Numbers.text(limits.min()) + ", "
                    + Numbers.text(limits.max()) + "]");
        }
    }
}
