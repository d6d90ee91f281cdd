package dev.wend.report.internal.html;

import dev.wend.drivers.Command;
import dev.wend.drivers.Run;
import dev.wend.explore.Exploration;
import dev.wend.explore.Replan;
import dev.wend.explore.SeenMap;
import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Plan;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Pages of plans and runs that are written out here, so that tests know where everything in them lies. */
final class Pages {
    static final String NAME =
            "</script><!--<script><img src=x onerror=alert(1)>{{data}}$1\\\"'&amp;=1+1\r\n\0\1\u2028é\ud800";

    /** The lower left corner of the ground's worlds. */
    private static final double X = 500_000.25;

    private static final double Y = 5_400_000.75;
    private static final Robot ROBOT = Robot.unicycle(Shape.box(1, 0.5), 1.5, 2);
    private static final Tolerance MAX_ERROR = new Tolerance(0.25, 0.6);
    private static final Problem YARD = Problem.of(
            World.of(
                    new Bounds(X, Y, X + 8, Y + 6),
                    new Shape.Polygon(square(1, 3, 2), List.of(square(1.5, 3.5, 1))),
                    Shape.circle(X + 7, Y + 5, 0.5)),
            ROBOT,
            pose(1, 1, 0),
            pose(5, 1, Math.PI / 2));

    /** Five metres forwards, one back, and a quarter turn on the spot. */
    private static final List<Sample> WAY = List.of(
            new Sample(0, pose(1, 1, 0), 1, 0, 0, 0),
            new Sample(5, pose(6, 1, 0), -0.5, 0, 0, 0),
            new Sample(7, pose(5, 1, 0), 0, Math.PI / 6, 0, 0),
            new Sample(10, pose(5, 1, Math.PI / 2), 0, 0, 0, 0));

    private static final FlightProblem HALL = FlightProblem.of(
            Airspace.of(
                    new Solid.Box(Vector3.ZERO, new Vector3(6, 10, 4)),
                    List.of(new Solid.Box(new Vector3(4, 6, 0), new Vector3(5, 8, 1)))),
            Quadrotor.of(0.3, 2, new Range(2, 30), 0.5, 3),
            new Vector3(1, 1, 1),
            new Vector3(1, 9, 3));
    private static final FlightSample TAKE_OFF =
            new FlightSample(0, HALL.start(), Vector3.ZERO, new Vector3(0, 1, 0.25), Vector3.ZERO);
    private static final List<FlightSample> CLIMB = List.of(TAKE_OFF, TAKE_OFF.after(4));

    private Pages() {}

    /** Returns every page, by the name under which the browser's tests know it. */
    static Map<String, String> all() {
        return Map.of(
                "ground", ground(),
                "still", PlanReport.html("still", YARD, solved(WAY.subList(0, 1), report())),
                "map", map(),
                "names", names(),
                "flight", flight(),
                "drive", drive(),
                "explore", explore());
    }

    static String ground() {
        ProgramReport program = new ProgramReport(
                "wend",
                "a model",
                ProgramReport.Status.FEASIBLE,
                8,
                6,
                1,
                List.of(),
                List.of(),
                List.of(
                        new ProgramReport.Progress(0.1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY),
                        new ProgramReport.Progress(0.15, Double.POSITIVE_INFINITY, 0),
                        new ProgramReport.Progress(0.2, 9, 2),
                        new ProgramReport.Progress(0.5, 8, 6)));
        List<Layer> layers = List.of(
                new Layer("cells", List.of(cell(4, 0, 1), cell(5, 1, 2), cell(6, 3, 4))),
                new Layer("branches", List.of(new Layer.Line(List.of(point(1, 1), point(3, 2), point(5, 1))))),
                new Layer("warm start", List.of(new Layer.Line(List.of(point(1, 1), point(3, 0.4), point(5, 1))))),
                new Layer("discrete solution", List.of(new Layer.Line(List.of(point(1, 1), point(3, 1.5))))),
                new Layer("unused", List.of()));
        return PlanReport.html(
                "yard", YARD, solved(WAY, new Plan.Report("miqp", 1, Optional.of(program), List.of(), layers)));
    }

