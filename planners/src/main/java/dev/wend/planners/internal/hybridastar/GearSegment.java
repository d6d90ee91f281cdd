package dev.wend.planners.internal.hybridastar;

import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.List;

/** A part of a route in one gear: the index of its first arc, and its signed length in metres. */
record GearSegment(int firstArc, double distance) {
    /** Returns a route's stretches, which alternate in gear; those no longer than {@code least} do not count. */
    static List<GearSegment> of(Route route, double least) {
        List<GearSegment> stretches = new ArrayList<>();
        List<Arc> arcs = route.arcs();
        for (int i = 0; i < arcs.size(); ) {
            int first = i;
            double distance = 0;
            while (i < arcs.size() && arcs.get(i).distance() * distance >= 0) {
                distance += arcs.get(i++).distance();
            }
            int last = stretches.size() - 1;
            if (last >= 0 && stretches.get(last).distance * distance > 0) {
                GearSegment before = stretches.get(last);
                stretches.set(last, new GearSegment(before.firstArc, before.distance + distance));
            } else if (Math.abs(distance) > least) {
                stretches.add(new GearSegment(first, distance));
            }
        }
        return stretches;
    }
}
