package dev.wend.planners.internal.steering;

import dev.wend.model.Pose;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Arcs that are cut where they enter and leave zones, each with its limit.
 *
 * @param limits in m/s; infinite outside the zones
 */
record ZonedArcs(List<Arc> arcs, List<Double> limits) {
    /** A limit begins this many of the planners' margins before its zone, which leaves refinement its own. */
    private static final double MARGINS = 4;

    /** A part of an arc that is near a zone's edge is halved until it is shorter than so many margins. */
    private static final double SHORTEST = 8;

    static ZonedArcs of(Query query, Pose start, List<Arc> whole) {
        SpeedZones zones = query.scene().zones();
        if (zones.isEmpty()) {
            return new ZonedArcs(whole, Collections.nCopies(whole.size(), Double.POSITIVE_INFINITY));
        }
        ZonedArcs cut = new ZonedArcs(new ArrayList<>(), new ArrayList<>());
        Pose pose = start;
        for (Arc arc : whole) {
            cut.add(
                    zones,
                    pose,
                    arc,
                    MARGINS * Query.fullMargin(query.body()),
                    query.robot().speed().magnitude(),
                    cut.arcs.size());
            pose = arc.motion().apply(pose);
        }
        return cut;
    }

    /** Adds a part of an arc, which is joined to the parts from {@code first} on if their limit is the same. */
    private void add(SpeedZones zones, Pose from, Arc arc, double margin, double top, int first) {
        Pose to = arc.motion().apply(from);
        double sag = arc.motion().bend(0) / 8;
        SignedDistance separation = new SignedDistance();
        double touched = top;
        double throughout = top;
        for (SpeedZones.Piece piece : zones.along(from, to, margin + sag)) {
            touched = Math.min(touched, piece.speed());
            double furthest = Math.max(
                    separation.ofPoint(from.x(), from.y(), piece.shape()),
                    separation.ofPoint(to.x(), to.y(), piece.shape()));
            throughout = furthest + sag <= 2 * margin ? Math.min(throughout, piece.speed()) : throughout;
        }
        if (touched < throughout && Math.abs(arc.distance()) > SHORTEST / MARGINS * margin) {
            Arc half = arc.part(0.5);
            add(zones, from, half, margin, top, first);
            add(zones, half.motion().apply(from), arc.rest(0.5), margin, top, first);
            return;
        }
        double limit = touched < top ? touched : Double.POSITIVE_INFINITY;
        int last = arcs.size() - 1;
        if (last >= first && limits.get(last) == limit) {
            arcs.set(last, arcs.get(last).joined(arc));
        } else {
            arcs.add(arc);
            limits.add(limit);
        }
    }
}
