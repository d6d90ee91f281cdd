package dev.wend.cli.picture;

import dev.wend.formats.internal.Words;
import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.Numbers;
import dev.wend.model.internal.flight.Lump;
import dev.wend.model.internal.flight.Space;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a flight from above and from the side, as SVG. Obstacles are translucent, so that openings show. */
public final class FlightPicture {
    private static final double MARGIN = 20;
    private static final double CAPTION = 26;
    private static final int POINTS = 400;
    private static final int MOST_SOLIDS = 20_000;
    private static final String OBSTACLE = "#4a5568";
    private static final String FLIGHT = "#1f6feb";
    private static final String PROGRAM = "#d97706";
    private static final String WORK = "#9f7aea";
    private static final String START = "#16a34a";
    private static final String GOAL = "#dc2626";

    private final FlightProblem problem;
    private final FlightPlan plan;
    private final Solid.Box view;

    private FlightPicture(FlightProblem problem, FlightPlan plan) {
        this.problem = problem;
        this.plan = plan;
        Solid.Box bounds = problem.airspace().bounds();
        view = new Solid.Box(
                Space.lower(bounds.min(), Space.lower(problem.start(), problem.goal())),
                Space.upper(bounds.max(), Space.upper(problem.start(), problem.goal())));
    }

    public static String svg(String title, FlightProblem problem, FlightPlan plan) {
        return new FlightPicture(problem, plan).draw(title);
    }

    private String draw(String title) {
        Vector3 size = view.size();
        int along = size.x() >= size.y() ? 0 : 1;
        Canvas body = new Canvas(flat(view, 0, 1));
        String result = plan instanceof FlightPlan.Solved
                ? Numbers.text(plan.trajectory().duration()) + " s, "
                        + Numbers.text(plan.trajectory().length()) + " m"
                : Words.of(plan.status());
        body.add("<text y='16' font-weight='bold'>{}: {}</text>", title, result);
        double top = panel(body, CAPTION, "from above: x to the right, y up", 0, 1);
        top = panel(body, top, "from the side: " + "xy".charAt(along) + " to the right, z up", along, 2);
        Legend legend = new Legend();
        legend.add("obstacles", OBSTACLE, Legend.Swatch.AREA);
        legend.add("start", START, Legend.Swatch.DOT);
        legend.add("goal", GOAL, Legend.Swatch.DOT);
        if (plan instanceof FlightPlan.Solved) {
            legend.add("flight and swept sphere", FLIGHT, Legend.Swatch.LINE);
        }
        if (!plan.programStates().isEmpty()) {
            legend.add("program's states", PROGRAM, Legend.Swatch.DOT);
        }
        plan.report().layers().forEach(layer -> legend.add(layer.name(), WORK, Legend.Swatch.LINE));
        double height = legend.draw(body, top + 8, Canvas.SIDE) + 2 * MARGIN;
        double width = Canvas.SIDE + 2 * MARGIN;
        Canvas page = new Canvas(flat(view, 0, 1));
        page.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' viewBox='0 0 {} {}' font-family='sans-serif' font-size='14'>",
                width,
                height,
                width,
                height);
        page.add("<title>{}</title><rect width='100%' height='100%' fill='white'/>", title);
        page.add("<g transform='translate({},{})'>", MARGIN, MARGIN);
        page.include(body);
        page.add("</g></svg>");
        return page.toString();
    }

    /** Draws the view along two axes from {@code top} down, and returns where it ends, in pixels. */
    private double panel(Canvas page, double top, String caption, int right, int up) {
        Canvas canvas = new Canvas(flat(view, right, up));
        Function<Vector3, Point> project = place -> new Point(place.get(right), place.get(up));
        double radius = problem.robot().radius() * canvas.scale();
        drawSolids(canvas, right, up);
        canvas.add(
                "<path d='{}' fill='none' stroke='black'/>",
                canvas.rectangle(flat(problem.airspace().bounds(), right, up)));
        for (Layer layer : up == 1 ? plan.report().layers() : List.<Layer>of()) {
            String lines = layer.marks().stream()
                    .map(mark -> mark instanceof Layer.Line line ? canvas.line(line.points()) : "")
                    .collect(Collectors.joining());
            canvas.add("<path d='{}' fill='none' stroke='{}' opacity='0.5'/>", lines, WORK);
        }
        if (plan instanceof FlightPlan.Solved) {
            FlightTrajectory flight = plan.trajectory();
            int points = Math.max(POINTS, 4 * flight.samples().size());
            String line = canvas.line(IntStream.rangeClosed(0, points)
                    .mapToObj(i -> project.apply(
                            flight.sample(flight.duration() * i / points).position()))
                    .toList());
            canvas.add("<g fill='none' stroke='{}' stroke-linecap='round' stroke-linejoin='round'>", FLIGHT);
            canvas.add(
                    "<path d='{}' stroke-width='{}' opacity='0.2'/><path d='{}' stroke-width='2'/></g>",
                    line,
                    2 * radius,
                    line);
        }
        plan.programStates().forEach(state -> dot(canvas, project.apply(state.position()), 2.5, PROGRAM));
        dot(canvas, project.apply(problem.start()), 5, START);
        dot(canvas, project.apply(problem.goal()), 5, GOAL);
        if (plan instanceof FlightPlan.Unsolved unsolved) {
            unsolved.place()
                    .map(project)
                    .ifPresent(place -> canvas.add(
                            "<circle cx='{}' cy='{}' r='14' fill='none' stroke='{}' stroke-width='2'><title>{}</title></circle>",
                            canvas.x(place.x()),
                            canvas.y(place.y()),
                            GOAL,
                            unsolved.reason()));
        }
        page.add("<text y='{}'>{}</text>", top + CAPTION - 8, caption);
        page.add("<svg y='{}' width='{}' height='{}'>", top + CAPTION, canvas.width(), canvas.height());
        page.include(canvas);
        page.add("</svg>");
        return top + CAPTION + canvas.height();
    }

    /** Of very many obstacles, the largest are drawn. */
    private void drawSolids(Canvas canvas, int right, int up) {
        canvas.add("<g fill='{}' fill-opacity='0.3'>", OBSTACLE);
        problem.airspace().obstacles().stream()
                .map(Lump::of)
                .filter(lump -> lump.distance(view) <= 0)
                .sorted(Comparator.comparingDouble(lump -> -lump.core().size().norm() - 2 * lump.rounding()))
                .limit(MOST_SOLIDS)
                .forEach(lump -> {
                    Vector3 centre = lump.core().center();
                    if (lump.rounding() > 0) {
                        dot(
                                canvas,
                                new Point(centre.get(right), centre.get(up)),
                                lump.rounding() * canvas.scale(),
                                OBSTACLE);
                    } else {
                        canvas.add("<path d='{}'/>", canvas.rectangle(flat(lump.core(), right, up)));
                    }
                });
        canvas.add("</g>");
    }

    private static void dot(Canvas canvas, Point at, double pixels, String colour) {
        canvas.add("<circle cx='{}' cy='{}' r='{}' fill='{}'/>", canvas.x(at.x()), canvas.y(at.y()), pixels, colour);
    }

    private static Bounds flat(Solid.Box box, int right, int up) {
        return new Bounds(
                box.min().get(right),
                box.min().get(up),
                Math.nextUp(box.max().get(right)),
                Math.nextUp(box.max().get(up)));
    }
}
