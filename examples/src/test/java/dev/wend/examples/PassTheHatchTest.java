package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formats.FlightFiles;
import dev.wend.model.PlanOptions;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightVerifier;
import dev.wend.model.flight.Placement;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.Flights;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PassTheHatchTest {
    @Test
    void noPointOfTheTableTopEverTouchesAnything() {
        List<Placement> path = PassTheHatch.path(PlanOptions.defaults().withTimeLimit(Duration.ofHours(1)))
                .orElseThrow();
        Vector3 size = PassTheHatch.TABLE_TOP.size();
        List<Vector3> points = IntStream.range(0, 17 * 11 * 2)
                .mapToObj(i -> new Vector3(
                        size.x() * (i % 17 / 16.0 - 0.5), size.y() * (i % 11 / 10.0 - 0.5), size.z() * (i % 2 - 0.5)))
                .toList();
        for (int leg = 1; leg < path.size(); leg++) {
            for (int step = 0; step <= 100; step++) {
                Placement at = path.get(leg - 1).towards(path.get(leg), step / 100.0);
                assertThat(points.stream()
                                .map(point -> at.position().plus(at.turn(point)))
                                .allMatch(PassTheHatchTest::isFree))
                        .isTrue();
            }
        }
        assertThat(path.get(path.size() - 1).position().x()).isEqualTo(4.8);
    }

    private static boolean isFree(Vector3 point) {
        return Geometry3d.distance(PassTheHatch.ROOM.bounds(), point) == 0
                && PassTheHatch.ROOM.obstacles().stream()
                        .allMatch(wall -> Geometry3d.distance((Solid.Box) wall, point) > 0);
    }

    @Test
    void theHangarExampleFlies() {
        FlightProblem problem = FlightFiles.read(Path.of("flight/hangar.yaml"));
        AtomicBoolean found = new AtomicBoolean();
        PlanOptions options =
                PlanOptions.defaults().withTimeLimit(Duration.ofHours(1)).withCancellation(found::get);
        FlightPlan plan = Flights.plan("miqp", problem, options, better -> found.set(true));
        assertThat(FlightVerifier.verify(problem, plan.trajectory()).isValid()).isTrue();
    }
}
