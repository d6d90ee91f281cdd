package dev.wend.planners.internal.steering;

import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Trailer;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.query.Goals;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The curves of a car with a trailer: {@link FlatCurve}s in one gear. A curve in reverse is the one that leads forwards the
 * other way, undone, since only forwards does the hitch angle forget its errors.
 */
final class TrailerSteering extends Steering {
    /** How long a curve's tangents are, as shares of the circular arc between its ends. Longer ones swing wider. */
    private static final double[] TANGENTS = {1, 1.3, 0.75, 1.7};

    /**
     * The hitch takes time to bend, so the trailer is expected to turn on a wider circle than its limit allows: by its length, and
     * by this many of the car's turning radii. Without that a search floods the poses from which only the car could arrive.
     */
    private static final double BENDING = 1.5;

    private final Trailer trailer;

    /** The car alone, and the trailer as if it were a car.  */
    private final Steering car;

    private final Steering towed;

    TrailerSteering(Query query) {
        super(query);
        trailer = query.robot().drive().trailer().orElseThrow();
        car = new ReedsSheppSteering(query);
        double own = 1 / Math.max(limits.leftCurvature(), limits.rightCurvature());
        double radius = trailer.length() / Math.tan(Math.min(trailer.maxAngle(), Math.PI / 2))
                + trailer.length()
                + BENDING * own;
        Range hitch = Range.symmetric(Math.atan(trailer.length() / radius));
        Drive steered = new Drive.Car(trailer.length(), hitch, Double.POSITIVE_INFINITY, Optional.of(trailer));
        towed = new ReedsSheppSteering(restricted(query, query.robot().withDrive(steered)));
    }

    @Override
    public List<Route> routes(Pose from, Goal to, double limit, int most) {
        record Sketch(FlatCurve curve, int gear, double cost) {}
        List<Sketch> sketches = new ArrayList<>();
        for (int gear = 1; gear >= -1; gear -= 2) {
            Pose end = end(from, to, gear);
            for (int i = 0; i < TANGENTS.length && limits.speed(gear) > 0; i++) {
                FlatCurve curve =
                        FlatCurve.of(limits, trailer, gear > 0 ? from : end, gear > 0 ? end : from, TANGENTS[i]);
                double cost = curve == null ? limit : cost(route(from, curve.arcs(), gear));
                if (curve != null && cost < limit) {
                    sketches.add(new Sketch(curve, gear, cost));
                }
            }
        }
        sketches.sort(Comparator.comparingDouble(Sketch::cost));
        List<Route> routes = new ArrayList<>();
        for (Sketch sketch : sketches.subList(0, Math.min(most, sketches.size()))) {
            sketch.curve
                    .exact()
                    .map(arcs -> route(from, arcs, sketch.gear))
                    .filter(route -> cost(route) < limit)
                    .ifPresent(routes::add);
        }
        return routes;
    }

    private static Route route(Pose from, List<Arc> forwards, int gear) {
        return new Route(from, gear > 0 ? forwards : Arc.undone(forwards));
    }

    /** Where the heading is open, the end has that of the circular arc which leaves along the trailer. */
    private static Pose end(Pose from, Goal to, int gear) {
        double leaving = from.heading() - from.hitch();
        double bearing = Arctangent.of(gear * (to.y() - from.y()), gear * (to.x() - from.x()));
        return Goals.pose(to, leaving + 1.5 * Angles.wrap(bearing - leaving));
    }

    @Override
    public double leastSteadyCost(Pose from, Goal to) {
        double alone = car.leastSteadyCost(from, to);
        return to.heading().isEmpty() || to.hitch().isEmpty()
                ? alone
                : Math.max(
                        alone, towed.leastSteadyCost(trailer.behind(from), Goal.at(trailer.behind(Goals.pose(to, 0)))));
    }
}
