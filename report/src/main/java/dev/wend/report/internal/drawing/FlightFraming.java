package dev.wend.report.internal.drawing;

import dev.wend.model.Bounds;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Solid;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.Comparator;
import java.util.List;

/** Chooses what to show of an airspace. */
public final class FlightFraming {
    private static final int MOST_SOLIDS = 20_000;

    private FlightFraming() {}

    /** Returns a box that holds the bounds, the start and the goal. */
    public static Solid.Box of(FlightProblem problem) {
        Solid.Box bounds = problem.airspace().bounds();
        return new Solid.Box(
                Geometry3d.lower(bounds.min(), Geometry3d.lower(problem.start(), problem.goal())),
                Geometry3d.upper(bounds.max(), Geometry3d.upper(problem.start(), problem.goal())));
    }

    /** Returns the axis that runs to the right in the side view: the longer of x and y. */
    public static int sideAxis(Solid.Box view) {
        return view.size().x() >= view.size().y() ? 0 : 1;
    }

    /** Returns the obstacles in view; of very many, the largest. */
    public static List<RoundedBox> solids(FlightProblem problem) {
        Solid.Box view = of(problem);
        return problem.airspace().obstacles().stream()
                .map(RoundedBox::of)
                .filter(lump -> lump.distance(view) <= 0)
                .sorted(Comparator.comparingDouble(lump -> -lump.core().size().norm() - 2 * lump.rounding()))
                .limit(MOST_SOLIDS)
                .toList();
    }

    /** Returns a box as it is seen with these axes to the right and up. */
    public static Bounds flat(Solid.Box box, int right, int up) {
        return new Bounds(
                box.min().get(right),
                box.min().get(up),
                Math.nextUp(box.max().get(right)),
                Math.nextUp(box.max().get(up)));
    }
}
