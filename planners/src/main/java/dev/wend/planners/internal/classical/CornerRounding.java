package dev.wend.planners.internal.classical;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Drives a polyline with a robot that turns on the spot: along its lines, with a turn or an arc at each corner. An arc
 * of radius r at a turn φ begins r·tan(φ/2) before the corner.
 */
final class CornerRounding {
    private static final int HALVINGS = 3; // of an arc that collides, before the robot turns on the spot

    /** Sharper corners are turned on the spot; in radians. */
    private static final double SHARPEST = 2.2;

    private final DiscQuery disc;
    private final List<Arc> arcs = new ArrayList<>();
    private Pose pose;

    private CornerRounding(DiscQuery disc) {
        this.disc = disc;
        pose = disc.from();
    }

    /** Returns a clear route between the query's ends, if the footprint fits along the lines and can turn. */
    static Optional<Route> along(DiscQuery disc, List<Point> path, boolean rounded) {
        CornerRounding corners = new CornerRounding(disc);
        for (int i = 1; i + 1 < path.size(); i++) {
            if (disc.deadline().hasPassed() || !corners.pass(path.get(i - 1), path.get(i), path.get(i + 1), rounded)) {
                return Optional.empty();
            }
        }
        return disc.finish(corners.pose).map(last -> {
            corners.arcs.addAll(last.arcs());
            return new Route(disc.from(), corners.arcs);
        });
    }

    private boolean pass(Point before, Point corner, Point after, boolean rounded) {
        double in = Polylines.bearing(before, corner);
        double turn = Angles.wrap(Polylines.bearing(corner, after) - in);
        double tangent = Math.tan(Math.abs(turn) / 2);
        double room = Math.min(Polylines.distance(before, corner), Polylines.distance(corner, after)) / 2;
        double cut = Math.min(room, disc.turningRadius() * tangent);
        for (int i = 0; rounded && cut > 1e-6 && Math.abs(turn) < SHARPEST && i < HALVINGS; i++, cut /= 2) {
            Arc arc = new Arc(disc.gear() * cut / tangent * Math.abs(turn), turn);
            if (drive(Polylines.ahead(corner, in, -cut), in, arc)) {
                return true;
            }
        }
        return drive(corner, in, new Arc(0, turn))
                || drive(corner, in, new Arc(0, turn - Math.copySign(Angles.FULL_TURN, turn)));
    }

    /** Drives up to a point of the present line and then an arc, if both are clear. */
    private boolean drive(Point entry, double bearing, Arc arc) {
        Pose at = new Pose(entry.x(), entry.y(), disc.gear() > 0 ? bearing : bearing + Math.PI);
        if (!disc.isClear(at, arc)) {
            return false;
        }
        Arc line = new Arc(disc.gear() * pose.distanceTo(at), 0);
        Optional<List<Arc>> approach = arcs.isEmpty()
                ? disc.steer(pose, at.x(), at.y(), at.heading()).map(Route::arcs)
                : Optional.of(List.of(line)).filter(unused -> disc.isClear(pose, line));
        approach.ifPresent(found -> {
            arcs.addAll(found);
            arcs.add(arc);
            pose = arc.motion().apply(at);
        });
        return approach.isPresent();
    }
}
