package dev.wend.planners.internal.flight;

import dev.wend.model.PlanOptions;
import dev.wend.model.Range;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Placement;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import dev.wend.planners.internal.run.RunClock;
import dev.wend.planners.internal.sampling.graph.Endpoints;
import dev.wend.planners.internal.sampling.graph.PathShortcuts;
import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.MixtureSampler;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The placements of a rigid box. A configuration is its centre, then its three angles times its half diagonal. */
public final class RigidBoxSpace implements ConfigurationSpace {
    private static final double LEVER_OVER_CONTACT = 1000; // nearer counts as contact, so that the bisection ends
    private static final double SAFETY = 0.99; // of a clearance is used, which leaves the rest for rounding

    /** In six dimensions an orthogonal bridge takes many tries, so few are asked for. */
    private static final String SAMPLER = "uniform:12,gaussian:8,orthogonal:1";

    private final Airspace airspace;
    private final BoundingVolumeHierarchy solids;
    private final Vector3 half;
    private final double lever;
    private final Axes axes;

    public RigidBoxSpace(Airspace airspace, Vector3 size) {
        this.airspace = airspace;
        solids = new BoundingVolumeHierarchy(airspace.obstacles());
        half = size.times(0.5);
        lever = half.norm();
        Solid.Box bounds = airspace.bounds();
        axes = Axes.box(Geometry3d.array(bounds.min()), Geometry3d.array(bounds.max()))
                .withAngle(lever)
                .withAngle(lever)
                .withAngle(lever);
    }

    public Optional<List<Placement>> path(Placement start, Placement goal, PlanOptions options) {
        Endpoints ends = new Endpoints(free("start", start), List.of(free("goal", goal)));
        Sampler sampler =
                MixtureSampler.parse(options.sampler().equals("auto") ? SAMPLER : options.sampler(), lever / 2);
        List<double[]> path = new RoadmapSearch(this, ends, sampler, lever, new SplittableRandom(options.seed()))
                .next(FlightRoadmap.mostDraws(options), new RunClock(options).deadline());
        if (path.isEmpty()) {
            return Optional.empty();
        }
        List<double[]> shortened = PathShortcuts.furthestShortcuts(this, path);
        List<Placement> placements = new ArrayList<>(List.of(start));
        for (int i = 1; i + 1 < shortened.size(); i++) {
            placements.add(placement(shortened.get(i)));
        }
        placements.add(goal);
        return Optional.of(List.copyOf(placements));
    }

    @Override
    public Axes axes() {
        return axes;
    }

    /** Returns a lower bound on the distance, which is above 0 exactly if the box is free. */
    @Override
    public double clearance(double[] q, double cap) {
        Placement at = placement(q);
        Vector3[] sides = {at.turn(Geometry3d.axis(0)), at.turn(Geometry3d.axis(1)), at.turn(Geometry3d.axis(2))};
        Vector3 extent = Vector3.of(axis -> extent(sides, Geometry3d.axis(axis)));
        Solid.Box hull = Solid.Box.centered(at.position(), extent.times(2));
        Solid.Box bounds = airspace.bounds();
        Vector3 inside =
                Geometry3d.lower(hull.min().minus(bounds.min()), bounds.max().minus(hull.max()));
        double least = airspace.confine() == World.Confine.ORIGIN ? cap : Math.min(cap, Geometry3d.least(inside));
        for (RoundedBox solid : least > 0 ? solids.near(hull, least) : List.<RoundedBox>of()) {
            least = Math.min(least, gap(sides, solid.core().center().minus(at.position()), solid, least));
        }
        return least;
    }

    /**
     * No point of the box moves further than {@code sweep} in all, so each look clears a stretch about itself. Looking
     * at the middles of the longest stretches first finds a collision soonest.
     */
    @Override
    public boolean connects(double[] from, double[] to) {
        double[] step = axes.step(from, to);
        double sweep = axes.travel(from, to) + Math.abs(step[3]) + Math.abs(step[4]) + Math.abs(step[5]);
        Deque<Range> unseen = new ArrayDeque<>(List.of(new Range(0, 1)));
        while (!unseen.isEmpty()) {
            Range part = unseen.remove();
            double middle = part.min() + part.width() / 2;
            double clearance = clearance(axes.move(from, middle, step), lever);
            if (clearance < lever / LEVER_OVER_CONTACT) {
                return false;
            }
            double cleared = SAFETY * clearance / sweep;
            if (2 * cleared < part.width()) {
                unseen.add(new Range(part.min(), part.clamp(middle - cleared)));
                unseen.add(new Range(part.clamp(middle + cleared), part.max()));
            }
        }
        return axes.contains(from) && axes.contains(to);
    }

    /** The separating axis test (Gottschalk, Lin and Manocha, 1996): along a side of one box, or across one of each. */
    private double gap(Vector3[] sides, Vector3 offset, RoundedBox solid, double enough) {
        if (solid.rounding() > 0) {
            Vector3 beyond = Vector3.of(i -> Math.max(0, Math.abs(sides[i].dot(offset)) - half.get(i)));
            return beyond.norm() - solid.rounding();
        }
        Vector3 other = solid.core().size().times(0.5);
        double widest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < 15 && widest < enough; i++) {
            Vector3 n = i < 3
                    ? Geometry3d.axis(i)
                    : i < 6
                            ? sides[i - 3]
                            : Geometry3d.unit(Geometry3d.cross(sides[i % 3], Geometry3d.axis(i / 3 - 2)));
            double theirs = Math.abs(n.x()) * other.x() + Math.abs(n.y()) * other.y() + Math.abs(n.z()) * other.z();
            widest = Math.max(widest, Math.abs(n.dot(offset)) - theirs - extent(sides, n));
        }
        return widest;
    }

    private double extent(Vector3[] sides, Vector3 direction) {
        return half.x() * Math.abs(sides[0].dot(direction))
                + half.y() * Math.abs(sides[1].dot(direction))
                + half.z() * Math.abs(sides[2].dot(direction));
    }

    private Placement placement(double[] q) {
        return new Placement(Geometry3d.vector(q), q[3] / lever, q[4] / lever, q[5] / lever);
    }

    private double[] free(String end, Placement at) {
        Vector3 p = at.position();
        double[] unwrapped = {p.x(), p.y(), p.z(), lever * at.roll(), lever * at.pitch(), lever * at.yaw()};
        double[] q = axes.move(new double[6], 1, unwrapped);
        if (!isFree(q)) {
            throw new IllegalArgumentException(
                    "at the " + end + " " + p + " the box collides or leaves the bounds; move it");
        }
        return q;
    }
}
