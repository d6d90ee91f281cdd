package dev.wend.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeavingClearanceTest {
    /** A disc drives along x from stop to stop. Its gap from the wall is x − 1, and its clearance is 1. */
    @ParameterizedTest
    @CsvSource({
        "true, 1.4 3, true",
        "true, 1.4 1.21 3, true",
        "false, 1.4 3, false",
        "true, 1.4 1.19 3, false",
        "true, 1.4 3 1.9 3, false",
        "true, 1.4 1.9, false",
        "true, 1.4, false",
        "true, 0.99 3, false",
        "true, 2.5 1.9 3, false"
    })
    void onlyTheWayOutMayBeInsideAndItKeepsHalfTheGap(boolean asked, String stops, boolean valid) {
        Robot robot = Robot.unicycle(Shape.circle(0, 0, 1), 1, 1).withClearance(1);
        List<Double> xs =
                List.of(stops.split(" ")).stream().map(Double::valueOf).toList();
        List<Sample> samples = new ArrayList<>();
        double time = 0;
        for (int i = 0; i < xs.size(); i++) {
            double move = xs.get(Math.min(i + 1, xs.size() - 1)) - xs.get(i);
            samples.add(new Sample(time, new Pose(xs.get(i), 0, 0), Math.signum(move), 0, 0, 0));
            time += Math.abs(move);
        }
        Problem problem = Problem.of(
                World.of(new Bounds(-9, -9, 9, 9), Shape.box(new Point(-1, 0), 2, 6, 0)),
                robot,
                Start.at(samples.get(0).pose()).withLeavesClearance(asked),
                Goal.at(xs.get(xs.size() - 1), 0));
        assertThat(Verifier.verify(problem, new Trajectory(robot.drive(), samples))
                        .isValid())
                .isEqualTo(valid);
    }
}
