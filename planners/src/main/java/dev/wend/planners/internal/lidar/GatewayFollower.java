package dev.wend.planners.internal.lidar;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.classical.DiscQuery;
import dev.wend.planners.internal.classical.Polylines;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Drives through a sequence of gateways under Wang's steering policy, in short arcs that the robot can drive. Each is
 * checked with the true footprint; a collision inserts an intermediate gateway, and the region is driven again.
 */
final class GatewayFollower {
    private static final int MOST_INSERTED = 4; // gateways in one region, before it is given up

    /** In radians: a robot that can turn on the spot does so beyond this error, and none steers below the second. */
    private static final double SPIN_ERROR = 1;

    private static final double NO_ERROR = 0.02;

    /** The distance kept from posts, in radii of the disc. */
    private static final double CLEARANCE = 1.3;

    private static final double BEYOND_COLLISION = 2.5; // in radii: a scan this much longer sees what was hit
    private static final int FINISH_RANGE = 4; // in turning radii: room for a steering curve to any heading

    /** The intermediate gateways of the route so far. */
    final List<Gateway> inserted = new ArrayList<>();

    private final DiscQuery disc;
    private final GatewayDetector detector;
    private final double step;
    private final List<Arc> arcs = new ArrayList<>();
    private Pose pose;

    GatewayFollower(DiscQuery disc, GatewayDetector detector) {
        this.disc = disc;
        this.detector = detector;
        step = disc.radius() / 2;
        pose = disc.from();
    }

    Route route() {
        return new Route(disc.from(), arcs);
    }

    /**
     * Drives through one region, and returns whether the robot got to its gateway or the goal. If it does not from where
     * it entered, it goes by way of the place of the region's scan, from which the gateway was in sight.
     */
    boolean reach(Point scanned, Gateway seen, Point next) {
        Gateway target = detector.tightened(seen);
        Pose entry = pose;
        int driven = arcs.size();
        return reach(entry, driven, List.of(target), next)
                || reach(entry, driven, List.of(Gateway.at(scanned), target), next);
    }

    private boolean reach(Pose entry, int driven, List<Gateway> planned, Point next) {
        List<Gateway> gateways = new ArrayList<>(planned);
        while (!disc.deadline().hasPassed()) {
            arcs.subList(driven, arcs.size()).clear();
            pose = entry;
            int at = 0;
            Pose from = pose;
            while (drive(
                    gateways.get(at),
                    at + 1 < gateways.size() ? gateways.get(at + 1).middle() : next)) {
                from = pose;
                if (++at == gateways.size()) {
                    gateways.removeAll(planned);
                    inserted.addAll(gateways);
                    return true;
                }
            }
            Optional<Gateway> extra = gateways.size() > MOST_INSERTED
                    ? Optional.empty()
                    : intermediate(from.position(), gateways.get(at).middle());
            if (extra.isEmpty() || gateways.contains(extra.get())) {
                return false;
            }
            gateways.add(at, extra.get());
        }
        return false;
    }

    /** Scans to just beyond the collision, so that what was hit becomes a post, and takes the least detour. */
    private Optional<Gateway> intermediate(Point from, Point target) {
        double range = Polylines.distance(from, pose.position()) + BEYOND_COLLISION * disc.radius();
        return detector.gateways(detector.scanWithin(from, Polylines.bearing(from, target), range)).stream()
                .min(Comparator.comparingDouble(gateway ->
                        Polylines.distance(from, gateway.middle()) + Polylines.distance(gateway.middle(), target)));
    }

    private boolean drive(Gateway gateway, Point next) {
        boolean last = gateway.equals(Gateway.at(disc.to()));
        double turning = disc.turningRadius();
        // Twice the distance and more than a full circle: a robot that needs more is going round in circles.
        double way = 2 * Polylines.distance(pose.position(), gateway.middle()) + gateway.width() + 8 * turning;
        for (int left = (int) (way / step) + 8; left > 0; left--) {
            Point here = pose.position();
            double distance = Polylines.distance(here, gateway.middle());
            if (last && distance < FINISH_RANGE * turning + 2 * step && follow(disc.finish(pose))) {
                return true;
            }
            if (!last && (distance < step || gateway.isReachedAt(here))) {
                return true;
            }
            double bearing = gateway.steeringBearing(here, next, CLEARANCE * disc.radius());
            if (!steer(Angles.wrap(bearing - pose.heading() - (disc.gear() > 0 ? 0 : Math.PI)))) {
                return false;
            }
            if (gateway.isCrossedBy(here, pose.position())) {
                return true;
            }
        }
        return false;
    }

    /** Takes a step that lessens the heading's error; where there is no room for that, the robot turns where it is. */
    private boolean steer(double error) {
        boolean spins = disc.limits().canSpin();
        if (spins && Math.abs(error) > SPIN_ERROR && turn(error)) {
            return true;
        }
        double speed = disc.gear() * disc.limits().topSpeed();
        double most = spins ? Math.PI : step / disc.limits().radius(Math.signum(error), speed);
        Arc arc = new Arc(disc.gear() * step, Math.abs(error) < NO_ERROR ? 0 : Numbers.clamp(error / 2, -most, most));
        if (disc.isClear(pose, arc)) {
            add(arc);
            return true;
        }
        return Math.abs(error) > 5 * NO_ERROR && turn(error);
    }

    private boolean turn(double angle) {
        Arc spin = new Arc(0, angle);
        if (disc.limits().canSpin() && disc.isClear(pose, spin)) {
            add(spin);
            return true;
        }
        return follow(disc.steer(pose, pose.x(), pose.y(), pose.heading() + angle))
                || (disc.limits().canSpin() && follow(disc.escape(pose)));
    }

    private boolean follow(Optional<Route> route) {
        route.ifPresent(found -> found.arcs().forEach(this::add));
        return route.isPresent();
    }

    private void add(Arc arc) {
        arcs.add(arc);
        pose = arc.motion().apply(pose);
    }
}
