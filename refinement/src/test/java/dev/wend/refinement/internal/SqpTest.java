package dev.wend.refinement.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Tolerance;
import dev.wend.model.Trailer;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A constraint and a cost that the module does not have, on a straight of 8 m at up to 2 m/s. */
class SqpTest {
    private static final Robot CART = Robot.unicycle(Shape.box(0.6, 0.4), 2, 1);
    private static final Query QUERY =
            Query.of(Problem.of(World.of(new Bounds(-9, -9, 9, 9)), CART, new Pose(-4, 0, 0), new Pose(4, 0, 0)));
    private static final StageModel ROBOT = StageModel.of(CART);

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
        Sqp sqp = new Sqp(
                problem,
                mesh.cut(new VisitSamples(guess, Map.of(), new BitSet()), 20, 1, 0)
                        .stages()
                        .toArray(double[][]::new),
                1,
                Deadline.NEVER);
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

    static Stream<Robot> robots() {
        Drive.Car car = new Drive.Car(1, Range.symmetric(1), Double.POSITIVE_INFINITY)
                .withTrailer(new Trailer(0.8, Shape.box(1, 1), 1));
        Drive steered = RobotModel.of(car).withTurnLimits(car.steering(), 1);
        Robot omni = Robot.omni(Shape.box(1, 1), 1, 1);
        return Stream.of(
                CART.withAcceleration(1),
                CART.withDrive(car),
                CART.withAcceleration(1).withDrive(steered),
                omni,
                omni.withAcceleration(1).withDrive(new Drive.Omni(Range.symmetric(1), 1)));
    }

    @ParameterizedTest
    @MethodSource("robots")
    void theJacobianOfAStageAgreesWithDifferences(Robot limits) {
        StageModel robot = StageModel.of(limits);
        Random random = new Random(4);
        double[][] rows = new double[robot.poseSize][robot.width];
        for (int trial = 0; trial < 40; trial++) {
            double[] z = random.doubles(robot.width, -0.3, 0.3).toArray();
            z[robot.drive] *= 3;
            z[robot.duration] = 1.2;
            double fraction = random.nextDouble(0.3, 1);
            robot.jacobian(z, robot.motion(z), fraction, rows);
            for (int i = 0; i < robot.width; i++) {
                double[] nudged = z.clone();
                nudged[i] += 1e-5;
                Pose before = robot.motion(z).advance(robot.pose(z), 0, fraction);
                Pose after = robot.motion(nudged).advance(robot.pose(nudged), 0, fraction);
                double[] changes = {
                    after.x() - before.x(),
                    after.y() - before.y(),
                    after.heading() - before.heading(),
                    after.hitch() - before.hitch()
                };
                for (int axis = 0; axis < robot.poseSize; axis++) {
                    assertThat(rows[axis][i]).isCloseTo(changes[axis] / 1e-5, within(5e-3));
                }
            }
        }
    }
}
