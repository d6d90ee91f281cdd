package dev.wend.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VisitsAndTrafficVerifierTest {
    private static final Robot ROBOT = Robot.unicycle(Shape.circle(0, 0, 0.25), 1, 1);
    private static final Problem TRIP =
            Problem.of(World.of(new Bounds(-9, -9, 9, 9)), ROBOT, new Pose(0, 0, 0), new Pose(4, 0, 0));

    /** Two metres, a wait of one second, and two more. */
    private static final List<Sample> SAMPLES = List.of(at(0, 0, 1), at(2, 2, 0), at(3, 2, 1), at(5, 4, 0));

    private static Sample at(double time, double x, double speed) {
        return new Sample(time, new Pose(x, 0, 0), speed, 0, 0, 0);
    }

    private static String fault(Problem problem, Visit... visits) {
        return Verifier.verify(problem, new Trajectory(ROBOT.drive(), SAMPLES, List.of(visits)))
                        instanceof Verdict.Invalid invalid
                ? invalid.reason()
                : "";
    }

    private static Problem visiting(Via... vias) {
        return TRIP.withItinerary(Itinerary.inOrder(List.of(vias)));
    }

    private static Problem among(Shape shape, boolean vanishes, MovingObstacle.Keyframe... path) {
        return TRIP.withWorld(
                TRIP.world().withMoving(List.of(new MovingObstacle("it", shape, List.of(path), vanishes))));
    }

    @Test
    void eachRuleOfAVisitIsChecked() {
        Via stop = Via.at(2, 0);
        assertThat(fault(visiting(stop.withDwell(1).withHeading(0).withWindow(2, 2)), new Visit(0, 2)))
                .isEmpty();
        assertThat(fault(visiting(stop))).contains("do not list via[0]");
        assertThat(fault(visiting(stop), new Visit(1, 2))).contains("does not have");
        assertThat(fault(visiting(stop), new Visit(0, 2), new Visit(0, 3))).contains("listed before");
        assertThat(fault(visiting(stop), new Visit(0, 1.9))).contains("0.1 m from it");
        assertThat(fault(visiting(stop.withHeading(0.1)), new Visit(0, 2))).contains("from its heading");
        assertThat(fault(visiting(stop.withDwell(1.01)), new Visit(0, 2))).contains("does not wait");
        assertThat(fault(visiting(stop.withWindow(2.1, 9)), new Visit(0, 2))).contains("outside its window");
        assertThat(fault(visiting(stop, Via.at(1, 0)), new Visit(1, 1), new Visit(0, 2)))
                .contains("given order");
        assertThat(fault(visiting(stop, Via.at(1, 0)), new Visit(0, 2), new Visit(1, 1)))
                .contains("begins before");
        assertThat(fault(visiting(stop.withDwell(1), stop), new Visit(0, 2), new Visit(1, 2.5)))
                .contains("begins before");
    }

    /** Two discs on straight lines are nearest at a time that has a closed form. */
    @Property(tries = 300, seed = "18")
    void nothingSmallAndFastSlipsThrough(@ForAll long seed) {
        Random random = new Random(seed);
        double speed = Math.pow(10, random.nextDouble(1, 5));
        double time = random.nextDouble(0.5, 1.5);
        double ahead = random.nextDouble(-0.5, 0.5);
        double miss = Math.abs(ahead) * speed / Math.hypot(1, speed) - 0.251;
        Problem problem = among(
                Shape.circle(0, 0, 0.001),
                false,
                new MovingObstacle.Keyframe(time - 1, time + ahead, -speed, 0),
                new MovingObstacle.Keyframe(time + 1, time + ahead, speed, 0));
        assertThat(fault(problem).isEmpty()).isEqualTo(miss > 0);
    }

    @Test
    void anArmIsFollowedThroughItsTurn() {
        MovingObstacle.Keyframe along = new MovingObstacle.Keyframe(2.2, 2, 1, 0);
        MovingObstacle.Keyframe round = new MovingObstacle.Keyframe(2.3, 2, 1, Math.PI);
        assertThat(fault(among(Shape.box(1.51, 0.001), false, along, round)))
                .contains("meets the moving obstacle it at t = 2.2");
        assertThat(fault(among(Shape.box(1.49, 0.001), false, along, round))).isEmpty();
    }

    @Test
    void aTransientObstacleCountsOnlyWhileItExistsAndTheRobotStaysAtItsGoal() {
        Shape disc = Shape.circle(0, 0, 0.1);
        assertThat(fault(among(disc, true, new MovingObstacle.Keyframe(1, 2, 0, 0))))
                .isEmpty();
        assertThat(fault(among(disc, true, new MovingObstacle.Keyframe(2.5, 2, 0, 0))))
                .contains("t = 2.5");
        assertThat(fault(among(disc, false, new MovingObstacle.Keyframe(1, 2, 0, 0))))
                .contains("t = 1.65");
        assertThat(fault(among(
                        disc,
                        true,
                        new MovingObstacle.Keyframe(90, 4, -5, 0),
                        new MovingObstacle.Keyframe(99, 4, 5, 0))))
                .startsWith("standing at the goal");
    }
}
