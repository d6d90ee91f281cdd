package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParkingTest {
    private static final Robot CAR = new Robot(
            Shape.box(new Point(1.3, 0), 4.4, 1.8, 0),
            0,
            Range.symmetric(2),
            1,
            new Drive.Car(2.6, Range.symmetric(0.7), 0.6));

    /** A gap at the kerb that is 1.1 m longer than the car, and a bay that is 30 cm wider, met from the side. */
    static Stream<Problem> places() {
        Bounds lot = new Bounds(-12, -6, 12, 9);
        World kerb = World.of(
                lot,
                Shape.box(new Point(0, -2.2), 24, 2, 0),
                Shape.box(new Point(-5.45, 0), 8, 2, 0),
                Shape.box(new Point(8.05, 0), 8, 2, 0));
        World bay = World.of(lot, Shape.box(new Point(-6.05, -3), 10, 6, 0), Shape.box(new Point(6.05, -3), 10, 6, 0));
        return Stream.of(
                Problem.of(kerb, CAR, new Pose(-7, 3, 0), new Pose(0, 0, 0)),
                Problem.of(bay, CAR, new Pose(-6, 1.6, 0), new Pose(0, -4.5, Math.PI / 2)));
    }

    @ParameterizedTest
    @MethodSource("places")
    void withoutAWarmStartACarParksNearlyAsQuickly(Problem problem) {
        Plan.Solved cold = (Plan.Solved) Plans.plan(problem, Plans.COLD);
        assertThat(cold.source()).isIn("miqp", "tree");
        assertThat(cold.trajectory().duration())
                .isLessThan(1.25 * Plans.solve(problem).duration());
    }
}
