package dev.wend.report.internal.svg;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.MovingObstacle;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Plan;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Via;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.report.internal.drawing.Framing;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.ShadeImage;
import dev.wend.report.internal.drawing.TrajectorySampling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A self-contained SVG of a problem, the planner's work and the result. */
public final class PlanSvg {
    // In pixels: round the page, between lines of text, and the width that the caption and the legend need.
    private static final double MARGIN = 16;
    private static final double LINE = 20;
    private static final double LEAST_WIDTH = 600;

    /** The longest scale bar, in pixels, which leaves room for its label in the least width. */
    private static final double SCALE_BAR = 150;

    private static final String FRAME =
            "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'"
                    + " width='{}' height='{}' viewBox='0 0 {} {}' font-family='sans-serif' font-size='13'>\n"
                    + "<title>{}</title><rect width='100%' height='100%' fill='#fff'/>\n<g transform='translate({} {})'>";

    /** Small maps are enlarged to about this size, since some renderers blur whatever they enlarge. */
    private static final int LEAST_MAP_PIXELS = 2000;

    private final Problem problem;
    private final Plan plan;
    private final double reach;
    private final Bounds view;
    private final SvgCanvas scene;
    private final Legend legend = new Legend();

    private PlanSvg(Problem problem, Plan plan) {
        this.problem = problem;
        this.plan = plan;
        reach = TrajectorySampling.reach(problem.robot());
        List<Point> places = new ArrayList<>(List.of(problem.start().pose().position(), goal()));
        if (plan instanceof Plan.Unsolved unsolved) {
            unsolved.place().ifPresent(places::add);
        } else {
            TrajectorySampling.states(plan.trajectory(), reach, reach / 4)
                    .forEach(state -> places.add(state.pose().position()));
        }
        view = Framing.of(problem.world(), places, reach, plan instanceof Plan.Unsolved);
        scene = new SvgCanvas(view);
    }

    /** Returns the picture. The name, like all other text, is only ever shown. */
    public static String svg(String name, Problem problem, Plan plan) {
        PlanSvg picture = new PlanSvg(problem, plan);
        picture.drawScene();
        return picture.page(name);
    }

    private void drawScene() {
        drawWorld();
        LayerMarks.draw(scene, plan.report().layers(), legend);
        if (plan instanceof Plan.Solved) {
            List<Sample> states =
                    TrajectorySampling.states(plan.trajectory(), reach, Math.min(2 / scene.scale(), reach / 4));
            drawSweptArea(states);
            drawPath(states);
        }
        drawTraffic();
        drawVias();
        drawEnd("start", Palette.START, Goal.at(problem.start().pose()));
        drawEnd("goal", Palette.GOAL, problem.goal());
        if (plan instanceof Plan.Unsolved unsolved) {
            unsolved.place().ifPresent(place -> {
                scene.add(
                        "<circle cx='{}' cy='{}' r='16' fill='none' stroke='{}' stroke-width='3'/>",
                        scene.x(place.x()),
                        scene.y(place.y()),
                        Palette.TROUBLE);
                legend.add("trouble at " + Numbers.place(place.x(), place.y()), Palette.TROUBLE, Legend.Swatch.DOT);
            });
        }
    }

    private void drawWorld() {
        World world = problem.world();
        scene.add("<path fill='#e4e6e9' d='{}'/>", scene.rectangle(view));
        world.map()
                .ifPresentOrElse(
                        this::drawMap, () -> scene.add("<path fill='#fff' d='{}'/>", scene.rectangle(world.bounds())));
        for (Zone zone : world.zones()) {
            scene.add(
                    "<path fill='{}' opacity='.3' d='{}'><title>{} m/s</title></path>",
                    Palette.ZONE,
                    scene.shape(zone.shape(), new Pose(0, 0, 0)),
                    Numbers.text(zone.speed()));
        }
        if (!world.zones().isEmpty()) {
            legend.add("speed zones", Palette.ZONE, Legend.Swatch.AREA);
        }
        scene.add(
                "<g fill='{}' stroke='{}' stroke-width='.4'><title>obstacles</title>",
                Palette.OBSTACLE,
                Palette.OBSTACLE);
        world.obstacles().forEach(shape -> scene.add("<path d='{}'/>", scene.shape(shape, new Pose(0, 0, 0))));
        scene.add("</g><path fill='none' stroke='{}' d='{}'/>", Palette.OBSTACLE, scene.rectangle(world.bounds()));
        if (world.map().isPresent() || !world.obstacles().isEmpty()) {
            legend.add("blocked", Palette.OBSTACLE, Legend.Swatch.AREA);
        }
    }

