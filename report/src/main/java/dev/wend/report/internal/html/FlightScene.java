package dev.wend.report.internal.html;

import dev.wend.model.Bounds;
import dev.wend.model.Shape;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import dev.wend.report.internal.drawing.Framing;
import dev.wend.report.internal.drawing.Palette;
import java.util.ArrayList;
import java.util.List;

/** A problem in the air, seen from above and from the side. Obstacles are translucent, so that openings show. */
record FlightScene(FlightProblem problem) implements ProblemScene {
    @Override
    public List<Projection> projections() {
        Vector3 origin = Vector3.of(axis -> Math.rint(problem.start().get(axis)));
        return List.of(new Projection(0, 1, origin), new Projection(Framing.sideAxis(Framing.of(problem)), 2, origin));
    }

    @Override
    public Shape footprint() {
        return Shape.circle(0, 0, problem.robot().radius());
    }

    @Override
    public Page.View view(Projection projection, List<Vector3> places, boolean whole) {
        Solid.Box frame = Framing.of(problem);
        Solid.Box home = new Solid.Box(
                places.stream().reduce(frame.min(), Geometry3d::lower),
                places.stream().reduce(frame.max(), Geometry3d::upper));
        Bounds bounds = flat(projection, problem.airspace().bounds());
        return new Page.View(
                projection.isFromAbove() ? "From above" : "From the side",
                projection.right(),
                projection.up(),
                projection.box(flat(projection, home)),
                projection.box(bounds),
                projection.ring(bounds));
    }

    @Override
    public double opacity() {
        return Palette.SOLID_OPACITY;
    }

    @Override
    public List<Mark> obstacles(Projection projection) {
        List<List<List<Double>>> boxes = new ArrayList<>();
        List<List<Double>> balls = new ArrayList<>();
        for (RoundedBox solid : Framing.solids(problem)) {
            if (solid.rounding() > 0) {
                balls.add(projection.ball(solid.core().center(), solid.rounding()));
            } else {
                boxes.add(List.of(projection.ring(flat(projection, solid.core()))));
            }
        }
        return boxes.isEmpty() && balls.isEmpty() ? List.of() : List.of(new Mark.Shapes(boxes, balls));
    }

    @Override
    public List<Mark> start(Projection projection) {
        return end(projection, problem.start(), "start");
    }

    @Override
    public List<Mark> goal(Projection projection) {
        return end(projection, problem.goal(), "goal");
    }

    @Override
    public String spell(Vector3 place) {
        return place.toString();
    }

    private List<Mark> end(Projection projection, Vector3 place, String label) {
        return List.of(
                new Mark.Shapes(
                        List.of(),
                        List.of(projection.ball(place, problem.robot().radius()))),
                new Mark.Pin(projection.point(place), null, label, false));
    }

    private static Bounds flat(Projection projection, Solid.Box box) {
        return Framing.flat(box, projection.right(), projection.up());
    }
}
