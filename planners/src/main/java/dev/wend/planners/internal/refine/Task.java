package dev.wend.planners.internal.refine;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.Costs;
import dev.wend.model.internal.Query;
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
record Task(
        boolean freeFirstTurn,
        Goal goal,
        Tolerance tolerance,
        double lastSpeed,
        OptionalDouble lastTurn,
        Costs costs,
        boolean avoid,
        double comfort,
        Optional<Schedule> schedule) {

    /** Returns the query's own problem. */
    static Task of(Query query) {
        Problem problem = query.problem();

        boolean car = query.robot().drive() instanceof Drive.Car;
        return new Task(
                car && problem.start().turn().isEmpty(),
                query.goal(),
                problem.tolerance(),
                0,
                car ? OptionalDouble.empty() : OptionalDouble.of(0),
                Costs.ranking(problem),
                true,
                0,
                Optional.empty());
    }

    /** Returns the problem of reaching exactly this state. */
    static Task reaching(Sample last, Costs costs, boolean avoid) {
        return new Task(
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
    Task within(Sample last, boolean begins, boolean ends) {
        Task end = ends ? this : reaching(last, costs, avoid);
        return new Task(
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
    Task endingAnywhere(Query query) {
        Bounds bounds = query.scene().bounds();
        Tolerance any = new Tolerance(2 * (bounds.width() + bounds.height()), 0);
        Goal start = Goal.at(query.start().x(), query.start().y());
        return new Task(freeFirstTurn, start, any, lastSpeed, lastTurn, costs, avoid, comfort, schedule);
    }

    Task withComfort(double comfort) {
        return new Task(freeFirstTurn, goal, tolerance, lastSpeed, lastTurn, costs, avoid, comfort, schedule);
    }

    /** Returns the task of keeping a timetable as smoothly as may be, whatever the problem's objective. */
    Task following(Schedule timetable, double topTurnRate) {
        Costs smooth = new Costs(1, 0, 0, 0.02 / (topTurnRate * topTurnRate));
        return new Task(
                freeFirstTurn, goal, tolerance, lastSpeed, lastTurn, smooth, avoid, comfort, Optional.of(timetable));
    }
}
