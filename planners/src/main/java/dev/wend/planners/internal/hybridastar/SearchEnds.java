package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Goals;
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
    private static final int DIRECTIONS = 16; // headings tried at a goal without one; 32 times more if none fits
    private static final int MOST_NEAR = 8; // poses within the tolerance, one for each sector; each is a root
    private static final double INSIDE = 0.999; // of a tolerance, so that rounding leaves the end within it
    private static final double WIDE_TOLERANCE = 0.3; // radians: a wider tolerance is sampled at more headings

    private record FreePose(Pose pose, double gap) {}

    static SearchEnds of(Query query) {
        Collisions collisions = query.collisions();
        Goal goal = query.goal();
        double cap = query.body().reach() / 8;
        List<FreePose> found = new ArrayList<>();
        for (int count = DIRECTIONS; found.isEmpty() && count <= 32 * DIRECTIONS; count *= 32) {
            for (int i = 0; i < (goal.heading().isPresent() ? 1 : count); i++) {
                Pose pose = Goals.pose(goal, Angles.FULL_TURN * i / count);
                Goals.hitches(goal, query.robot()).forEach(hitch -> add(found, collisions, pose.withHitch(hitch), cap));
            }
        }
        if (found.isEmpty()
                || query.problem().tolerance().position() > query.body().reach() / 2) {
            List<FreePose> near = List.of();
            for (int rings = 1; near.isEmpty() && rings <= 9; rings *= 3) {
                near = near(query, collisions, rings, cap);
            }
            found.addAll(near);
        }
        double room = found.stream().mapToDouble(FreePose::gap).max().orElse(0);
        double margin = Math.min(query.margin(), room / 2);
        found.removeIf(end -> end.gap <= margin);
        List<RouteTiming> timings = collisions.isFree(query.start()) ? RouteTiming.alternatives(query) : List.of();
        return new SearchEnds(timings, found.stream().map(FreePose::pose).toList(), margin);
    }

    List<Pose> departures() {
        return timings.stream().map(RouteTiming::departure).toList();
    }

    /** Returns the roomiest pose within the tolerance in each of several directions from the goal. */
    private static List<FreePose> near(Query query, Collisions collisions, int rings, double cap) {
        Goal goal = query.goal();
        Tolerance tolerance = query.problem().tolerance();
        double slack = goal.heading().isPresent() ? Math.min(Math.PI, INSIDE * tolerance.heading()) : Math.PI;
        int offsets = slack > WIDE_TOLERANCE ? 4 + rings : 1 + rings / 3;
        List<FreePose> best = new ArrayList<>();
        for (int sector = 0; sector < MOST_NEAR; sector++) {
            List<FreePose> found = new ArrayList<>();
            for (int i = 0; i < (rings + 1) * rings; i++) {
                int ring = rings - i / rings;
                double distance = INSIDE * tolerance.position() * ring / rings;
                double bearing = Angles.FULL_TURN * (sector + (double) (i % rings) / rings) / MOST_NEAR;
                for (int offset = 0; offset <= 2 * offsets; offset++) {
                    int turn = offset % 2 == 0 ? offset / 2 : -(offset + 1) / 2;
                    Pose pose = new Pose(
                            goal.x() + distance * Math.cos(bearing),
                            goal.y() + distance * Math.sin(bearing),
                            goal.heading().orElse(0) + slack * turn / offsets,
                            goal.hitch().orElse(0));
                    add(found, collisions, pose, cap);
                }
            }
            found.stream().max(Comparator.comparingDouble(FreePose::gap)).ifPresent(best::add);
        }
        best.sort(Comparator.comparingDouble(end -> -end.gap));
        return best;
    }

    private static void add(List<FreePose> found, Collisions collisions, Pose pose, double cap) {
        double gap = collisions.gap(pose, cap);
        if (gap > 0) {
            found.add(new FreePose(pose, gap));
        }
    }
}
