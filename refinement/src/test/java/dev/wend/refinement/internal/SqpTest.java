package dev.wend.refinement.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A constraint and a cost that the module does not have, on a straight of 8 m at up to 2 m/s. */
class SqpTest {
    private static final Robot CART = Robot.unicycle(Shape.box(0.6, 0.4), 2, 1);
    private static final Query QUERY =
            Query.of(Problem.of(World.of(new Bounds(-9, -9, 9, 9)), CART, new Pose(-4, 0, 0), new Pose(4, 0, 0)));
    private static final StageModel ROBOT = new StageModel(CART);

    private record SpeedLimit(double speed) implements PathConstraint {
        @Override
        public void evaluate(Iterate iterate, int k) {
            iterate.violate(k, excess(iterate, k), 0);
        }

        @Override
        public void linearise(Iterate iterate, int k, ConvexModel model) {
            double[] row = model.distanceRows[k].clone();
            row[ROBOT.duration] -= speed;
            model.addConstraint(k, k, row, 1, -excess(iterate, k));
        }

        private double excess(Iterate iterate, int k) {
            return iterate.motions[k].pace(0.5) - speed * iterate.stages[k][ROBOT.duration];
        }
    }

    /** The integral of the squared speed, times a weight. */
    private record Effort(double weight) implements CostTerm {
        @Override
        public double value(Iterate iterate, int k) {
            return of(iterate.stages[k]);
        }

        @Override
        public void linearise(Iterate iterate, int k, ConvexModel model) {
            double h = iterate.stages[k][ROBOT.duration];
            double speed = iterate.stages[k][ROBOT.drive] / h;
            double[] row = model.distanceRows[k].clone();
            row[ROBOT.duration] -= speed;
            model.qp.addSquare(k, row, 2 * weight / h, 2 * weight * speed);
            model.qp.addLinear(k, ROBOT.duration, weight * speed * speed);
        }

        @Override
        public double predicted(Iterate iterate, int k, ConvexModel model, double[][] next) {
            return of(next[k]);
        }

        private double of(double[] z) {
            return weight * z[ROBOT.drive] * z[ROBOT.drive] / z[ROBOT.duration];
        }
    }

    private static double duration(Consumer<Transcription> addition) {
        Trajectory guess = new Trajectory(
                CART.drive(),
                List.of(new Sample(0, QUERY.start(), 1, 0, 0, 0), new Sample(8, new Pose(4, 0, 0), 1, 0, 0, 0)));
        Transcription problem = new Transcription(
                QUERY,
                ROBOT,
                BoundaryConditions.of(QUERY, QUERY.goal(), new Tolerance(0, 0)),
                CostWeights.of(QUERY.problem()),
                guess);
        addition.accept(problem);
        Mesh mesh = new Mesh(ROBOT, QUERY.body(), false);
        Sqp sqp = new Sqp(problem, mesh.stages(guess, 20, 1, 0), 1, Deadline.NEVER);
        assertThat(sqp.optimise(60, 1e-7)).isTrue();
        assertThat(sqp.restoreFeasibility()).isTrue();
        return mesh.trajectory(sqp.current().stages).duration();
    }

    @Test
    void aPathConstraintHoldsAndCostsNothingWhereItDoesNotBind() {
        assertThat(duration(problem -> problem.constraints.add(new SpeedLimit(0.8))))
                .isCloseTo(10, within(1e-3));
        assertThat(duration(problem -> problem.constraints.add(new SpeedLimit(3))))
                .isCloseTo(4, within(1e-3));
    }

    /** T + w·L² / T is least at T = L·√w. */
    @Test
    void aCostTermIsTradedAgainstTime() {
        assertThat(duration(problem -> problem.costs.add(new Effort(2.25)))).isCloseTo(12, within(0.02));
    }
}
