package dev.wend.planners.internal.steering;

import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns routes into trajectories that keep the robot's limits, in a query's local frame. Immutable.
 *
 * <p>A robot that starts in motion first drives a braking manoeuvre that brings it to rest, and routes begin where that
 * ends.
 */
public final class RouteTiming {
    private static final int MOST_ALTERNATIVES = 8; // each is one more root for a search
    private static final double SAME_POSE = 1e-6; // metres and radians: rounding along a route
    private static final int LEAST_APART = 16; // departures within reach / this would search alike

    private final Query query;
    private final ArcLimits limits;
    private final Pose departure;
    /** Null for a start at rest and for braking in a straight line, which is driven as the route's first arc. */
    private final @Nullable TrajectoryBuilder braking;

    private RouteTiming(Query query, @Nullable TrajectoryBuilder braking) {
        this.query = query;
        this.braking = braking;
        limits = ArcLimits.of(query.robot());
        departure = braking == null ? straightStop().motion().apply(query.start()) : braking.pose();
    }

    /** Returns the first of the {@link #alternatives}; if there is none, a timing whose trajectories do not verify. */
    public static RouteTiming of(Query query) {
        RouteTiming plain = new RouteTiming(query, null);
        return plain.suffices()
                ? plain
                : alternatives(query).stream().findFirst().orElse(plain);
    }

    /**
     * Returns timings whose braking manoeuvres are clear and end well apart, the plainest first. There is one for a
     * start at rest, and none if every tried way of stopping collides.
     */
    public static List<RouteTiming> alternatives(Query query) {
        RouteTiming plain = new RouteTiming(query, null);
        if (!plain.startsInMotion()) {
            return List.of(plain);
        }
        List<RouteTiming> rest = new ArrayList<>();
        if (plain.suffices()) {
            rest.add(plain);
        }
        BrakingManoeuvres.clear(query).forEach(builder -> rest.add(new RouteTiming(query, builder)));
        List<RouteTiming> chosen = new ArrayList<>();
        while (!rest.isEmpty() && chosen.size() < MOST_ALTERNATIVES) {
            RouteTiming next = Collections.max(rest, Comparator.comparingDouble(timing -> timing.distanceFrom(chosen)));
            chosen.add(next);
            rest.removeIf(
                    timing -> timing.distanceFrom(List.of(next)) < query.body().reach() / LEAST_APART);
        }
        return chosen;
    }

    /** Returns a few ways of stopping that collide, the least deeply first, as guesses for refinement. */
    public static List<Trajectory> nearMisses(Query query) {
        return new RouteTiming(query, null).startsInMotion() ? BrakingManoeuvres.nearMisses(query) : List.of();
    }

    /** Returns the pose where routes must begin. */
    public Pose departure() {
        return departure;
    }

    /**
     * Returns the fastest trajectory along the braking and the route, which passes the verifier if the route is clear
     * and ends at the goal. It is empty if the route begins elsewhere or the robot cannot drive it.
     *
     * <p>A robot with both a minimum speed and a limit on the change of its turning control only comes near the route,
     * at its lowest speed; the result is empty unless that is clear.
     */
    public Optional<Trajectory> time(Route route) {
        if (route.start().distanceTo(departure) > SAME_POSE
                || Math.abs(Angles.wrap(route.start().heading() - departure.heading())) > SAME_POSE) {
            return Optional.empty();
        }
        List<Arc> all = new ArrayList<>(route.arcs());
        if (braking == null) {
            all.add(0, straightStop());
        }
        List<Arc> arcs = new Route(departure, all).merged().arcs();
        if (arcs.stream().anyMatch(arc -> Double.isInfinite(limits.seconds(arc.distance(), arc.angle())))) {
            return Optional.empty();
        }
        if (limits.needsRamps()) {
            return ClothoidFit.follow(query, arcs);
        }
        double speed = braking == null ? BrakingManoeuvres.startSpeed(query) : 0;
        TrajectoryBuilder builder =
                braking == null ? new TrajectoryBuilder(query, speed, firstTurn(arcs)) : braking.copy();
        ZonedArcs zoned = ZonedArcs.of(query, builder.pose(), arcs);
        if (zoned.limits().stream().anyMatch(limit -> limit < limits.slowest())) {
            return Optional.empty();
        }
        new SpeedProfile(limits, zoned, Math.abs(speed)).drive(builder);
        return Optional.of(
                builder.finish(query.robot().speed().clamp(0), limits.model().atRest(builder.turn())));
    }

    private double firstTurn(List<Arc> arcs) {
        if (query.problem().start().turn().isPresent() || arcs.isEmpty()) {
            return BrakingManoeuvres.startTurn(query);
        }
        Arc first = arcs.get(0);
        return limits.model().atRest(limits.model().turnOnArc(first.distance(), first.angle(), 1));
    }

    private Arc straightStop() {
        double speed = BrakingManoeuvres.startSpeed(query);
        double bearing = limits.model().isHolonomic()
                ? HolonomicStops.startVelocity(query).direction()
                : 0;
        return limits.line(speed * Math.abs(speed) / (2 * limits.speedChange().falling()), 0, bearing);
    }

    private boolean startsInMotion() {
        return BrakingManoeuvres.startSpeed(query) != 0
                || (limits.canSpin() && BrakingManoeuvres.startTurn(query) != 0);
    }

    /** Returns whether the robot is at rest, or can brake in a straight line. */
    private boolean suffices() {
        return !startsInMotion()
                || (BrakingManoeuvres.startTurn(query) == 0
                        && query.collisions()
                                .isClear(query.start(), straightStop().motion(), query.margin()));
    }

    private double distanceFrom(List<RouteTiming> others) {
        double least = Double.POSITIVE_INFINITY;
        for (RouteTiming other : others) {
            double twist = Math.abs(Angles.wrap(departure.heading() - other.departure.heading()));
            least = Math.min(
                    least,
                    departure.distanceTo(other.departure) + twist * query.body().reach());
        }
        return least;
    }
}
