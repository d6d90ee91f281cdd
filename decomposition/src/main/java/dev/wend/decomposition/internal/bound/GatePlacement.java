package dev.wend.decomposition.internal.bound;

import dev.wend.model.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/**
 * Chooses the gates of a route. A line across a taut path, at right angles and from obstacle to obstacle, cuts the start off
 * from the goal for every path that goes the same way round the obstacles. Such a path crosses these lines in order, and is
 * no shorter between two of them than the taut one is.
 *
 */
final class GatePlacement {
    /** A bend of less than this many radians, within a spacing, gets a gate only near an end. */
    private static final double SHARP = 0.35;

    /** Lines that lie closer than half a spacing must differ in direction by this many radians. All these are at density 1. */
    private static final double APART = 1;

    /** Near an end, a line goes where an obstacle is within this share of the body's reach of the disc. */
    private static final double TIGHT = 0.25;

    /** Near means within so many turning radii. */
    private static final double NEAR = 2;

    /** The most lines at the lowest density. */
    private static final int MOST_LINES = 32;

    private final TautPath path;
    private final DiscObstacles obstacles;
    private final PoseInterval start;
    private final PoseInterval goal;
    private final double radius;
    private final double reach;

    private final List<PoseInterval> crossings = new ArrayList<>();

    private record Place(double along, double importance) {}

    /** The radius is that of the robot's turns, or its reach if that is more. */
    GatePlacement(
            TautPath path,
            DiscObstacles obstacles,
            PoseInterval start,
            PoseInterval goal,
            double radius,
            double reach) {
        this.reach = reach;
        this.path = path;
        this.obstacles = obstacles;
        this.start = start;
        this.goal = goal;
        this.radius = radius;
    }

    /** Returns the gates, ends included, of the paths up to a length. Each doubling of the density adds more. */
    List<GateGraph.Gate> gates(int density, double longest) {
        List<GateGraph.Gate> gates = new ArrayList<>(List.of(new GateGraph.Gate(start, 0)));
        double before = 0;
        for (double along : places(density)) {
            gates.add(new GateGraph.Gate(line(along, longest), along - before));
            before = along;
        }
        gates.add(new GateGraph.Gate(goal, Math.max(0, path.length() - goal.radius() - before)));
        return gates;
    }

    /** Returns how far along the path its lines lie: at the sharp bends, and in tight places near the ends. */
    private NavigableSet<Double> places(int density) {
        double spacing = radius / density;
        double end = path.length() - goal.radius();
        List<Place> places = new ArrayList<>();
        for (TautPath.Bend bend : path.bends().subList(1, path.bends().size())) {
            double middle = bend.along() + bend.arcLength() / 2;
            double turn = Math.abs(
                    path.at(Math.min(middle + spacing / 2, path.length())).heading()
                            - path.at(Math.max(middle - spacing / 2, 0)).heading());
            boolean near = Math.min(middle, end - middle) < NEAR * radius;
            if (near || turn > SHARP / density) {
                places.add(new Place(middle, turn + Math.abs(bend.turn()) + (near ? 1 : 0)));
            }
        }
        for (double from = spacing / 2; density > 1 && from < Math.min(NEAR * radius, end / 2); from += spacing) {
            for (double along : new double[] {from, end - from}) {
                Pose at = path.at(along);
                if (obstacles.gap(at.x(), at.y(), radius) < Math.min(1, TIGHT * density) * reach) {
                    places.add(new Place(along, -from));
                }
            }
        }
        places.sort(Comparator.comparingDouble(place -> -place.importance));
        NavigableSet<Double> chosen = new TreeSet<>();
        for (Place place : places) {
            if (chosen.size() < MOST_LINES * density
                    && place.along < end
                    && chosen.subSet(place.along - spacing / 2, place.along + spacing / 2).stream()
                            .allMatch(other -> Math.abs(path.at(other).heading()
                                            - path.at(place.along).heading())
                                    > APART / density)) {
                chosen.add(place.along);
            }
        }
        return chosen;
    }

    private PoseInterval line(double along, double longest) {
        Pose at = path.at(along);
        double leftX = -Math.sin(at.heading());
        double leftY = Math.cos(at.heading());
        // A path that crosses further out than this is longer than the longest.
        double most = Math.sqrt(Math.max(0, longest * longest - path.length() * path.length())) / 2;
        double left = obstacles.cast(at.x(), at.y(), leftX, leftY, most);
        double right = obstacles.cast(at.x(), at.y(), -leftX, -leftY, most);
        double shift = (left - right) / 2;
        double half = (left + right) / 2;
        return new PoseInterval(
                at.x() + shift * leftX,
                at.y() + shift * leftY,
                half * leftX,
                half * leftY,
                0,
                at.heading() - Math.PI,
                at.heading() + Math.PI);
    }

    /** Returns whether a path through these poses crosses a line at each bend and after it, as all paths of the route do. */
    boolean admits(List<Pose> trace, double longest) {
        if (crossings.isEmpty()) {
            List<TautPath.Bend> bends = path.bends();
            for (int i = 0; i < bends.size(); i++) {
                TautPath.Bend bend = bends.get(i);
                double next = i + 1 < bends.size() ? bends.get(i + 1).along() : path.length();
                DoubleStream.of(bend.along() + bend.arcLength() / 2, (bend.along() + bend.arcLength() + next) / 2)
                        .filter(along -> along > 0 && along < path.length() - goal.radius())
                        .forEach(along -> crossings.add(line(along, longest)));
            }
        }
        int at = 1;
        for (PoseInterval line : crossings) {
            while (at < trace.size() && !crosses(trace.get(at - 1), trace.get(at), line)) {
                at++;
            }
        }
        return at < trace.size();
    }

    /** A trace may cut a corner, so the line is taken to reach into the obstacles at its ends. */
    private boolean crosses(Pose from, Pose to, PoseInterval line) {
        double heading = (line.low() + line.high()) / 2;
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        double before = (from.x() - line.x()) * cos + (from.y() - line.y()) * sin;
        double after = (to.x() - line.x()) * cos + (to.y() - line.y()) * sin;
        double aside = (to.y() - line.y()) * cos - (to.x() - line.x()) * sin;
        return before * after <= 0
                && Math.abs(aside) <= line.length() / 2 + from.distanceTo(to) + Math.max(0, obstacles.radius) / 2;
    }
}