    /** Draws each moving obstacle where its path begins, and that path. */
    private void drawTraffic() {
        for (MovingObstacle obstacle : problem.world().moving()) {
            MovingObstacle.Keyframe first = obstacle.path().get(0);
            scene.add(
                    "<path fill='{}' opacity='.6' d='{}'><title>{}</title></path>",
                    Palette.TRAFFIC,
                    scene.shape(obstacle.shape(), new Pose(first.x(), first.y(), first.heading())),
                    obstacle.name());
            scene.add(
                    "<path fill='none' stroke='{}' stroke-dasharray='5 4' d='{}'/>",
                    Palette.TRAFFIC,
                    scene.line(TrajectorySampling.track(obstacle)));
        }
        if (!problem.world().moving().isEmpty()) {
            legend.add("moving obstacles and their paths", Palette.TRAFFIC, Legend.Swatch.AREA);
        }
    }

    private void drawVias() {
        List<Via> vias = problem.itinerary().vias();
        Map<Integer, String> times = new HashMap<>();
        if (plan instanceof Plan.Solved) {
            plan.trajectory()
                    .visits()
                    .forEach(visit ->
                            times.put(visit.via(), ": " + Numbers.text(Math.rint(10 * visit.time()) / 10) + " s"));
        }
        for (int i = 0; i < vias.size(); i++) {
            double x = scene.x(vias.get(i).x());
            double y = scene.y(vias.get(i).y());
            scene.add(
                    "<g fill='{}'><circle cx='{}' cy='{}' r='5'/><text x='{}' y='{}'>via {}{}</text></g>",
                    Palette.VIA,
                    x,
                    y,
                    x + 8,
                    y - 8,
                    i,
                    times.getOrDefault(i, ""));
        }
        if (!vias.isEmpty()) {
            legend.add("places to visit", Palette.VIA, Legend.Swatch.DOT);
        }
    }

    private void drawEnd(String name, String colour, Goal at) {
        scene.add("<g fill='{}' stroke='{}' stroke-width='1.8'><title>{}</title>", colour, colour, name);
        at.heading().ifPresent(angle -> {
            drawRobot("<path fill-opacity='.15' d='{}'/>", Goals.pose(at, angle));
            scene.add(
                    "<path transform='translate({} {}) rotate({})' d='M0,0H16V-3L23,0 16,3V0z'/>",
                    scene.x(at.x()),
                    scene.y(at.y()),
                    -Math.toDegrees(Angles.wrap(angle)));
        });
        scene.add("<circle cx='{}' cy='{}' r='3'/></g>", scene.x(at.x()), scene.y(at.y()));
        legend.add(name, colour, Legend.Swatch.DOT);
    }

    private String page(String name) {
        double width = Math.max(scene.width(), LEAST_WIDTH);
        SvgCanvas body = new SvgCanvas(view);
        double top = 0;
        for (String line : wrap(name + ": " + caption(), (int) (width / Legend.LETTER))) {
            body.add("<text y='{}'>{}</text>", top + 12, line);
            top += LINE;
        }
        top += 4;
        body.add("<clipPath id='view'><path d='{}'/></clipPath>", scene.rectangle(view));
        body.add(
                "<g transform='translate(0 {})'><g clip-path='url(#view)' fill-rule='evenodd' stroke-linejoin='round'>",
                top);
        body.include(scene);
        body.add("</g></g>");
        top += scene.height() + 8;
        drawScale(body, top + LINE / 2);
        return body.document(FRAME, name, width, legend.draw(body, top + LINE, width), MARGIN);
    }

