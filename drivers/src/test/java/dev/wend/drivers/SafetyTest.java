package dev.wend.drivers;

import static dev.wend.drivers.Course.piece;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wend.drivers.internal.execution.GroundPilot;
import dev.wend.drivers.internal.execution.SafetyLoop;
import dev.wend.drivers.internal.tracking.GroundReference;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Verdict;
import dev.wend.model.World;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SafetyTest {
    private final Course course = Course.tour();
    private PlanExecutor executor;

    private static void assertStopped(Run run, Run.Cause cause, Watched driver) {
        assertThat(run.cause()).as(run.reason()).isEqualTo(cause);
        assertThat(run.stopSent()).isTrue();
        assertThat(driver.calls).contains("move").endsWith("stop", "close");
    }

    private Run runWith(Driver driver, Runnable afterOneSecond) {
        DriveOptions options = DriveOptions.defaults().withListener(step -> {
            if (step.time() > 1) {
                afterOneSecond.run();
            }
        });
        executor = new PlanExecutor(course.problem(), course.trajectory(), options);
        return executor.run(driver);
    }

    @Test
    void aNormalEndStopsTheRobot() {
        Watched driver = new Watched(course.problem());
        assertStopped(course.run(driver), Run.Cause.ARRIVED, driver);
    }

    @Test
    void anInvalidPlanConnectsNothing() {
        Problem given = course.problem();
        World blocked = given.world().withObstacles(List.of(Shape.circle(2.7, 1.4, 0.1)));
        Course bad = new Course(Problem.of(blocked, given.robot(), given.start(), given.goal()), course.trajectory());
        Watched driver = new Watched(given);
        assertThat(bad.run(driver).cause()).isEqualTo(Run.Cause.INVALID_PLAN);
        assertThat(driver.calls).containsExactly("close");
    }

    @ParameterizedTest
    @CsvSource({"0.11, 0, 0", "0, -0.11, 0", "0, 0, 0.16"})
    void aRobotThatStandsElsewhereGetsNoCommand(double ahead, double left, double turned) {
        Watched driver = new Watched(course.displaced(ahead, left, turned));
        Run run = course.run(driver);
        assertThat(run.cause()).isEqualTo(Run.Cause.NOT_AT_START);
        assertThat(driver.calls).containsExactly("open", "close");
    }

    @Test
    void aRobotThatRollsThroughTheStartIsNotDriven() {
        Watched driver = new Watched(course.problem()) {
            @Override
            public Optional<Fix> read() {
                return Optional.of(new Fix(now(), new Pose(2 + 0.3 * now(), 1, 0.5), false));
            }
        };
        assertThat(course.run(driver).cause()).isEqualTo(Run.Cause.NOT_AT_START);
        assertThat(driver.calls).doesNotContain("move");
    }

    @Test
    void onlyASimulatorTakesAPlanThatBeginsInMotion() {
        Course braking = Course.of(Course.SMOOTH, new Pose(0, 0, 0), piece(2, 1, 0, 0, 0));
        Problem rest = braking.problem();
        Start moving = new Start(rest.start().pose(), 1, OptionalDouble.empty());
        braking = new Course(Problem.of(rest.world(), rest.robot(), moving, rest.goal()), braking.trajectory());
        assertThat(braking.run(Drivers.sim(braking.problem())).cause()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(braking.run(new Watched(rest)).cause()).isEqualTo(Run.Cause.NOT_AT_START);
    }

    @Test
    void aPlanOfOneSampleArrives() {
        Course none = Course.of(Course.CAR, new Pose(1, 2, 3));
        assertThat(none.run(Drivers.sim(none.problem())).cause()).isEqualTo(Run.Cause.ARRIVED);
    }

    @ParameterizedTest
    @CsvSource({"false, STALE_POSE, 0.55", "true, TRACKING_ERROR, 0.9"})
    void aFrozenPoseStopsTheRobotWhetherOrNotItClaimsToBeNew(boolean restamped, Run.Cause cause, double seconds) {
        Watched driver = new Watched(course.problem()) {
            private Fix kept;

            @Override
            public Optional<Fix> read() throws IOException {
                kept = now() <= 1 ? super.read().orElseThrow() : kept;
                return Optional.of(restamped ? new Fix(now(), kept.pose(), false) : kept);
            }
        };
        assertStopped(course.run(driver), cause, driver);
        assertThat(driver.now()).isLessThan(1.01 + seconds);
    }

    @Test
    void aRobotThatNeverReportsGetsNoCommand() {
        Watched driver = new Watched(course.problem()) {
            @Override
            public Optional<Fix> read() {
                return Optional.empty();
            }
        };
        assertThat(course.run(driver).cause()).isEqualTo(Run.Cause.STALE_POSE);
        assertThat(driver.calls).containsExactly("open", "close");
    }

    @Test
    void aLostLinkStillTriesToStopAndSaysIfThatFails() {
        Watched driver = new Watched(course.problem()) {
            @Override
            public void send(Command command) throws IOException {
                if (now() > 1) {
                    throw new IOException("cable");
                }
                super.send(command);
            }

            @Override
            public void stop() throws IOException {
                super.stop();
                throw new IOException("still no cable");
            }
        };
        Run run = course.run(driver);
        assertThat(run.cause()).isEqualTo(Run.Cause.LOST_LINK);
        assertThat(run.stopSent()).isFalse();
        assertThat(run.reason()).contains("COULD NOT BE SENT: still no cable");
        assertThat(driver.calls).endsWith("move", "stop", "close");
    }

    @Test
    void anExceptionStopsTheRobot() {
        Watched driver = new Watched(course.problem());
        Run run = runWith(driver, () -> {
            throw new IllegalStateException("oops");
        });
        assertStopped(run, Run.Cause.FAULT, driver);
        assertThat(run.reason()).contains("oops");
    }

    @Test
    void anErrorStopsTheRobotOnItsWayUp() {
        Watched driver = new Watched(course.problem());
        Runnable overflow = () -> {
            throw new StackOverflowError();
        };
        assertThatThrownBy(() -> runWith(driver, overflow)).isInstanceOf(StackOverflowError.class);
        assertThat(driver.calls).endsWith("move", "stop", "close");
    }

    @Test
    void anInterruptStopsTheRobotAndIsKept() {
        Watched driver = new Watched(course.problem());
        Run run = runWith(driver, Thread.currentThread()::interrupt);
        assertThat(Thread.interrupted()).isTrue();
        assertStopped(run, Run.Cause.INTERRUPTED, driver);
    }

    @Test
    void cancellingStopsTheRobotWithItsReason() {
        Watched driver = new Watched(course.problem());
        Run run = runWith(driver, () -> executor.cancel("no way through"));
        assertStopped(run, Run.Cause.CANCELLED, driver);
        assertThat(run.reason()).isEqualTo("no way through");
        assertThatThrownBy(() -> executor.run(driver)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aRobotThatEndsShortOfTheGoalHasNotArrived() {
        Course dash = Course.of(Course.BOX.withSpeed(new Range(0.5, 1)), new Pose(0, 0, 0), piece(1, 1, 0));
        Run run = dash.run(Drivers.sim(dash.problem(), SimOptions.EXACT.withSlip(0.15, 0)));
        assertThat(run.cause()).isEqualTo(Run.Cause.MISSED_GOAL);
        assertThat(run.status()).isEqualTo(Run.Status.STOPPED);
    }

    @Test
    void aTrajectoryIsReplacedWhileTheRobotMoves() {
        Course first = Course.of(Course.SMOOTH, new Pose(0, 0, 0), piece(2, 0, 0, 1, 0), piece(2, 1, 0, 0, 0));
        Pose joint = first.trajectory().sample(1.51).pose();
        Course second = Course.of(Course.SMOOTH, joint, piece(1, 0.755, 0, 1, 1), piece(2, 1, 1, 0, 0));
        Start moving = new Start(joint, 0.755, OptionalDouble.empty());
        Problem next = Problem.of(
                first.problem().world(), Course.SMOOTH, moving, second.problem().goal());
        Course standing = Course.of(Course.SMOOTH, joint, piece(1, 0, 0));
        List<Boolean> taken = new ArrayList<>();
        executor = new PlanExecutor(
                first.problem(), first.trajectory(), DriveOptions.defaults().withListener(step -> {
                    if (step.time() > 1 && taken.isEmpty()) {
                        assertThatThrownBy(() -> executor.replace(next, second.trajectory(), 1.8))
                                .hasMessageContaining("begins");
                        assertThatThrownBy(() -> executor.replace(standing.problem(), standing.trajectory(), 1.51))
                                .hasMessageContaining("another speed");
                        assertThatThrownBy(() -> executor.replace(first.problem(), second.trajectory(), 1.51))
                                .hasMessageContaining("invalid");
                        taken.add(executor.replace(next, second.trajectory(), 0.5));
                        taken.add(executor.replace(next, second.trajectory(), 1.51));
                    }
                }));
        Run run = executor.run(Drivers.sim(first.problem()));
        assertThat(taken).containsExactly(false, true);
        assertThat(run.cause()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(run.maxPositionError()).isLessThan(1e-5);
        assertThat(run.steps()
                        .get(run.steps().size() - 1)
                        .pose()
                        .distanceTo(second.trajectory().end().pose()))
                .isLessThan(1e-5);
        assertThat(executor.replace(next, second.trajectory(), 99)).isFalse();
    }

    /** Drives in a JVM of its own, and with an argument hangs in mid-run. */
    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            Course endless = Course.of(Course.BOX, new Pose(0, 0, 0), piece(3000, 0.05, 0.005));
            Driver driver = new Watched(endless.problem()) {
                @Override
                public void sleepUntil(double time) throws InterruptedException {
                    super.sleepUntil(time);
                    if (time > 0.7) {
                        System.out.println("moving");
                        Thread.sleep(args.length > 0 ? Long.MAX_VALUE : 50);
                    }
                }

                @Override
                public void stop() {
                    System.out.println("stop");
                }
            };
            if (args.length > 0) {
                GroundReference reference = new GroundReference(endless.problem(), endless.trajectory());
                new SafetyLoop(Duration.ofMillis(20))
                        .run(
                                driver,
                                Verdict.Valid::new,
                                () -> new GroundPilot(driver, reference, DriveOptions.defaults()),
                                Run::new);
            } else {
                endless.run(driver);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSignalStopsTheRobotEvenIfTheLoopHangs(boolean hangs) throws IOException {
        assumeTrue(ProcessHandle.current().supportsNormalTermination(), "this system cannot send a signal");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> words = List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                "hang");
        Process child = new ProcessBuilder(words.subList(0, hangs ? 6 : 5)).start();
        try (BufferedReader out = child.inputReader(StandardCharsets.UTF_8)) {
            assertThat(out.readLine()).isEqualTo("moving");
            child.toHandle().destroy();
            assertThat(out.lines().toList()).endsWith("stop");
        } finally {
            child.destroyForcibly();
        }
    }
}
