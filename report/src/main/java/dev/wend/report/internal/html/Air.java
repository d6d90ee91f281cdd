package dev.wend.report.internal.html;

import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Shape;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import dev.wend.report.internal.drawing.FlightFraming;
import java.util.ArrayList;
import java.util.List;

/** A problem in the air, seen from above and from the side. Obstacles are translucent, so that openings show. */
record Air(FlightProblem problem) implements Setting {
    @Override
    public List<Plane> planes() {
        Vector3 origin = Vector3.of(axis -> Math.rint(problem.start().get(axis)));
        return List.of(
                new Plane(0, 1, origin), new Plane(FlightFraming.sideAxis(FlightFraming.of(problem)), 2, origin));
    }

    @Override
    public Shape footprint() {
        return Shape.circle(0, 0, problem.robot().radius());
    }

    @Override
    public Page.View view(Plane plane, List<Vector3> places, boolean whole) {
        Solid.Box frame = FlightFraming.of(problem);
        Solid.Box home = new Solid.Box(
                places.stream().reduce(frame.min(), Geometry3d::lower),
                places.stream().reduce(frame.max(), Geometry3d::upper));
        Bounds bounds = flat(plane, problem.airspace().bounds());
        return new Page.View(
                plane.isFromAbove() ? "From above" : "From the side",
                plane.right(),
                plane.up(),
                plane.box(flat(plane, home)),
                plane.box(bounds),
                plane.ring(bounds));
    }

    @Override
    public double opacity() {
        return 0.3;
    }

    @Override
    public List<Mark> obstacles(Plane plane) {
        List<List<List<Double>>> boxes = new ArrayList<>();
        List<List<Double>> balls = new ArrayList<>();
        for (RoundedBox lump : FlightFraming.solids(problem)) {
            if (lump.rounding() > 0) {
                balls.add(ball(plane, lump.core().center(), lump.rounding()));
            } else {
                boxes.add(List.of(plane.ring(flat(plane, lump.core()))));
            }
        }
        return boxes.isEmpty() && balls.isEmpty() ? List.of() : List.of(new Mark.Shapes(boxes, balls));
    }

    @Override
    public List<Mark> start(Plane plane) {
        return end(plane, problem.start(), "start");
    }

    @Override
    public List<Mark> goal(Plane plane) {
        return end(plane, problem.goal(), "goal");
    }

    @Override
    public String spell(Vector3 place) {
        return place.toString();
    }

    private List<Mark> end(Plane plane, Vector3 place, String label) {
        return List.of(
                new Mark.Shapes(
                        List.of(), List.of(ball(plane, place, problem.robot().radius()))),
                new Mark.Pin(plane.point(place), null, label, false));
    }

    private static List<Double> ball(Plane plane, Vector3 centre, double radius) {
        return plane.disc(new Point(centre.get(plane.right()), centre.get(plane.up())), radius);
    }

    private static Bounds flat(Plane plane, Solid.Box box) {
        return FlightFraming.flat(box, plane.right(), plane.up());
    }
}