    private void drawScale(SvgCanvas body, double y) {
        double most = SCALE_BAR / scene.scale();
        double power = Math.pow(10, Math.floor(Math.log10(most)));
        double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
        double pixels = metres * scene.scale();
        body.add("<path fill='none' stroke='#000' d='M0,{}v5h{}v-5'/>", y - 3, pixels);
        body.add(
                "<text x='{}' y='{}'>{} m; the view's lower left corner is at {}</text>",
                pixels + 6,
                y + 4,
                Numbers.text(metres),
                Numbers.place(view.minX(), view.minY()));
    }

    private String caption() {
        if (plan instanceof Plan.Unsolved unsolved) {
            return Wording.of(plan.status()) + ": " + unsolved.reason();
        }
        return Numbers.text(plan.trajectory().duration()) + " s, "
                + Numbers.text(plan.trajectory().length()) + " m, " + origin((Plan.Solved) plan);
    }

    private static String origin(Plan.Solved plan) {
        String planner = plan.report().planner();
        return plan.source().equals(planner)
                ? "planned by " + planner
                : "refined from " + plan.source() + " (planner " + planner + ")";
    }

    private Point goal() {
        return new Point(problem.goal().x(), problem.goal().y());
    }

    private static List<String> wrap(String text, int letters) {
        return Pattern.compile("(?s)\\S.{0," + (letters - 1) + "}(?=\\s|$)|\\S{" + letters + "}")
                .matcher(text)
                .results()
                .map(line -> line.group())
                .toList();
    }

    /** Draws a map as an embedded PNG of one bit a pixel. */
    private void drawMap(OccupancyGrid map) {
        ShadeImage image = ShadeImage.of(map);
        Point corner = map.toWorld(0, image.rows());
        double side = map.resolution() * scene.scale();
        scene.add(
                "<image transform='translate({} {}) rotate({})' width='{}' height='{}' preserveAspectRatio='none'"
                        + " xlink:href='{}'/>",
                scene.x(corner.x()),
                scene.y(corner.y()),
                String.format(
                        Locale.ROOT,
                        "%.6f",
                        -Math.toDegrees(Angles.wrap(map.origin().heading()))),
                image.columns() * side,
                image.rows() * side,
                image.dataUri(LEAST_MAP_PIXELS, 0xffffffff, Palette.argb(Palette.OBSTACLE)));
    }

    /** Draws the area that the footprint sweeps, and its outline now and then. */
    private void drawSweptArea(List<Sample> states) {

        scene.add("<g fill='{}' opacity='.5'><title>swept footprint</title>", Palette.SWEPT);
        states.forEach(state -> drawRobot("<path d='{}'/>", state.pose()));
        scene.add("</g><g fill='none' stroke='{}' stroke-width='.7' opacity='.5'>", Palette.FORWARD);

        Pose last = states.get(0).pose();
        for (Sample state : states) {
            Pose pose = state.pose();
            if (pose.distanceTo(last) + reach * Math.abs(Angles.wrap(pose.heading() - last.heading()))
                    > Math.max(reach, 12 / scene.scale())) {
                drawRobot("<path d='{}'/>", pose);
                last = pose;
            }
        }
        scene.add("</g>");
        legend.add("swept footprint", Palette.SWEPT, Legend.Swatch.AREA);
    }

    private void drawRobot(String element, Pose pose) {
        TrajectorySampling.bodies(problem.robot(), pose)
                .forEach(body -> scene.add(element, scene.shape(body.shape(), body.frame())));
    }

    private void drawPath(List<Sample> states) {
        scene.add("<g fill='none' stroke-width='2.2'><title>trajectory</title>");
        List<TrajectorySampling.Stretch> stretches =
                TrajectorySampling.stretches(states, problem.robot().drive());
        stretches.forEach(stretch -> scene.add(
                "<path stroke='{}' d='{}'/>",
                stretch.reverse() ? Palette.REVERSE : Palette.FORWARD,
                scene.line(stretch.points())));
        scene.add("</g>");
        legend.add("trajectory", Palette.FORWARD, Legend.Swatch.LINE);
        if (stretches.stream().anyMatch(TrajectorySampling.Stretch::reverse)) {
            legend.add("in reverse", Palette.REVERSE, Legend.Swatch.LINE);
        }
    }
}
