package dev.wend.report.internal.html;

import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trailer;
import dev.wend.model.Trajectory;
import dev.wend.model.Via;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.report.internal.drawing.Framing;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.ShadeImage;
import dev.wend.report.internal.drawing.TrajectorySampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A problem on the ground, seen from above. */
record GroundScene(Problem problem) implements ProblemScene {
    /** Straight steps while the robot moves by its own reach; fewer would show as corners in the swept area. */
    private static final int STEPS_PER_REACH = 16;

    @Override
    public List<Projection> projections() {
        Pose start = problem.start().pose();
        return List.of(new Projection(0, 1, new Vector3(Math.rint(start.x()), Math.rint(start.y()), 0)));
    }

    @Override
    public Shape footprint() {
        return problem.robot().footprint();
    }

    /** Returns states of a trajectory that are close enough to be joined by straight lines. */
    List<Sample> states(Trajectory trajectory) {
        double reach = TrajectorySampling.reach(problem.robot());
        return TrajectorySampling.states(trajectory, reach, reach / STEPS_PER_REACH);
    }

    @Override
    public Page.View view(Projection projection, List<Vector3> places, boolean whole) {
        World world = problem.world();
        List<Point> points = Stream.concat(
                        Stream.of(problem.start().pose().position(), goalPoint()),
                        places.stream().map(place -> new Point(place.x(), place.y())))
                .toList();
        List<Double> floor = world.map()
                .map(map -> projection.pairs(List.of(
                        map.toWorld(0, 0),
                        map.toWorld(map.columns(), 0),
                        map.toWorld(map.columns(), map.rows()),
                        map.toWorld(0, map.rows()))))
                .orElseGet(() -> projection.ring(world.bounds()));
        Bounds home = Framing.of(world, points, TrajectorySampling.reach(problem.robot()), whole);
        return new Page.View("From above", 0, 1, projection.box(home), projection.box(world.bounds()), floor);
    }

    @Override
    public double opacity() {
        return 1;
    }

    @Override
    public List<Mark> obstacles(Projection projection) {
        List<Mark> marks = new ArrayList<>();
        problem.world().map().ifPresent(map -> {
            ShadeImage image = ShadeImage.of(map);
            marks.add(new Mark.Image(
                    image.dataUri(0, 0, Palette.argb(Palette.OBSTACLE)),
                    projection.pair(map.origin().position()),
                    image.columns() * map.resolution(),
                    image.rows() * map.resolution(),
                    map.origin().heading()));
        });
        if (!problem.world().obstacles().isEmpty()) {
            marks.add(projection.shapes(problem.world().obstacles(), new Pose(0, 0, 0)));
        }
        return marks;
    }

    @Override
    public Optional<Trailer> trailer() {
        return problem.robot().drive().trailer();
    }

    @Override
    public List<MovingObstacle> moving() {
        return problem.world().moving();
    }

    @Override
    public List<Via> vias() {
        return problem.itinerary().vias();
    }

    @Override
    public List<Zone> zones() {
        return problem.world().zones();
    }

    @Override
    public List<Mark> start(Projection projection) {
        return end(projection, problem.start().pose(), "start");
    }

    @Override
    public List<Mark> goal(Projection projection) {
        Goal goal = problem.goal();
        return goal.heading().isPresent()
                ? end(projection, Goals.pose(goal, 0), "goal")
                : List.of(new Mark.Pin(projection.pair(goalPoint()), null, "goal", false));
    }

    @Override
    public String spell(Vector3 place) {
        return Numbers.place(place.x(), place.y());
    }

    private List<Mark> end(Projection projection, Pose pose, String label) {
        List<Mark> marks = new ArrayList<>();
        TrajectorySampling.bodies(problem.robot(), pose)
                .forEach(body -> marks.add(projection.shapes(List.of(body.shape()), body.frame())));
        marks.add(new Mark.Pin(projection.pair(pose.position()), pose.heading(), label, false));
        return marks;
    }

    private Point goalPoint() {
        return new Point(problem.goal().x(), problem.goal().y());
    }
}
