package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The free poses where a search may begin and end.
 *
 * @param timings one for each departure; none if the start collides or no way of braking is clear
 * @param goals the goal itself first, if it is free; then other headings, and poses within the tolerance
 * @param margin the distance to keep from everything: the query's, unless every goal pose is closer than that
 */
record SearchEnds(List<RouteTiming> timings, List<Pose> goals, double margin) {
    private static final int DIRECTIONS = 16;
    private static final int MOST_NEAR = 8;

    private record Roomy(Pose pose, double gap) {}

    static SearchEnds of(Query query) {
        Collisions collisions = query.collisions();
        Goal goal = query.goal();
        double cap = query.body().reach() / 8;
        List<Roomy> found = new ArrayList<>();
        for (int count = DIRECTIONS; found.isEmpty() && count <= 32 * DIRECTIONS; count *= 32) {
            for (int i = 0; i < (goal.heading().isPresent() ? 1 : count); i++) {
                Pose pose = new Pose(goal.x(), goal.y(), goal.heading().orElse(Angles.FULL_TURN * i / count));
                add(found, collisions, pose, cap);
            }
        }
        if (found.isEmpty()
                || query.problem().tolerance().position() > query.body().reach() / 2) {
            List<Roomy> near = List.of();
            for (int rings = 1; near.isEmpty() && rings <= 9; rings *= 3) {
                near = near(query, collisions, rings, cap);
            }
            found.addAll(near);
        }
        double room = found.stream().mapToDouble(Roomy::gap).max().orElse(0);
        double margin = Math.min(query.margin(), room / 2);
        return new SearchEnds(
                collisions.isFree(query.start()) ? RouteTiming.alternatives(query) : List.of(),
                found.stream().filter(end -> end.gap > margin).map(Roomy::pose).toList(),
                margin);
    }

    List<Pose> departures() {
        return timings.stream().map(RouteTiming::departure).toList();
    }

    /** Returns the roomiest pose within the tolerance in each of several directions from the goal. */
    private static List<Roomy> near(Query query, Collisions collisions, int rings, double cap) {
        Goal goal = query.goal();
        Tolerance tolerance = query.problem().tolerance();
        double slack = goal.heading().isPresent() ? Math.min(Math.PI, 0.999 * tolerance.heading()) : Math.PI;
        int twists = slack > 0.3 ? 4 + rings : 1 + rings / 3;
        List<Roomy> best = new ArrayList<>();
        for (int sector = 0; sector < MOST_NEAR; sector++) {
            List<Roomy> found = new ArrayList<>();
            for (int i = 0; i < (rings + 1) * rings; i++) {
                int ring = rings - i / rings;
                double distance = 0.999 * tolerance.position() * ring / rings;
                double bearing = Angles.FULL_TURN * (sector + (double) (i % rings) / rings) / MOST_NEAR;
                for (int twist = 0; twist <= 2 * twists; twist++) {
                    int turn = twist % 2 == 0 ? twist / 2 : -(twist + 1) / 2;
                    Pose pose = new Pose(
                            goal.x() + distance * Math.cos(bearing),
                            goal.y() + distance * Math.sin(bearing),
                            goal.heading().orElse(0) + slack * turn / twists);
                    add(found, collisions, pose, cap);
                }
            }
            found.stream().max(Comparator.comparingDouble(Roomy::gap)).ifPresent(best::add);
        }
        best.sort(Comparator.comparingDouble(end -> -end.gap));
        return best;
    }

    private static void add(List<Roomy> found, Collisions collisions, Pose pose, double cap) {
        double gap = collisions.gap(pose.x(), pose.y(), pose.heading(), cap);
        if (gap > 0) {
            found.add(new Roomy(pose, gap));
        }
    }
}
