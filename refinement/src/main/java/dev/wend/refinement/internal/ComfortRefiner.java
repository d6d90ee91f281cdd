package dev.wend.refinement.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import java.util.Optional;

/** Refines a valid trajectory once more, to a local optimum of the objective and of a {@link Comfort} together. */
public final class ComfortRefiner {
    /** The most rounds, without a preferred clearance and with one, and how firmly that is kept. */
    private static final int ROUNDS = 2;

    private static final int ROOM_ROUNDS = 4;
    private static final double ROOM_FIRMNESS = 10;
    private static final Refiner.Effort EFFORT = Refiner.Effort.POLISH;

    private ComfortRefiner() {}

    /** Returns the last valid trajectory that a round came to, in the query's local frame. */
    public static Optional<Trajectory> refine(Query query, Trajectory valid, Comfort comfort, Deadline deadline) {
        BoundaryConditions boundary = Refiner.boundaryOf(query);
        Refiner refiner = new Refiner(query, comfort.endsStraight() ? boundary.endingStraight() : boundary);
        Optional<Trajectory> refined = Optional.empty();
        Trajectory latest = valid;
        for (int round = 0; round < (comfort.room() > 0 ? ROOM_ROUNDS : ROUNDS) && !deadline.hasPassed(); round++) {
            Transcription problem =
                    refiner.transcribe(latest, CostWeights.ranking(query.problem()), comfort.room(), ROOM_FIRMNESS);
            addVariations(problem, comfort);
            Sqp sqp = refiner.begin(problem, latest, EFFORT, 1, deadline);
            boolean converged = sqp.optimise(EFFORT.iterations, EFFORT.tolerance);
            boolean feasible = sqp.restoreFeasibility();
            latest = sqp.trajectory(refiner.mesh);
            if (feasible && refiner.isClear(latest)) {
                refined = Optional.of(latest);
                if (converged && (comfort.room() == 0 || round > 0)) {
                    break;
                }
            }
        }
        return refined;
    }

    private static void addVariations(Transcription problem, Comfort comfort) {
        StageModel robot = problem.robot;
        if (robot.turn >= 0) {
            problem.costs.add(new VariationCost(comfort.perTurnChange(), robot.steer));
        }
        for (int state : new int[] {robot.speed, robot.sideways}) {
            if (state >= 0 && comfort.perSpeedChange() > 0) {
                problem.costs.add(new VariationCost(comfort.perSpeedChange(), robot.changeOf(state)));
            }
        }
    }
}
