package dev.wend.model.internal.collision;

import dev.wend.model.MovingObstacle;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.math.Vector2;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A world's moving obstacles as convex pieces on piecewise linear paths, in its scene's local frame. Immutable. */
public final class Traffic {
    /** A moving obstacle, with its place in the world's list. */
    public static final class Mover {
        public final int index;
        public final String name;
        public final boolean isTransient;

        /** In its own frame. */
        public final List<ConvexPiece> pieces;

        /** The distance of its furthest vertex from its origin, and that with the pieces' radius. */
        public final double lever;

        public final double reach;

        private final List<Span> spans = new ArrayList<>();
        private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

        private Mover(int index, MovingObstacle obstacle, Point origin) {
            this.index = index;
            name = obstacle.name();
            isTransient = obstacle.isTransient();
            pieces = ConvexDecomposition.of(obstacle.shape(), new Point(0, 0), 0);
            lever = pieces.stream()
                    .flatMapToDouble(piece ->
                            IntStream.range(0, piece.size).mapToDouble(i -> Numbers.norm(piece.x[i], piece.y[i])))
                    .max()
                    .orElse(0);
            reach = lever
                    + pieces.stream().mapToDouble(piece -> piece.radius).max().orElse(0);
            List<MovingObstacle.Keyframe> path = obstacle.path();
            for (int i = 0; i < path.size(); i++) {
                MovingObstacle.Keyframe key = path.get(i);
                Pose pose = new Pose(key.x() - origin.x(), key.y() - origin.y(), key.heading());
                xs.accept(pose.x());
                ys.accept(pose.y());
                if (i == 0 && !isTransient) {
                    spans.add(new Span(this, Double.NEGATIVE_INFINITY, key.time(), pose, Vector2.ZERO, 0));
                }
                if (i + 1 < path.size()) {
                    MovingObstacle.Keyframe next = path.get(i + 1);
                    double seconds = next.time() - key.time();
                    Vector2 velocity = new Vector2(next.x() - key.x(), next.y() - key.y()).over(seconds);
                    spans.add(new Span(
                            this, key.time(), next.time(), pose, velocity, (next.heading() - key.heading()) / seconds));
                } else if (!isTransient || i == 0) {
                    spans.add(new Span(
                            this,
                            key.time(),
                            isTransient ? key.time() : Double.POSITIVE_INFINITY,
                            pose,
                            Vector2.ZERO,
                            0));
                }
            }
        }
    }

    /** A time in which a mover's velocity and turn rate are steady. If it stands, either end may be infinite. */
    public record Span(Mover mover, double begin, double end, Pose first, Vector2 velocity, double turnRate) {
        /** Returns the highest speed of any of its points, in m/s. */
        public double speed() {
            return velocity.norm() + Math.abs(turnRate) * mover.lever;
        }

        public Pose at(double time) {
            double elapsed = speed() == 0 ? 0 : time - begin;
            return new Pose(
                    first.x() + velocity.x() * elapsed,
                    first.y() + velocity.y() * elapsed,
                    first.heading() + turnRate * elapsed);
        }

        /** Returns the part between two times, which must meet this one. */
        public Span between(double from, double until) {
            double later = Math.max(begin, from);
            return new Span(mover, later, Math.min(end, until), at(later), velocity, turnRate);
        }

        /** Returns the part in which the mover may come within a distance of a position, if there is one. */
        Optional<Span> near(double x, double y, double distance) {
            Vector2 away = new Vector2(first.x() - x, first.y() - y);
            double radius = distance + mover.reach;
            double speed = velocity.norm();
            if (speed == 0) {
                return away.norm() <= radius ? Optional.of(this) : Optional.empty();
            }
            double across = (away.x() * velocity.y() - away.y() * velocity.x()) / speed;
            double nearest = begin - (away.x() * velocity.x() + away.y() * velocity.y()) / (speed * speed);
            double half = Math.sqrt(radius * radius - across * across) / speed;
            return nearest - half <= end && nearest + half >= begin
                    ? Optional.of(between(nearest - half, nearest + half))
                    : Optional.empty();
        }

        /** Returns the mover's pieces where they are at a time. */
        List<ConvexPiece> placed(double time) {
            Pose pose = at(time);
            List<ConvexPiece> placed = new ArrayList<>();
            for (ConvexPiece piece : mover.pieces) {
                ConvexPiece copy = piece.withRadius(piece.radius);
                copy.place(piece, pose.x(), pose.y(), Math.cos(pose.heading()), Math.sin(pose.heading()));
                placed.add(copy);
            }
            return placed;
        }
    }

    private final List<Mover> movers;
    private final double settled;

    public Traffic(List<MovingObstacle> obstacles, Point origin) {
        movers = IntStream.range(0, obstacles.size())
                .mapToObj(i -> new Mover(i, obstacles.get(i), origin))
                .toList();
        settled = obstacles.stream()
                .mapToDouble(it -> it.path().get(it.path().size() - 1).time())
                .reduce(0, Math::max);
    }

    public boolean isEmpty() {
        return movers.isEmpty();
    }

    /** Returns the time from which nothing moves, appears or vanishes. */
    public double settled() {
        return settled;
    }

    /** Returns the spans between two times in which a mover may come within a distance of a position, mover by mover and in order. */
    public List<Span> near(double x, double y, double distance, double from, double until) {
        List<Span> near = new ArrayList<>();
        for (Mover mover : movers) {
            double room = distance + mover.reach;
            if (x < mover.xs.getMin() - room
                    || x > mover.xs.getMax() + room
                    || y < mover.ys.getMin() - room
                    || y > mover.ys.getMax() + room) {
                continue;
            }
            List<Span> spans = mover.spans;
            for (int i = Timeline.indexAt(spans, Span::begin, from);
                    i < spans.size() && spans.get(i).begin <= until;
                    i++) {
                if (spans.get(i).end >= from) {
                    spans.get(i).between(from, until).near(x, y, distance).ifPresent(near::add);
                }
            }
        }
        return near;
    }
}
