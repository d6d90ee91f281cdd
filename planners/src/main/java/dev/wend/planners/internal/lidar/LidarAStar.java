package dev.wend.planners.internal.lidar;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.planners.internal.classical.DiscMethod;
import dev.wend.planners.internal.classical.Sketch;
import dev.wend.planners.internal.classical.Trip;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * LIDAR A* (Wang, 2020). It prepares nothing of the world and reads only what its scans reach, so after a change of the
 * map it replans simply by running again.
 */
public final class LidarAStar implements DiscMethod {
    private static final int MOST_SEQUENCES = 300;

    @Override
    public String name() {
        return "lidar-a-star";
    }

    @Override
    public Sketch sketch(Trip trip) {
        Scanner scanner = new Scanner(trip);
        GatewaySearch search = new GatewaySearch(trip, scanner);
        List<GatewaySearch.Node> first = search.sequence();
        List<GatewaySearch.Node> sequence = first;
        for (int tried = 0; tried < MOST_SEQUENCES && !sequence.isEmpty(); tried++) {
            Simulation simulation = new Simulation(trip, scanner);
            int reached = drive(simulation, middles(trip, sequence), sequence);
            if (reached == sequence.size()) {
                Route route = simulation.route();
                List<Point> path = route.poses().stream().map(Pose::position).toList();
                List<GatewaySearch.Node> driven = sequence;
                return new Sketch(
                        path,
                        trip.radius() / 4,
                        Optional.of(route),
                        "",
                        run -> draw(run, search, driven, simulation.inserted));
            }
            search.abandon(sequence.get(reached));
            sequence = search.sequence();
        }
        List<Point> path = first.isEmpty() ? List.of() : middles(trip, first);
        return new Sketch(path, 0, Optional.empty(), "found no sequence of gateways to the goal", run -> {
            draw(run, search, first, List.of());
            if (run.best().isPresent()) {
                run.note("the steering policy of lidar-a-star could not drive this robot through the gateways,"
                        + " so steering curves join them");
            }
        });
    }

    private static List<Point> middles(Trip trip, List<GatewaySearch.Node> sequence) {
        return Stream.concat(
                        Stream.of(trip.from().position()), sequence.stream().map(node -> node.gateway.middle()))
                .toList();
    }

    /** Returns how many nodes of the sequence the robot reaches. */
    private static int drive(Simulation simulation, List<Point> middles, List<GatewaySearch.Node> sequence) {
        int i = 0;
        while (i < sequence.size()
                && simulation.reach(
                        middles.get(i), sequence.get(i).gateway, middles.get(Math.min(i + 2, sequence.size())))) {
            i++;
        }
        return i;
    }

    private static void draw(
            PlanningRun run, GatewaySearch search, List<GatewaySearch.Node> sequence, List<Gateway> inserted) {
        run.draw("closed gateways", search::marks);
        run.draw(
                "scans",
                () -> sequence.stream()
                        .flatMap(node -> node.outlines().stream())
                        .toList());
        run.draw(
                "gateways",
                () -> sequence.stream()
                        .filter(node -> !node.isGoal)
                        .map(node -> node.gateway.mark())
                        .toList());
        run.draw(
                "intermediate gateways",
                () -> inserted.stream().map(Gateway::mark).toList());
    }
}
