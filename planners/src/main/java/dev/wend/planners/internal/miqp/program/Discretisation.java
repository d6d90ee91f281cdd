package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.internal.planning.Modes;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Robot;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;

/**
 * The discretisation of a program: what the problem fixes, and the rest chosen from the robot and the guides, the
 * trajectories that its branches follow.
 *
 * @param length the longest step that is allotted, in metres
 */
record Discretisation(double dt, int steps, double length, Modes modes) {
    private static final double STEP_REACHES = 1.5; // Of the body's reach: longer is cheaper, but fits fewer cells.
    private static final double REFINEMENT = 1.5; // Each level shortens the steps by this factor.
    private static final double DT_GROWTH = 1.05; // A fitted time step is at most 5% too long.
    private static final int MODES = 21; // Swingler's number; odd, so that one mode points straight ahead.
    private static final int FEWEST_STEPS = 10; // Fewer leave the program nothing to choose.
    private static final int USUAL_STEPS = 60; // A long route gets longer steps, to stay quick to solve.

    /** Chooses for the guides, of which the first is the best; each {@code level} above 0 is finer. */
    static Discretisation of(ProgramEndpoints endpoints, List<StepAllotment> guides, int level) {
        Query query = endpoints.query();
        Robot robot = query.robot();
        ProgramOptions options = query.problem().program();
        StepAllotment best = guides.get(0);
        double reach = query.body().reach();
        double usual = Math.max(STEP_REACHES * reach, best.length() / USUAL_STEPS);
        if (!RobotModel.of(robot.drive()).canSpin(robot.speed())) {
            usual = Math.min(
                    usual,
                    Math.max(StepAllotment.STEP_ANGLE * robot.speed().magnitude() / robot.topTurnRate(), reach / 4));
        }
        double length = usual / Math.pow(REFINEMENT, level);
        double natural = Math.max(
                length / robot.speed().magnitude(),
                robot.topTurnRate() == 0 ? 0 : StepAllotment.STEP_ANGLE / 2 / robot.topTurnRate() / (1 + level));
        double dt = options.dt().orElse(natural / StepAllotment.LOAD);
        int fewest = FEWEST_STEPS * (1 + level);
        if (options.dt().isEmpty() && (options.steps().isPresent() || best.stepsNeeded(dt, length) < fewest)) {
            dt = fitted(best, options.steps().orElse(fewest), dt);
        }
        // A robot that cannot wait must take the best guide's time, whatever the others need.
        int steps = robot.speed().contains(0) ? fewest : 1;
        for (StepAllotment guide : robot.speed().contains(0) ? guides : List.of(best)) {
            steps = Math.max(steps, guide.stepsNeeded(dt, length));
        }
        Modes modes = query.model().isHolonomic()
                ? Modes.HOLONOMIC
                : Modes.of(options.modes().orElse(MODES * (int) Math.pow(3, level)), endpoints.range());
        return new Discretisation(dt, options.steps().orElse(steps), length, modes);
    }

    /** Returns about the shortest time step with which the guide fits into so many steps. */
    private static double fitted(StepAllotment guide, int steps, double natural) {
        double dt = natural / 64;
        while (guide.stepsNeeded(dt, Double.POSITIVE_INFINITY) > steps && dt < 1000 * natural) {
            dt *= DT_GROWTH;
        }
        return dt < 1000 * natural ? dt : natural;
    }
}
