package dev.wend.planners.internal.classical;

import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Angles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Descent of an artificial potential (Khatib, 1986), which ends at the goal, in a local minimum or in an oscillation. */
public final class PotentialField implements DiscMethod {
    /** The descent is stuck if so many steps take it no further than a few would. */
    private static final int WINDOW = 100;

    private static final double FEW_STEPS = 2;
    private static final int MOST_STEPS = 1_000_000;
    private static final int ARROWS = 40;

    @Override
    public String name() {
        return "potential-field";
    }

    @Override
    public Sketch sketch(Trip trip) {
        Potential potential = Potential.of(trip);
        List<Point> path = new ArrayList<>(List.of(trip.from().position()));
        double step = potential.influence() / 10;
        Point here = path.get(0);
        while (path.size() < MOST_STEPS && !trip.deadline().hasPassed() && !isStuck(path, step)) {
            if (Polylines.distance(here, trip.to()) < 2 * potential.influence() && trip.isOpen(here, trip.to())) {
                path.add(trip.to());
                return Sketch.of(path, 2 * step, run -> run.draw("force", () -> arrows(trip, potential)));
            }
            here = Polylines.ahead(here, potential.downhill(here), step);
            path.add(here);
        }
        Point place = here;
        String where = trip.query().place(place.x(), place.y());
        String failure = !isStuck(path, step)
                ? "ran out of steps at " + where
                : isBetweenObstacles(path, potential)
                        ? "oscillates between obstacles at " + where
                        : "is caught in a local minimum at " + where;
        return new Sketch(List.of(), 0, Optional.empty(), failure, Optional.of(place), run -> {
            run.draw("force", () -> arrows(trip, potential));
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
                .anyMatch(point -> Math.abs(Angles.wrap(potential.away(point) - last)) > Math.PI / 8);
    }

    private static List<Layer.Mark> arrows(Trip trip, Potential potential) {
        Bounds bounds = trip.query().scene().bounds();
        double spacing = Math.max(bounds.width(), bounds.height()) / ARROWS;
        List<Layer.Mark> marks = new ArrayList<>();
        for (int i = 0; i < ARROWS * ARROWS; i++) {
            int row = i / ARROWS;
            Point tail = new Point(bounds.minX() + (i % ARROWS + 0.5) * spacing, bounds.minY() + (row + 0.5) * spacing);
            if (potential.room(tail.x(), tail.y()) > 0) {
                double bearing = potential.downhill(tail);
                Point tip = Polylines.ahead(tail, bearing, 0.6 * spacing);
                marks.add(new Layer.Line(List.of(
                        tail,
                        tip,
                        Polylines.ahead(tip, bearing + 2.6, 0.2 * spacing),
                        tip,
                        Polylines.ahead(tip, bearing - 2.6, 0.2 * spacing))));
            }
        }
        return marks;
    }
}
