package dev.wend.planners.internal.lidar;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.planners.internal.classical.DiscMethod;
import dev.wend.planners.internal.classical.DiscQuery;
import dev.wend.planners.internal.lidar.GatewaySearch.GatewayNode;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * LIDAR A* (Wang, 2020). It prepares nothing of the world and reads only what its scans reach, so after a change of the
 * map it replans simply by running again.
 */
public final class LidarAStar implements DiscMethod {
    private static final int MOST_SEQUENCES = 300; // of gateways to drive, before steering curves take over

    @Override
    public String name() {
        return "lidar-a-star";
    }

    @Override
    public DiscPath findPath(DiscQuery disc) {
        GatewayDetector detector = new GatewayDetector(disc);
        GatewaySearch search = new GatewaySearch(disc, detector);
        List<GatewayNode> first = search.sequence();
        List<GatewayNode> sequence = first;
        for (int tried = 0; tried < MOST_SEQUENCES && !sequence.isEmpty(); tried++) {
            GatewayFollower follower = new GatewayFollower(disc, detector);
            int reached = drive(follower, middles(disc, sequence), sequence);
            if (reached == sequence.size()) {
                Route route = follower.route();
                List<Point> path = route.poses().stream().map(Pose::position).toList();
                List<GatewayNode> driven = sequence;
                Consumer<PlanningRun> picture = run -> draw(run, search, driven, follower.inserted);
                return new DiscPath(path, disc.radius() / 4, Optional.of(route), "", Optional.empty(), picture);
            }
            search.abandon(sequence.get(reached));
            sequence = search.sequence();
        }
        List<Point> path = first.isEmpty() ? List.of() : middles(disc, first);
        String failure = "found no sequence of gateways to the goal";
        return new DiscPath(path, 0, Optional.empty(), failure, Optional.empty(), run -> {
            draw(run, search, first, List.of());
            if (run.best().isPresent()) {
                run.note("the steering policy of lidar-a-star could not drive this robot through the gateways,"
                        + " so steering curves join them");
            }
        });
    }

    private static List<Point> middles(DiscQuery disc, List<GatewayNode> sequence) {
        return Stream.concat(
                        Stream.of(disc.from().position()), sequence.stream().map(node -> node.gateway.middle()))
                .toList();
    }

    /** Returns how many nodes of the sequence the robot reaches. */
    private static int drive(GatewayFollower follower, List<Point> middles, List<GatewayNode> sequence) {
        int i = 0;
        while (i < sequence.size()
                && follower.reach(
                        middles.get(i), sequence.get(i).gateway, middles.get(Math.min(i + 2, sequence.size())))) {
            i++;
        }
        return i;
    }

    private static void draw(
            PlanningRun run, GatewaySearch search, List<GatewayNode> sequence, List<Gateway> inserted) {
        run.draw("closed gateways", search::marks);
        run.draw("scans", () -> GatewaySearch.outlines(sequence));
        List<Gateway> passed = sequence.stream()
                .filter(node -> !node.isGoal)
                .map(node -> node.gateway)
                .toList();
        run.draw("gateways", () -> Gateway.marks(passed));
        run.draw("intermediate gateways", () -> Gateway.marks(inserted));
    }
}
