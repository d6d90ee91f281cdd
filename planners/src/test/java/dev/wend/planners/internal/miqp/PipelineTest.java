package dev.wend.planners.internal.miqp;

import static dev.wend.planners.internal.miqp.Plans.CART;
import static dev.wend.planners.internal.miqp.Plans.COLD;
import static dev.wend.planners.internal.miqp.Plans.ROOM;
import static dev.wend.planners.internal.miqp.Plans.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.model.Deadline;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.HintedProgram;
import dev.wend.planners.internal.miqp.program.ProgramBuilder;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.refinement.internal.Refiner;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solvers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class PipelineTest {
    /** The way below the block is much shorter than the way above. */
    private static final Problem BLOCK = Problem.of(
            World.of(ROOM, Shape.box(new Point(4, 4.2), 1.5, 3, 0)), CART, new Pose(1, 3.6, 0), new Pose(7, 3.6, 0));

    private static double meanY(Trajectory trajectory) {
        return trajectory.sample(trajectory.duration() / 2).pose().y();
    }

    @Test
    void withoutAWarmStartScipsProgramGivesTheTrajectory() {
        Plan.Solved plan = (Plan.Solved) plan(BLOCK, COLD.withSolver("scip"));
        ProgramReport program = plan.report().program().orElseThrow();
        assertThat(plan.source()).isEqualTo("miqp");
        assertThat(program.solver()).isEqualTo("scip");
        assertThat(program.bound()).isBetween(0.97 * program.objective(), program.objective());
        assertThat(program.states().get(program.controls().size()).distanceTo(new Pose(7, 3.6, 0)))
                .isLessThan(1e-5);
    }

    @Test
    void noStepOfTheDiscreteSolutionCutsACorner() {
        List<Pose> states = plan(BLOCK, COLD).report().program().orElseThrow().states();
        Query query = Query.of(BLOCK);
        for (int i = 0; i < 50 * (states.size() - 1); i++) {
            Pose a = states.get(i / 50);
            Pose b = states.get(i / 50 + 1);
            double f = i % 50 / 50.0;
            Pose between = new Pose(
                    a.x() + f * (b.x() - a.x()),
                    a.y() + f * (b.y() - a.y()),
                    a.heading() + f * (b.heading() - a.heading()));
            assertThat(query.collisions().isFree(query.scene().toLocal(between)))
                    .isTrue();
        }
    }

    @Test
    void theProgramOverturnsAWarmStartOnTheWrongSideAndSaysSo() {
        Set<String> sources = new HashSet<>();
        for (int seed = 0; seed < 20 && !sources.contains("miqp"); seed++) {
            List<Plan.Solved> heard = new ArrayList<>();
            Plan.Solved plan = (Plan.Solved) plan(
                    BLOCK,
                    PlanOptions.defaults().withWarmStart("rrt").withSeed(seed).withListener(heard::add));
            assertThat(heard.get(0).source()).isEqualTo("rrt");
            assertThat(heard.stream().map(it -> -CostWeights.ranking(BLOCK).of(it.trajectory())))
                    .isSorted();
            assertThat(heard.get(heard.size() - 1).trajectory()).isEqualTo(plan.trajectory());
            assertThat(meanY(plan.trajectory())).isLessThan(3);
            if (heard.get(0).trajectory().samples().stream()
                            .allMatch(it ->
                                    Math.abs(it.pose().x() - 4) > 1 || it.pose().y() > 4)
                    && meanY(heard.get(1).trajectory()) > 5) {
                assertThat(plan.source()).isEqualTo("miqp");
                sources.add(plan.source());
            }
        }
        assertThat(sources).contains("miqp");
    }

    @Test
    void aSampledTrajectoryBecomesAHintThatScipAccepts() {
        Query query = Query.of(BLOCK);
        PlanningRun run = PlanningRun.begin(
                        "test",
                        BLOCK,
                        PlanOptions.defaults(),
                        () -> new WorldCache(BLOCK.world()),
                        Double.POSITIVE_INFINITY)
                .helper("rrt-connect", Deadline.NEVER, true);
        PlannerRegistry.named("rrt-connect").search(run);
        Trajectory guide = new Refiner(query).centre(run.best().orElseThrow(), 0.25, Deadline.NEVER);
        HintedProgram made = new ProgramBuilder(ProgramEndpoints.of(query, note -> {}), List.of(guide), Deadline.NEVER)
                .formulate()
                .orElseThrow();
        Assignment hint = made.hints().get(0);
        Encoding encoding = Encoding.whole(made.program(), PlanOptions.Formulation.TIGHT, new Point(0, 0));
        Solution solution = Solvers.named("scip")
                .solve(
                        encoding.program(),
                        SolveOptions.DEFAULT
                                .withHint(encoding.values(hint).orElseThrow())
                                .withGap(0.99)
                                .withNodeLimit(1));
        assertThat(made.program().admits(hint)).isTrue();
        assertThat(solution.hintAccepted()).isTrue();
        assertThat(solution.objective()).isLessThanOrEqualTo(made.program().cost(hint) + 1e-6);
    }

    @Test
    void aSeedGivesOnePlanWhateverWasPlannedBefore() {
        Planner used = Plans.planner();
        used.plan(Problem.of(BLOCK.world(), CART, new Pose(4, 1, 0), new Pose(4, 7, 0)), PlanOptions.defaults());
        Plan again = used.plan(BLOCK, PlanOptions.defaults());
        Plan fresh = plan(BLOCK, PlanOptions.defaults());
        assertThat(again.trajectory()).isEqualTo(fresh.trajectory());
        assertThat(again.report().program().orElseThrow().states())
                .isEqualTo(fresh.report().program().orElseThrow().states());
    }

    @Test
    void aHorizonTooShortIsInfeasibleOfTheModelAlone() {
        ProgramOptions brief = new ProgramOptions(
                OptionalDouble.of(0.1),
                OptionalInt.of(5),
                OptionalInt.empty(),
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalInt.empty());
        Problem problem = Problem.of(
                        World.of(ROOM).withConfine(World.Confine.ORIGIN), CART, new Pose(1, 1, 0), new Pose(7, 1, 0))
                .withProgram(brief);
        Plan.Solved plan = (Plan.Solved) plan(problem, COLD);
        assertThat(plan.report().program().orElseThrow().status()).isEqualTo(ProgramReport.Status.INFEASIBLE);
        assertThat(plan.source()).isEqualTo("tree");
    }

    @Test
    void aCarsCurvatureAndAccelerationHoldInTheProgram() {
        Robot car = Robot.car(Shape.box(0.6, 0.4), 1, 0.5, 0.5).withAcceleration(0.5);
        ProgramReport program = plan(
                        Problem.of(BLOCK.world(), car, new Pose(1, 1, 0), new Pose(7, 3, 1.5)), PlanOptions.defaults())
                .report()
                .program()
                .orElseThrow();
        double last = 0;
        assertThat(program.controls()).isNotEmpty();
        for (ProgramReport.Control control : program.controls()) {
            assertThat(Math.abs(control.turnRate()))
                    .isLessThanOrEqualTo(Math.abs(control.speed()) * Math.tan(0.5) / 0.5 + 1e-5);
            assertThat(Math.abs(control.speed() - last)).isLessThanOrEqualTo(0.5 * program.dt() + 1e-5);
            last = control.speed();
        }
    }

    @Test
    void cancellingKeepsTheBestSoFarOrSaysThatThereWasNone() {
        AtomicBoolean found = new AtomicBoolean();
        assertThat(plan(
                                BLOCK,
                                PlanOptions.defaults()
                                        .withListener(it -> found.set(true))
                                        .withCancellation(found::get))
                        .status())
                .isEqualTo(Plan.Status.SOLVED);
        assertThat(plan(BLOCK, PlanOptions.defaults().withCancellation(() -> true))
                        .status())
                .isEqualTo(Plan.Status.TIMEOUT);
    }

    @Test
    void unknownNamesAreRefusedWithTheChoices() {
        assertThatThrownBy(() -> plan(BLOCK, PlanOptions.defaults().withSolver("abacus")))
                .hasMessageContaining("scip");
        assertThatThrownBy(() -> plan(BLOCK, PlanOptions.defaults().withWarmStart("miqp")))
                .hasMessageContaining("rrt-connect");
    }
}
