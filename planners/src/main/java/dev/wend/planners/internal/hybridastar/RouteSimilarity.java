package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Pose;
import dev.wend.planners.internal.hybridastar.SearchContext.RouteCandidate;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Tells which candidates would refine to the same trajectory. */
record RouteSimilarity(SearchContext context) {
    private static final int POINTS = 48; // along a route; an obstacle between two of them may be missed

    /** Returns whether two candidates make one manoeuvre, with each point of one close to and in sight of the other. */
    boolean isAlike(RouteCandidate a, RouteCandidate b) {
        if (!context.manoeuvre(a.route()).equals(context.manoeuvre(b.route()))) {
            return false;
        }
        List<Pose> others = outline(b.route(), 4 * POINTS);
        for (Pose pose : outline(a.route(), POINTS)) {
            Pose nearest = Collections.min(others, Comparator.comparingDouble(pose::distanceTo));
            if (context.query().scene().isCrossed(pose.x(), pose.y(), nearest.x(), nearest.y())) {
                return false;
            }
        }
        List<Pose> cusps = cusps(a.route());
        List<Pose> otherCusps = cusps(b.route());
        return IntStream.range(0, cusps.size())
                .allMatch(i -> cusps.get(i).distanceTo(otherCusps.get(i))
                        < 2 * context.body().size());
    }

    private List<Pose> cusps(Route route) {
        List<Pose> poses = route.poses();
        return context.gearSegments(route).stream()
                .skip(1)
                .map(segment -> poses.get(segment.firstArc()))
                .toList();
    }

    private static List<Pose> outline(Route route, int points) {
        double length = route.arcs().stream()
                .mapToDouble(arc -> Math.abs(arc.distance()))
                .sum();
        List<Pose> outline = new ArrayList<>(List.of(route.start()));
        for (Arc arc : route.arcs()) {
            Pose from = outline.get(outline.size() - 1);
            int parts = 1 + (int) (points * Math.abs(arc.distance()) / length);
            for (int i = 1; i <= parts; i++) {
                outline.add(arc.motion().advance(from, 0, (double) i / parts));
            }
        }
        return outline;
    }
}
