package dev.wend.planners.internal.miqp;

import static dev.wend.planners.internal.miqp.Plans.CART;
import static dev.wend.planners.internal.miqp.Plans.ROOM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formulation.Program;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a plan says of a backend that its user has written. */
class UserSolverTest {
    private static final Problem BLOCK = Problem.of(
            World.of(ROOM, Shape.box(new Point(4, 4.2), 1.5, 3, 0)), CART, new Pose(1, 3.6, 0), new Pose(7, 3.6, 0));

    private static volatile BiFunction<Program, SolveOptions, Solution> behaviour;

    @TempDir
    Path folder;

    /** The user's backend. */
    public static final class Mine implements Solver {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public Solution solve(Program program, SolveOptions options) {
            return behaviour.apply(program, options);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"NotYetWritten", "returned null", "values that break"})
    void aBackendThatFailsIsNamedInANoteAndNotCredited(String fault) throws IOException {
        Plan plan = planWith((program, options) -> switch (fault) {
            case "NotYetWritten" -> throw new UnsupportedOperationException(fault);
            case "returned null" -> null;
            default -> {
                double[] values = new double[program.variables().size()];
                Arrays.fill(values, 0.5);
                yield Solution.of(program, options, values, 0, "done");
            }
        });
        assertThat(plan).isInstanceOf(Plan.Solved.class);
        assertThat(plan.report().notes()).anyMatch(note -> note.startsWith("mine") && note.contains(fault));
        assertThat(plan.report().program().orElseThrow().solver()).isEqualTo("wend");
    }

    @Test
    void aBackendThatAnswersIsCredited() throws IOException {
        Plan plan = planWith((program, options) -> Solvers.named("wend").solve(program, options.withNodeLimit(1)));
        assertThat(plan.report().notes()).noneMatch(note -> note.contains("mine"));
        assertThat(plan.report().program().orElseThrow().solver()).isEqualTo("mine");
    }

    private Plan planWith(BiFunction<Program, SolveOptions, Solution> mine) throws IOException {
        behaviour = mine;
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.write(services.resolve(Solver.class.getName()), List.of(Mine.class.getName()));
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader context =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(context);
            return Plans.plan(BLOCK, PlanOptions.defaults().withSolver("mine"));
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }
}
