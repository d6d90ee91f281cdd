package dev.wend.report.internal.svg;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import dev.wend.report.internal.drawing.Framing;
import dev.wend.report.internal.drawing.Palette;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a flight from above and from the side, as SVG. Obstacles are translucent, so that openings show. */
public final class FlightSvg {
    private static final double MARGIN = 20;
    private static final double CAPTION = 26;

    /** The fewest points of the flight's line, so that its curves look smooth at the canvas's size. */
    private static final int POINTS = 400;

    private static final String FRAME = "<svg xmlns='http://www.w3.org/2000/svg'"
            + " width='{}' height='{}' viewBox='0 0 {} {}' font-family='sans-serif' font-size='14'>\n"
            + "<title>{}</title><rect width='100%' height='100%' fill='white'/>\n<g transform='translate({},{})'>";

    private final FlightProblem problem;
    private final FlightPlan plan;
    private final Solid.Box view;

    private FlightSvg(FlightProblem problem, FlightPlan plan) {
        this.problem = problem;
        this.plan = plan;
        view = Framing.of(problem);
    }

    public static String svg(String title, FlightProblem problem, FlightPlan plan) {
        return new FlightSvg(problem, plan).draw(title);
    }

    private String draw(String title) {
        int along = Framing.sideAxis(view);
        SvgCanvas body = new SvgCanvas(Framing.flat(view, 0, 1));
        String result = plan instanceof FlightPlan.Solved
                ? Numbers.text(plan.trajectory().duration()) + " s, "
                        + Numbers.text(plan.trajectory().length()) + " m"
                : Wording.of(plan.status());
        body.add("<text y='16' font-weight='bold'>{}: {}</text>", title, result);
        double top = panel(body, CAPTION, "from above: x to the right, y up", 0, 1);
        top = panel(body, top, "from the side: " + "xy".charAt(along) + " to the right, z up", along, 2);
        Legend legend = new Legend();
        legend.add("obstacles", Palette.OBSTACLE, Legend.Swatch.AREA);
        legend.add("start", Palette.START, Legend.Swatch.DOT);
        legend.add("goal", Palette.GOAL, Legend.Swatch.DOT);
        if (plan instanceof FlightPlan.Solved) {
            legend.add("flight and swept sphere", Palette.FORWARD, Legend.Swatch.LINE);
        }
        if (!plan.programStates().isEmpty()) {
            legend.add("program's states", Palette.PROGRAM, Legend.Swatch.DOT);
        }
        plan.report()
                .layers()
                .forEach(layer ->
                        legend.add(layer.name(), Palette.of(layer, plan.report().layers()), Legend.Swatch.LINE));
        return body.document(FRAME, title, SvgCanvas.SIDE, legend.draw(body, top + 8, SvgCanvas.SIDE), MARGIN);
    }

    /** Draws the view along two axes from {@code top} down, and returns where it ends, in pixels. */
    private double panel(SvgCanvas page, double top, String caption, int right, int up) {
        SvgCanvas canvas = new SvgCanvas(Framing.flat(view, right, up));
        Function<Vector3, Point> project = place -> new Point(place.get(right), place.get(up));
        double radius = problem.robot().radius() * canvas.scale();
        drawSolids(canvas, right, up);
        canvas.add(
                "<path d='{}' fill='none' stroke='black'/>",
                canvas.rectangle(Framing.flat(problem.airspace().bounds(), right, up)));
        for (Layer layer : up == 1 ? plan.report().layers() : List.<Layer>of()) {
            String lines = layer.marks().stream()
                    .map(mark -> mark instanceof Layer.Line line ? canvas.line(line.points()) : "")
                    .collect(Collectors.joining());
            canvas.add(
                    "<path d='{}' fill='none' stroke='{}' opacity='0.5'/>",
                    lines,
                    Palette.of(layer, plan.report().layers()));
        }
        if (plan instanceof FlightPlan.Solved) {
            FlightTrajectory flight = plan.trajectory();
            int points = Math.max(POINTS, 4 * flight.samples().size());
            String line = canvas.line(IntStream.rangeClosed(0, points)
                    .mapToObj(i -> project.apply(
                            flight.sample(flight.duration() * i / points).position()))
                    .toList());
            canvas.add("<g fill='none' stroke='{}' stroke-linecap='round' stroke-linejoin='round'>", Palette.FORWARD);
            canvas.add(
                    "<path d='{}' stroke-width='{}' opacity='0.2'/><path d='{}' stroke-width='2'/></g>",
                    line,
                    2 * radius,
                    line);
        }
        plan.programStates().forEach(state -> dot(canvas, project.apply(state.position()), 2.5, Palette.PROGRAM));
        dot(canvas, project.apply(problem.start()), 5, Palette.START);
        dot(canvas, project.apply(problem.goal()), 5, Palette.GOAL);
        if (plan instanceof FlightPlan.Unsolved unsolved) {
            unsolved.place()
                    .map(project)
                    .ifPresent(place -> canvas.add(
                            "<circle cx='{}' cy='{}' r='14' fill='none' stroke='{}' stroke-width='2'><title>{}</title></circle>",
                            canvas.x(place.x()),
                            canvas.y(place.y()),
                            Palette.GOAL,
                            unsolved.reason()));
        }
        page.add("<text y='{}'>{}</text>", top + CAPTION - 8, caption);
        page.add("<svg y='{}' width='{}' height='{}'>", top + CAPTION, canvas.width(), canvas.height());
        page.include(canvas);
        page.add("</svg>");
        return top + CAPTION + canvas.height();
    }

    private void drawSolids(SvgCanvas canvas, int right, int up) {
        canvas.add("<g fill='{}' fill-opacity='{}'>", Palette.OBSTACLE, Palette.SOLID_OPACITY);
        Framing.solids(problem).forEach(solid -> {
            Vector3 centre = solid.core().center();
            Point at = new Point(centre.get(right), centre.get(up));
            if (solid.rounding() > 0) {
                dot(canvas, at, solid.rounding() * canvas.scale(), Palette.OBSTACLE);
            } else {
                canvas.add("<path d='{}'/>", canvas.rectangle(Framing.flat(solid.core(), right, up)));
            }
        });
        canvas.add("</g>");
    }

    private static void dot(SvgCanvas canvas, Point at, double pixels, String colour) {
        canvas.add("<circle cx='{}' cy='{}' r='{}' fill='{}'/>", canvas.x(at.x()), canvas.y(at.y()), pixels, colour);
    }
}
