package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.MethodPlanner;
import dev.wend.planners.internal.hybridastar.HybridAStar;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Robots;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LongRoutesTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Shape BODY = Shape.box(new Point(0.15, 0), 0.6, 0.3, 0);
    private static final int SPAN = 300;

    static Stream<Robot> robots() {
        return Stream.of(
                new Robot(BODY, 0, new Range(0, 6), 6, new Drive.Car(0.35, Range.symmetric(0.45), 3)),
                new Robot(BODY, 0, Range.symmetric(2), 1.5, new Drive.Unicycle(Range.symmetric(2), 4)),
                new Robot(BODY, 0, Range.symmetric(3), NONE, new Drive.Car(0.35, Range.symmetric(0.45), 1.5)));
    }

    private static double middle(double x) {
        return 4 * Math.sin(x / 4) + Math.sin(x / 2.3);
    }

    /** A road between two copies of a wavy line, 3 m above one another. */
    private static Problem road(Robot robot) {
        List<Shape> sides = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            List<Point> outline = new ArrayList<>(List.of(new Point(SPAN + 3, 9 * side), new Point(-3, 9 * side)));
            for (int i = -6; i <= 2 * SPAN + 6; i++) {
                outline.add(new Point(i / 2.0, middle(i / 2.0) + 1.5 * side));
            }
            sides.add(Shape.polygon(outline));
        }
        return Problem.of(
                World.of(new Bounds(-3, -9, SPAN + 3, 9)).withObstacles(sides),
                robot,
                new Pose(0, 0, 0.9),
                new Pose(SPAN, middle(SPAN), Math.atan(middle(SPAN + 0.5) - middle(SPAN - 0.5))));
    }

    private static double middleLine() {
        return IntStream.range(0, 10 * SPAN)
                .mapToDouble(i -> Math.hypot(0.1, middle(0.1 * i + 0.1) - middle(0.1 * i)))
                .sum();
    }

    private static Trajectory firstRoute(Problem problem) {
        PlanningRun run =
                PlanningRun.begin("test", problem, PlanOptions.defaults(), () -> new WorldCache(problem.world()), NONE);
        HybridAStar.findFirst(run, better -> {});
        return run.best().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("robots")
    void aWindingRoadIsDrivenAsQuicklyAsItsMiddleLineAtFullSpeed(Robot robot) {
        Problem problem = road(robot);
        double reference = middleLine() / robot.speed().max();
        AtomicInteger good = new AtomicInteger();
        Plan plan = Plans.plan(
                problem,
                PlanOptions.defaults()
                        .withListener(it -> good.addAndGet(it.trajectory().duration() < reference ? 1 : 0))
                        .withCancellation(() -> good.get() > 0));
        assertThat(plan.trajectory().duration()).isLessThan(reference);
    }

    @Test
    void theWindowsThatAreDoneWhenTimeRunsOutAreKept() {
        Problem problem = road(robots().findFirst().orElseThrow());
        Query query = Query.of(problem);
        Trajectory first = firstRoute(problem);
        assertThat(WindowedRefinement.isLong(query, first)).isTrue();
        List<Refiner.Effort> pass = List.of(Refiner.Effort.TIMING);
        AtomicInteger looks = new AtomicInteger();
        Trajectory whole = new WindowedRefinement(query, first)
                .refine(pass, Deadline.NEVER.orWhen(() -> looks.incrementAndGet() < 0), it -> {});
        int half = looks.getAndSet(0) * 2 / 3;
        Trajectory part = new WindowedRefinement(query, first)
                .refine(pass, Deadline.NEVER.orWhen(() -> looks.incrementAndGet() > half), it -> {});

        assertThat(Verifier.verify(problem, query.toWorld(part))).isEqualTo(new Verdict.Valid());
        assertThat(whole.duration()).isLessThan(first.duration() / 2);
        assertThat(part.duration()).isStrictlyBetween(whole.duration(), first.duration());
    }

    /** The routes have cusps, turns on the spot and arcs of next to no length. */
    @Property(tries = 150, seed = "6")
    void anyRouteCanBeJudgedForItsStopsAndKeepsItsEndsInAWindow(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Pose start = new Pose(0, 0, 0);
        Query query = Query.of(Problem.of(World.of(new Bounds(-99, -99, 99, 99)), Robots.any(random), start, start));
        List<Arc> arcs = new ArrayList<>();
        for (int leg = 0; leg < 4; leg++) {
            Pose to = Robots.pose(random, 0, Math.pow(10, random.nextDouble(-4, 0.7)));
            List<Route> routes = Steering.of(query).between(new Route(start, arcs).end(), to);
            arcs.addAll(routes.get(random.nextInt(routes.size())).arcs());
        }
        Trajectory path = RouteTiming.of(query).time(new Route(start, arcs)).orElseThrow();
        if (new Refiner(query).hasNeedlessStops(path)) {
            assertThat(query.robot().drive().turnChange()).isFinite();
            Refiner.ofWindow(query, path, false, false)
                    .refine(path, Refiner.Effort.TIMING, Deadline.NEVER)
                    .ifPresent(quick -> assertThat(
                                    quick.end().pose().distanceTo(path.end().pose()))
                            .isLessThan(1e-6));
        }
    }

    @Test
    void anUnrefinedPlanSaysWhatMakesItSlow() {
        AtomicInteger found = new AtomicInteger();
        Plan plan = Wend.planner("hybrid-a-star")
                .plan(
                        road(robots().findFirst().orElseThrow()),
                        PlanOptions.defaults()
                                .withListener(it -> found.incrementAndGet())
                                .withCancellation(() -> found.get() > 0));
        assertThat(plan.report().notes()).anyMatch(note -> note.startsWith("the robot stops wherever"));
    }

    @Test
    void aRunSaysSoIfTheClockStoppedAnyStage() {
        Plan whole = planThen(run -> run.deadline().within(1e6).hasPassed());
        Plan cut = planThen(run -> run.deadline().within(0).hasPassed());
        assertThat(whole.report().cutShort()).isFalse();
        assertThat(whole.report().notes()).isEmpty();
        assertThat(cut.status()).isEqualTo(Plan.Status.SOLVED);
        assertThat(cut.report().cutShort()).isTrue();
        assertThat(cut.report().notes()).singleElement().asString().startsWith("the clock cut this run short");
    }

    private static Plan planThen(Consumer<PlanningRun> stage) {
        PlanningMethod method = new PlanningMethod() {
            @Override
            public String name() {
                return "test";
            }

            @Override
            public void search(PlanningRun run) {
                HybridAStar.findFirst(run, better -> {});
                stage.accept(run);
            }
        };
        return new MethodPlanner(method, NONE)
                .plan(
                        Problem.of(World.of(Plans.ROOM), Plans.CART, new Pose(1, 1, 0), new Pose(5, 5, 0)),
                        PlanOptions.defaults());
    }
}
