package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.primitives.Primitive.CornerMotion;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Chen's (2011) transformation (section 2.4): gives each vertex of a polyline the largest free triangle, propagates the
 * speed bounds backwards from the stop at the end, and drives as fast as they allow.
 *
 * @param isFree whether a corner may be driven, such as {@link FreeTriangles}
 */
public record CornerSmoothing(MotionLimits vehicle, Predicate<Corner> isFree) {
    private static final int BISECTIONS = 8; // find the longest free leg to 1/256; each costs a collision check
    private static final double NEGLIGIBLE = 1e-9;

    /** Returns the sequence from rest to rest along a free polyline of at least one point. Angles must be unwrapped. */
    public PrimitiveSequence of(List<double[]> path) {
        return of(path, 0).orElseThrow();
    }

    /** The same from a speed in m/s along the first line; empty if that is too fast for what lies ahead. */
    public Optional<PrimitiveSequence> of(List<double[]> path, double speed) {
        List<double[]> points = vertices(path);
        return drive(List.of(), points.get(0), speed, corners(points), points.get(points.size() - 1));
    }

    /**
     * Continues a sequence from its end through more points. What is driven in the first {@code now} seconds stays as it
     * is, and so do the triangles. The old end becomes a corner, unless it is too late to slow down for that: then the
     * vehicle stops there as planned.
     */
    public PrimitiveSequence extend(PrimitiveSequence sequence, List<double[]> more, double now) {
        PrimitiveSequence.Cut cut = sequence.cut(now);
        List<Corner> ahead = cut.ahead();
        List<Primitive> driven = cut.driven();
        double[] position = driven.isEmpty()
                ? sequence.start()
                : driven.get(driven.size() - 1).end();
        double[] end = sequence.end();
        // The overlap with the old path is the second half of its last line, or of what is left of that.
        double[] lineStart =
                ahead.isEmpty() ? position : ahead.get(ahead.size() - 1).apex();
        List<double[]> points = new ArrayList<>(List.of(lineStart, end));
        points.addAll(more);
        points = vertices(points);
        double[] newEnd = points.get(points.size() - 1);
        List<Corner> corners = new ArrayList<>(ahead);
        corners.addAll(corners(points));
        Optional<PrimitiveSequence> through = drive(driven, position, cut.speed(), corners, newEnd);
        if (through.isPresent()) {
            return new PrimitiveSequence(
                    sequence.start(), through.get().primitives(), through.get().corners(), newEnd, driven.size());
        }
        List<double[]> onwards = new ArrayList<>(more);
        onwards.add(0, end);
        return sequence.then(of(onwards), vehicle);
    }

    /** Drops repeated points and those at which the path runs straight on. */
    private static List<double[]> vertices(List<double[]> path) {
        List<double[]> points = new ArrayList<>();
        for (double[] point : path) {
            int last = points.size() - 1;
            if (last >= 0 && Vectors.distance(points.get(last), point) <= NEGLIGIBLE) {
                continue;
            }
            if (last >= 1) {
                double[] in = direction(points.get(last - 1), points.get(last));
                if (Vectors.distance(in, direction(points.get(last), point)) <= NEGLIGIBLE) {
                    points.remove(last);
                }
            }
            points.add(point);
        }
        return points;
    }

    private List<Corner> corners(List<double[]> points) {
        List<Corner> corners = new ArrayList<>();
        for (int i = 1; i + 1 < points.size(); i++) {
            corners.add(largest(points.get(i - 1), points.get(i), points.get(i + 1)));
        }
        return corners;
    }

    /** A corner may take half of each line, which leaves the other half to its neighbour. */
    private Corner largest(double[] before, double[] apex, double[] after) {
        double[] in = direction(before, apex);
        double[] out = direction(apex, after);
        Corner best = new Corner(apex, in, out, 0, vehicle);
        double blocked = Math.min(Vectors.distance(before, apex), Vectors.distance(apex, after)) / 2;
        double leg = blocked;
        for (int i = 0; i <= BISECTIONS && best.leg() < blocked; i++) {
            Corner corner = new Corner(apex, in, out, leg, vehicle);
            if (corner.speedBound() > NEGLIGIBLE && isFree.test(corner)) {
                best = corner;
            } else {
                blocked = leg;
            }
            leg = (best.leg() + blocked) / 2;
        }
        return best;
    }

    private Optional<PrimitiveSequence> drive(
            List<Primitive> driven, double[] start, double speed, List<Corner> corners, double[] end) {
        int last = corners.size();
        LineSpeedProfile[] lines = new LineSpeedProfile[last + 1];
        double[] exitBounds = new double[last + 1];
        for (int i = last; i >= 0; i--) {
            double[] from = i == 0 ? start : corners.get(i - 1).exit();
            if (i == last) {
                double[] along =
                        i == 0 ? direction(from, end) : corners.get(i - 1).out();
                lines[i] = new LineSpeedProfile(from, end, along, vehicle);
            } else {
                Corner corner = corners.get(i);
                lines[i] = new LineSpeedProfile(from, corner.entry(), corner.in(), vehicle);
                exitBounds[i] = Math.min(corner.speedBound(), lines[i + 1].fastestEntry(exitBounds[i + 1]));
            }
        }
        if (speed > lines[0].fastestEntry(exitBounds[0]) + NEGLIGIBLE) {
            return Optional.empty();
        }
        List<Primitive> primitives = new ArrayList<>(driven);
        List<PrimitiveSequence.PlacedCorner> places = new ArrayList<>();
        double entry = speed;
        for (int i = 0; i <= last; i++) {
            double exit = Math.min(exitBounds[i], lines[i].fastestExit(entry));
            lines[i].drive(entry, exit, primitives);
            if (i < last) {
                places.add(new PrimitiveSequence.PlacedCorner(corners.get(i), primitives.size()));
                if (corners.get(i).leg() > 0) {
                    primitives.add(new CornerMotion(corners.get(i), exit));
                }
            }
            entry = exit;
        }
        return Optional.of(new PrimitiveSequence(start, primitives, places, end, driven.size()));
    }

    private static double[] direction(double[] from, double[] to) {
        return Vectors.unit(Vectors.minus(to, from));
    }
}
