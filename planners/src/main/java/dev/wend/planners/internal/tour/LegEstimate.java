package dev.wend.planners.internal.tour;

import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Steering;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * About how long a leg takes at steady speeds, from the path of a disc: the time to steer onto that path, along it, and off it. On a
 * short, straight leg it is the time of the best curve between the ends.
 */
final class LegEstimate {
    /** The robot is on the path after this many turning radii and one reach. */
    private static final double JOINING_RADII = 3;

    private final Steering steering;
    private final ArcLimits limits;
    private final List<Point> path;
    private final double length;
    private final double joining;

    LegEstimate(Query query, Steering steering, List<Point> path) {
        this.steering = steering;
        this.path = List.copyOf(path);
        limits = steering.estimate().limits();
        length =
                IntStream.range(1, path.size()).mapToDouble(i -> side(i).norm()).sum();
        joining = Math.min(
                length / 2,
                JOINING_RADII * limits.turningRadius() + query.body().reach());
    }

    double length() {
        return length;
    }

    /** Returns the direction in which the path leaves its beginning, in radians. */
    double leaving() {
        return side(1).direction();
    }

    double arriving() {
        return side(path.size() - 1).direction();
    }

    /** Returns the seconds between two headings, of which either may be open. */
    double seconds(OptionalDouble first, OptionalDouble last) {
        double[][] all = seconds(
                first.isPresent()
                        ? List.of(first.getAsDouble())
                        : List.of(leaving(), leaving() + Math.PI, last.orElse(leaving())),
                last.isPresent()
                        ? List.of(last.getAsDouble())
                        : List.of(arriving(), arriving() + Math.PI, first.orElse(arriving())));
        return Arrays.stream(all).flatMapToDouble(Arrays::stream).min().orElseThrow();
    }

    /** Returns the seconds from each of some headings to each of some others. */
    double[][] seconds(List<Double> firsts, List<Double> lasts) {
        List<Pose> from =
                firsts.stream().map(heading -> turned(along(0), heading)).toList();
        List<Pose> to =
                lasts.stream().map(heading -> turned(along(length), heading)).toList();
        double[][] seconds = new double[from.size()][to.size()];
        boolean direct = limits.model().isHolonomic() || (path.size() == 2 && 2 * joining == length);
        double detour = (length - along(0).distanceTo(along(length))) / limits.topSpeed();
        for (int i = 0; i < from.size(); i++) {
            Pose first = from.get(i);
            Arrays.setAll(seconds[i], j -> direct ? detour + steered(first, to.get(j)) : Double.POSITIVE_INFINITY);
        }
        for (int gear = 1; gear >= -1 && !direct; gear -= 2) {
            if (limits.speed(gear) > 0) {
                Pose on = facing(along(joining), gear);
                Pose off = facing(along(length - joining), gear);
                double[] ends =
                        to.stream().mapToDouble(last -> steered(off, last)).toArray();
                for (int i = 0; i < from.size(); i++) {
                    double[] row = seconds[i];
                    double before = steered(from.get(i), on) + (length - 2 * joining) / limits.speed(gear);
                    Arrays.setAll(row, j -> Math.min(row[j], before + ends[j]));
                }
            }
        }
        return seconds;
    }

    private double steered(Pose from, Pose to) {
        return steering.leastSteadyCost(from, Goal.at(to));
    }

    private static Pose facing(Pose pose, int gear) {
        return gear > 0 ? pose : turned(pose, pose.heading() + Math.PI);
    }

    private static Pose turned(Pose pose, double heading) {
        return new Pose(pose.x(), pose.y(), heading);
    }

    /** Returns the position so many metres along the path, with its direction. */
    private Pose along(double metres) {
        int corner = 1;
        double left = metres;
        while (corner + 1 < path.size() && left > side(corner).norm()) {
            left -= side(corner++).norm();
        }
        double direction = side(corner).direction();
        Point from = path.get(corner - 1);
        return new Pose(from.x() + left * Math.cos(direction), from.y() + left * Math.sin(direction), direction);
    }

    private Vector2 side(int corner) {
        return new Vector2(
                path.get(corner).x() - path.get(corner - 1).x(),
                path.get(corner).y() - path.get(corner - 1).y());
    }
}
