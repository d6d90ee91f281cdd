package dev.wend.refinement.internal;

import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An optimal-control problem with free final time. The first state is the guess's, and speeds and turning controls
 * bind only where the robot limits their rates.
 *
 * @param freeFirstTurn whether the turning control may begin anywhere
 * @param lastTurn where it must end, if anywhere
 * @param avoid whether obstacles and borders count
 * @param comfort the distance in metres within which nearness to an obstacle costs something; usually 0
 * @param schedule a timetable to keep, if the time is not free
 */
record OptimalControlProblem(
        boolean freeFirstTurn,
        Goal goal,
        Tolerance tolerance,
        double lastSpeed,
        OptionalDouble lastTurn,
        CostWeights costs,
        boolean avoid,
        double comfort,
        Optional<Timetable> schedule) {

    /** Returns the query's own problem. */
    static OptimalControlProblem of(Query query) {
        Problem problem = query.problem();

        boolean steersAtRest = RobotModel.of(query.robot().drive()).steersAtRest();
        return new OptimalControlProblem(
                steersAtRest && problem.start().turn().isEmpty(),
                query.goal(),
                problem.tolerance(),
                0,
                steersAtRest ? OptionalDouble.empty() : OptionalDouble.of(0),
                CostWeights.ranking(problem),
                true,
                0,
                Optional.empty());
    }

    /** Returns the problem of reaching exactly this state. */
    static OptimalControlProblem reaching(Sample last, CostWeights costs, boolean avoid) {
        return new OptimalControlProblem(
                false,
                Goal.at(last.pose()),
                new Tolerance(0, 0),
                last.speed(),
                OptionalDouble.of(last.turn()),
                costs,
                avoid,
                0,
                Optional.empty());
    }

    /** Returns the task of a part of a trajectory: an end of it that is not an end of the whole is held. */
    OptimalControlProblem within(Sample last, boolean begins, boolean ends) {
        OptimalControlProblem end = ends ? this : reaching(last, costs, avoid);
        return new OptimalControlProblem(
                begins && freeFirstTurn,
                end.goal,
                end.tolerance,
                end.lastSpeed,
                end.lastTurn,
                costs,
                avoid,
                comfort,
                schedule);
    }

    /** Returns the task with a goal that holds every pose within the bounds. */
    OptimalControlProblem endingAnywhere(Query query) {
        Bounds bounds = query.scene().bounds();
        Tolerance any = new Tolerance(2 * (bounds.width() + bounds.height()), 0);
        Goal start = Goal.at(query.start().x(), query.start().y());
        return new OptimalControlProblem(
                freeFirstTurn, start, any, lastSpeed, lastTurn, costs, avoid, comfort, schedule);
    }

    OptimalControlProblem withComfort(double comfort) {
        return new OptimalControlProblem(
                freeFirstTurn, goal, tolerance, lastSpeed, lastTurn, costs, avoid, comfort, schedule);
    }

    /** Returns the task of keeping a timetable as smoothly as may be, whatever the problem's objective. */
    OptimalControlProblem following(Timetable timetable, double topTurnRate) {
        CostWeights smooth = new CostWeights(1, 0, 0, 0.02 / (topTurnRate * topTurnRate));
        return new OptimalControlProblem(
                freeFirstTurn, goal, tolerance, lastSpeed, lastTurn, smooth, avoid, comfort, Optional.of(timetable));
    }
}