    /** A map of 100 m a side that is turned by a right angle, with a block and a single cell blocked. */
    static String map() {
        OccupancyGrid map = new OccupancyGrid(
                2000,
                2000,
                0.05,
                new Pose(100, 0, Math.PI / 2),
                (column, row) -> (column >= 1500 && row < 500) || (column == 1000 && row == 999));
        Problem problem = Problem.of(World.of(map), ROBOT, new Pose(10, 10, 0), new Pose(20, 10, 0));
        Optional<Point> place = Optional.of(new Point(50.5, 50.5));
        return PlanReport.html("map", problem, new Plan.Unsolved(Plan.Status.NOT_FOUND, "too tight", place, report()));
    }

    static String names() {
        Plan.Report report = new Plan.Report(
                NAME,
                1,
                Optional.empty(),
                List.of(NAME),
                List.of(new Layer(NAME, List.of(new Layer.Dot(point(2, 2))))));
        return PlanReport.html(NAME, YARD, new Plan.Unsolved(Plan.Status.TIMEOUT, NAME, Optional.empty(), report));
    }

    static String flight() {
        return PlanReport.html(
                "hall", HALL, new FlightPlan.Solved(new FlightTrajectory(CLIMB), "miqp", 1, report(), CLIMB));
    }

    /** The robot drifts to the left by a tenth of its way, until it is stopped. */
    private static String drive() {
        Run run = new Run(Run.Cause.TRACKING_ERROR, "too far off", true, drift());
        return RunReport.drive("yard", "sim", RunLog.of(YARD, WAY, run, MAX_ERROR), new Verdict.Valid());
    }

    private static String explore() {
        Run run = new Run(Run.Cause.ARRIVED, "there", true, drift());
        Exploration<Run> exploration = new Exploration<>(run, List.of(new Replan(2, 0.04, 0.03)), new HalfSeen());
        return RunReport.explore("yard", "sim", RunLog.of(YARD, List.of(), run, MAX_ERROR), exploration);
    }

    /** Cells of a metre, seen where x is below 5 m, with one occupied. */
    private static final class HalfSeen implements SeenMap {
        @Override
        public Vector3 origin() {
            return new Vector3(X, Y, 0);
        }

        @Override
        public double resolution() {
            return 1;
        }

        @Override
        public int cells(int axis) {
            return List.of(8, 6, 1).get(axis);
        }

        @Override
        public double probability(int x, int y, int z) {
            return x >= 5 ? 0.5 : x == 4 && y == 4 ? 0.9 : 0.2;
        }

        @Override
        public State state(int x, int y, int z) {
            return x >= 5 ? State.UNSEEN : probability(x, y, z) > 0.5 ? State.OCCUPIED : State.FREE;
        }
    }

    private static List<Run.Step> drift() {
        return IntStream.rangeClosed(0, 3)
                .mapToObj(
                        t -> new Run.Step(t, pose(1 + t, 1, 0), pose(1 + t, 1 + 0.1 * t, 0), Command.steady(1, 1.2, 0)))
                .toList();
    }

    private static Plan solved(List<Sample> samples, Plan.Report report) {
        return new Plan.Solved(new Trajectory(ROBOT.drive(), samples), "miqp", 0.5, report);
    }

    private static Plan.Report report() {
        return new Plan.Report("miqp", 1, Optional.empty(), List.of(), List.of());
    }

    private static Layer.Mark cell(double x, double from, double to) {
        return new Layer.Region(new Bounds(X + x, Y + 3, X + x + 1, Y + 4), new Range(from, to));
    }

    private static List<Point> square(double x, double y, double side) {
        return List.of(point(x, y), point(x + side, y), point(x + side, y + side), point(x, y + side));
    }

    private static Point point(double x, double y) {
        return new Point(X + x, Y + y);
    }

    private static Pose pose(double x, double y, double heading) {
        return new Pose(X + x, Y + y, heading);
    }
}
