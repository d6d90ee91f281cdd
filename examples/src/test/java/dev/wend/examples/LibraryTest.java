package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formats.ProblemFiles;
import dev.wend.model.Bounds;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.planners.Wend;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a program that embeds Wend relies on. The time limit is never reached, so the clock plays no part. */
class LibraryTest {
    private static final PlanOptions PATIENT = PlanOptions.defaults().withTimeLimit(Duration.ofHours(1));
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.4, 0.3), 1, 2);
    private static final int QUERIES = 4;

    private static ProgramOptions program(int steps, int modes) {
        return new ProgramOptions(
                OptionalDouble.of(1),
                OptionalInt.of(steps),
                OptionalInt.of(modes),
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalInt.empty());
    }

    private static World world() {
        return World.of(new Bounds(0, 0, 4, 3), Shape.circle(2, 1, 0.3));
    }

    /** Two queries share each robot, and with it what the planner prepares. */
    private static Problem query(World world, int number) {
        return Problem.of(
                        world,
                        ROBOT.withClearance(0.02 * (number % 2)),
                        new Pose(0.7, 1.3 + 0.1 * number, 0),
                        new Pose(3.3, 1.6, 0))
                .withProgram(program(5, 7));
    }

    /** The default planner runs to its end. The others stop at their first trajectory, as some use all the time given. */
    private static List<Sample> plan(Planner planner, World world, int number) {
        AtomicBoolean found = new AtomicBoolean();
        PlanOptions options = PATIENT.withSeed(number / 2)
                .withListener(plan -> found.set(!planner.name().equals(Wend.DEFAULT_PLANNER)))
                .withCancellation(found::get);
        return planner.plan(query(world, number), options).trajectory().samples();
    }

    static List<String> planners() {
        return Wend.plannerNames();
    }

    @ParameterizedTest
    @MethodSource("planners")
    void concurrentQueriesGiveThePlansOfSerialOnes(String name) throws Exception {
        Planner shared = Wend.planner(name);
        World world = world();
        CyclicBarrier together = new CyclicBarrier(QUERIES);
        List<Callable<List<Sample>>> queries = IntStream.range(0, QUERIES)
                .<Callable<List<Sample>>>mapToObj(number -> () -> {
                    together.await();
                    return plan(shared, world, number);
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(QUERIES);
        try {
            List<Future<List<Sample>>> plans = threads.invokeAll(queries);
            for (int number = 0; number < QUERIES; number++) {
                assertThat(plans.get(number).get()).isEqualTo(plan(Wend.planner(name), world(), number));
            }
        } finally {
            threads.shutdown();
        }
    }

    @ParameterizedTest
    @MethodSource("planners")
    void aCancelledRunSaysSoOrKeepsItsBest(String name) {
        Planner planner = Wend.planner(name);
        Problem problem = query(world(), 0);
        assertThat(planner.plan(problem, PATIENT.withCancellation(() -> true)))
                .isInstanceOfSatisfying(Plan.Unsolved.class, plan -> {
                    assertThat(plan.status()).isEqualTo(Plan.Status.TIMEOUT);
                    assertThat(plan.reason()).contains("cancelled");
                });
        AtomicInteger asked = new AtomicInteger();
        Plan midway = planner.plan(problem, PATIENT.withCancellation(() -> asked.incrementAndGet() > 3));
        assertThat(midway.status()).isIn(Plan.Status.TIMEOUT, Plan.Status.SOLVED);
        AtomicReference<Trajectory> heard = new AtomicReference<>();
        Plan first = planner.plan(
                problem,
                PATIENT.withListener(plan -> heard.set(plan.trajectory())).withCancellation(() -> heard.get() != null));
        assertThat(first.trajectory()).isEqualTo(heard.get());
        assertThat(first.report().program()).isEmpty();
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Thread caller = Thread.currentThread();
        Plan plan = Wend.plan(query(world(), 0), PATIENT.withListener(better -> caller.interrupt()));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(plan.status()).isEqualTo(Plan.Status.SOLVED);
        assertThat(plan.report().program()).isEmpty();
    }

    /** In a process of its own, since native code prints past {@code System.out}. */
    @Test
    void printsNothingEvenWithScip() throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Quiet.class.getName());
        java.environment().keySet().removeIf(variable -> variable.matches(".*JAVA.*_OPTIONS"));
        Process process = java.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("scip OPTIMAL SOLVED");
        assertThat(process.waitFor()).isZero();
    }

    static final class Quiet {
        private Quiet() {}

        public static void main(String[] args) {
            Problem office = ProblemFiles.read(Path.of("office.yaml"));
            Problem small = Problem.of(
                            World.of(office.world().bounds()).withConfine(World.Confine.ORIGIN),
                            Robot.unicycle(Shape.box(1, 1), 1, 0.6),
                            new Pose(2, 2, 0),
                            new Pose(4, 3, 0.7))
                    .withProgram(program(4, 9));
            Plan plan = Wend.plan(
                    small,
                    PlanOptions.defaults()
                            .withTimeLimit(Duration.ofHours(1))
                            .withSolver("scip")
                            .withFormulation(PlanOptions.Formulation.BIG_M));
            ProgramReport program = plan.report().program().orElseThrow();
            System.out.print(program.solver() + " " + program.status() + " " + plan.status());
        }
    }
}
