package dev.wend.planners.internal.classical;

import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Descent of an artificial potential (Khatib, 1986), which ends at the goal, in a local minimum or in an oscillation. */
public final class PotentialField implements DiscMethod {
    /** The descent is stuck if so many steps take it no further than a few would. */
    private static final int WINDOW = 100;

    private static final double FEW_STEPS = 2;
    private static final int MOST_STEPS = 1_000_000; // bounds the memory of a descent that creeps
    private static final int ARROWS = 40; // across the picture
    private static final int STEPS_PER_INFLUENCE = 10; // short enough not to jump the repulsion
    private static final double OTHER_SIDE = Math.PI / 8; // pushes that differ by more come from two obstacles

    @Override
    public String name() {
        return "potential-field";
    }

    @Override
    public DiscPath findPath(DiscQuery disc) {
        Potential potential = Potential.of(disc);
        List<Point> path = new ArrayList<>(List.of(disc.from().position()));
        double step = potential.influence() / STEPS_PER_INFLUENCE;
        Point here = path.get(0);
        while (path.size() < MOST_STEPS && !disc.deadline().hasPassed() && !isStuck(path, step)) {
            if (Polylines.distance(here, disc.to()) < 2 * potential.influence() && disc.isOpen(here, disc.to())) {
                path.add(disc.to());
                return DiscPath.of(path, 2 * step, run -> run.draw("force", () -> arrows(disc, potential)));
            }
            here = Polylines.ahead(here, potential.downhill(here), step);
            path.add(here);
        }
        Point place = here;
        String where = disc.query().place(place.x(), place.y());
        String failure = !isStuck(path, step)
                ? "ran out of steps at " + where
                : isBetweenObstacles(path, potential)
                        ? "oscillates between obstacles at " + where
                        : "is caught in a local minimum at " + where;
        return new DiscPath(List.of(), 0, Optional.empty(), failure, Optional.of(place), run -> {
            run.draw("force", () -> arrows(disc, potential));
            run.draw("descent", () -> List.of(new Layer.Line(path)));
            run.draw("stuck here", () -> List.of(new Layer.Dot(place)));
        });
    }

    private static boolean isStuck(List<Point> path, double step) {
        int last = path.size() - 1;
        return last >= WINDOW && Polylines.distance(path.get(last), path.get(last - WINDOW)) < FEW_STEPS * step;
    }

    /** Returns whether the last steps were pushed from clearly different sides. */
    private static boolean isBetweenObstacles(List<Point> path, Potential potential) {
        double last = potential.away(path.get(path.size() - 1));
        return path.subList(path.size() - WINDOW / 10, path.size()).stream()
                .anyMatch(point -> Math.abs(Angles.wrap(potential.away(point) - last)) > OTHER_SIDE);
    }

    private static List<Layer.Mark> arrows(DiscQuery disc, Potential potential) {
        Bounds bounds = disc.query().scene().bounds();
        double spacing = Math.max(bounds.width(), bounds.height()) / ARROWS;
        List<Layer.Mark> marks = new ArrayList<>();
        for (int i = 0; i < ARROWS * ARROWS; i++) {
            int row = i / ARROWS;
            Point tail = new Point(bounds.minX() + (i % ARROWS + 0.5) * spacing, bounds.minY() + (row + 0.5) * spacing);
            if (potential.room(tail.x(), tail.y()) > 0) {
                double bearing = potential.downhill(tail);
                // A shaft and two barbs, in shares of the spacing.
                Point tip = Polylines.ahead(tail, bearing, 0.6 * spacing);
                Point left = Polylines.ahead(tip, bearing + 2.6, 0.2 * spacing);
                Point right = Polylines.ahead(tip, bearing - 2.6, 0.2 * spacing);
                marks.add(new Layer.Line(List.of(tail, tip, left, tip, right)));
            }
        }
        return marks;
    }

    /**
     * U = ½·|q − goal|² + ½·k·(1/d − 1/d₀)², where d is the disc's distance from the nearest obstacle, and the second term
     * counts only while d is below d₀.
     *
     * @param influence d₀, in metres
     * @param gain k
     */
    private record Potential(DiscQuery disc, double influence, double gain) {
        private static final double PROBE = 1e-6; // metres: the step of the central differences
        private static final double MEASURED = 1.5; // of d₀: far enough for the differences at its edge

        /**
         * The influence ends short of the goal where it can, so that the goal is the lowest point. The push equals the
         * pull at the start when d is half of d₀.
         */
        static Potential of(DiscQuery disc) {
            double radius = disc.radius();
            double influence =
                    Math.max(radius / 2, disc.gap(disc.to().x(), disc.to().y(), 3 * radius) - radius);
            double pull = Math.max(influence, Polylines.distance(disc.from().position(), disc.to()));
            return new Potential(disc, influence, pull * influence * influence * influence / 4);
        }

        /** Returns d, up to a little beyond d₀. */
        double room(double x, double y) {
            double room = disc.gap(x, y, disc.radius() + MEASURED * influence) - disc.radius();
            for (Scene.Border border : disc.query().scene().borders()) {
                room = Math.min(room, border.gap(x, y) - disc.inset(disc.radius()));
            }
            return room;
        }

        /** Returns the direction in which d grows fastest, in radians. */
        double away(Point at) {
            return Math.atan2(
                    room(at.x(), at.y() + PROBE) - room(at.x(), at.y() - PROBE),
                    room(at.x() + PROBE, at.y()) - room(at.x() - PROBE, at.y()));
        }

        /** Returns the direction of −∇U, in radians. */
        double downhill(Point at) {
            double x = disc.to().x() - at.x();
            double y = disc.to().y() - at.y();
            double room = Math.max(PROBE, room(at.x(), at.y()));
            if (room < influence) {
                double push = gain * (1 / room - 1 / influence) / (room * room);
                double away = away(at);
                x += push * Math.cos(away);
                y += push * Math.sin(away);
            }
            return Math.atan2(y, x);
        }
    }
}
