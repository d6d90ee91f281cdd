package dev.wend.planners.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteeringTest {
    private static final Pose ORIGIN = new Pose(0, 0, 0);
    private static final Shape DISC = new Shape.Circle(new Point(0, 0), 0.1);
    /** Turns on the unit circle at unit speed, so that cost is length. */
    private static final Robot CAR = Robot.car(DISC, 1, 1, Math.PI / 4);

    private static final Robot FORWARD_CAR = CAR.withSpeed(new Range(0, 1));

    @Test
    void matchesClosedForms() {
        assertThat(least(CAR, new Pose(-3, 0, 0))).isCloseTo(3, within(1e-9));
        assertThat(least(CAR, new Pose(0, 0, Math.PI))).isCloseTo(Math.PI, within(1e-9));
        assertThat(least(FORWARD_CAR, new Pose(0, 2, Math.PI))).isCloseTo(Math.PI, within(1e-9));
        assertThat(least(FORWARD_CAR, new Pose(0, 0, Math.PI))).isCloseTo(7 * Math.PI / 3, within(1e-9));
        assertThat(least(FORWARD_CAR, new Pose(-3, 0, 0))).isCloseTo(3 + 2 * Math.PI, within(1e-9));
        assertThat(least(Robot.unicycle(DISC, 1, 2), new Pose(0, 0, 1))).isCloseTo(0.5, within(1e-9));
    }

    /** A missing word shows as a random route that is shorter, or as a detour that beats the direct route. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void nothingIsShorter(boolean reverses) {
        SplittableRandom random = new SplittableRandom(2);
        Robot robot = reverses ? CAR : FORWARD_CAR;
        Steering steering = steering(robot);
        for (int i = 0; i < 3000; i++) {
            List<Arc> arcs = new ArrayList<>();
            for (int n = 1 + random.nextInt(5); n > 0; n--) {
                double distance = random.nextDouble(reverses ? -1.7 : 0, 1.7);
                arcs.add(new Arc(distance, distance * random.nextInt(-1, 2)));
            }
            Route route = new Route(ORIGIN, arcs);
            assertThat(least(steering, ORIGIN, route.end())).isLessThan(steering.cost(route) + 1e-6);
            Pose to = Robots.pose(random, 0, 4);
            Pose via = arcs.get(0).motion().advance(ORIGIN, 0, 0.2);
            assertThat(least(steering, ORIGIN, to))
                    .isLessThan(least(steering, ORIGIN, via) + least(steering, via, to) + 1e-6);
        }
    }

    @Test
    void usesAllFortyEightWords() {
        SplittableRandom random = new SplittableRandom(3);
        Steering steering = steering(CAR);
        Set<String> words = new HashSet<>();
        for (int i = 0; i < 3000; i++) {
            List<Route> routes = steering.between(ORIGIN, Robots.pose(random, 0, i % 2 == 0 ? 1 : 5));
            double least = steering.cost(routes.get(0));
            routes.stream()
                    .takeWhile(route -> steering.cost(route) < least + 1e-9)
                    .forEach(route -> words.add(route.arcs().stream()
                            .map(arc -> Math.signum(arc.distance()) + "/" + Math.signum(arc.angle()))
                            .collect(Collectors.joining(" "))));
        }
        // Four more, with three cusps, only ever tie with a word of the paper.
        assertThat(words).hasSize(48 + 4);
    }

    @Test
    void everyRouteArrivesAndTheCheapestComesFirst() {
        SplittableRandom random = new SplittableRandom(4);
        for (int i = 0; i < 600; i++) {
            Steering steering = steering(Robots.any(random));
            Pose from = Robots.pose(random, 0, 2);
            Pose to = i % 4 == 0
                    ? new Arc(random.nextInt(-1, 2), random.nextInt(-1, 2))
                            .motion()
                            .apply(from)
                    : Robots.pose(random, 0, 2);
            List<Route> routes = steering.between(from, to);
            assertThat(routes.stream().map(steering::cost).toList())
                    .isNotEmpty()
                    .isSorted();
            for (Route route : routes) {
                assertThat(route.end().distanceTo(to)).isLessThan(1e-7);
                assertThat(Angles.wrap(route.end().heading() - to.heading())).isCloseTo(0, within(1e-8));
            }
        }
    }

    @Test
    void theArctangentAgreesWithTheLibrary() {
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < 5000; i++) {
            double x = random.nextDouble(-1, 1);
            double y = random.nextDouble(-1, 1);
            assertThat(Arctangent.of(y, x)).isCloseTo(Math.atan2(y, x), within(2e-15));
            assertThat(Arctangent.ofCosine(x)).isCloseTo(Math.acos(x), within(2e-15));
        }
    }

    private static Steering steering(Robot robot) {
        return Steering.of(Query.of(Problem.of(World.of(new Bounds(-9, -9, 9, 9)), robot, ORIGIN, ORIGIN)));
    }

    private static double least(Robot robot, Pose to) {
        return least(steering(robot), ORIGIN, to);
    }

    private static double least(Steering steering, Pose from, Pose to) {
        return steering.cost(steering.between(from, to).get(0));
    }
}
