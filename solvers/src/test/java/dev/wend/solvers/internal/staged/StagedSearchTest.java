package dev.wend.solvers.internal.staged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.CruiseProfile;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.Modes;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.StagedProgram.Branch;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solvers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StagedSearchTest {
    private static StagedSearch solved(StagedProgram program, boolean parallel) {
        StagedSearch search = new StagedSearch(program, 1e-6, parallel, (objective, bound) -> {});
        search.presolve(Deadline.NEVER);
        search.search(20_000, Deadline.NEVER);
        return search;
    }

    private static void assertSame(double value, double truth, double share) {
        if (Double.isInfinite(truth)) {
            assertThat(value).isEqualTo(truth);
        } else {
            assertThat(value).isCloseTo(truth, within(share * truth + 2e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 6, 1, 0.56815", "4, 10, 1, 2.18214", "12, 6, 0, 2.31452", "12, 6, 1, 3.76024"})
    void theThesisPathsAreProvedOptimal(double x, double y, int halfTurns, double optimum) {
        StagedSearch search = solved(Programs.thesis(new Pose(x, y, halfTurns * Math.PI)), true);
        assertThat(search.objective()).isCloseTo(optimum, within(1e-5));
        assertThat(search.bound()).isCloseTo(optimum, within(2e-5));
    }

    @Property(tries = 40, seed = "1")
    void theSearchAgreesWithEnumeration(@ForAll long seed) {
        StagedProgram program = Programs.random(seed, 5, 12);
        double truth = Programs.least(program);
        StagedSearch search = solved(program, false);
        assertSame(search.objective(), truth, 1e-5);
        assertSame(search.bound(), truth, 1e-5);
    }

    @Property(tries = 100, seed = "2")
    void noMultipliersCutOffAnAssignment(@ForAll long seed) {
        StagedProgram program = Programs.random(seed, 4, 12);
        Random random = new Random(seed);
        for (Assignment assignment : Programs.enumerate(program)) {
            FixedModeQp own = new FixedModeQp(program);
            own.cheapest(assignment.branch(), assignment.modes());
            double noise = random.nextInt(3) * 0.2;
            double[] multipliers = Arrays.stream(own.multipliers())
                    .map(value -> value + noise * random.nextGaussian())
                    .toArray();
            ModeDomain domain = ModeDomain.of(program, assignment.branch()).orElseThrow();
            Relaxation relaxation = Relaxation.of(new StepPrices(domain), domain, multipliers);
            double cutoff = program.cost(assignment)
                    + 1e-5 * (1 + Arrays.stream(multipliers).map(Math::abs).sum());
            assertThat(relaxation.value()).isLessThanOrEqualTo(cutoff);
            assertThat(relaxation.eliminate(cutoff).orElseThrow().allows(assignment.modes()))
                    .isTrue();
        }
    }

    @Property(tries = 100, seed = "3")
    void theRelaxationIsAttainedByItsPath(@ForAll long seed) {
        StagedProgram program = Programs.random(seed, 12, 30);
        double[] multipliers = new Random(seed).doubles(24, -1, 1).toArray();
        ModeDomain.of(program, 0).ifPresent(domain -> {
            StepPrices prices = new StepPrices(domain);
            Relaxation relaxation = Relaxation.of(prices, domain, multipliers);
            assertThat(domain.allows(relaxation.path().modes)).isTrue();
            assertThat(prices.price(relaxation.path(), multipliers) + prices.corners(multipliers))
                    .isCloseTo(relaxation.value(), within(1e-6));
        });
    }

    @Property(tries = 8, seed = "4")
    void bothFormsAgreeWithEnumerationUnderScip(@ForAll long seed) {
        StagedProgram program = Programs.random(seed, 4, 8);
        double truth = Programs.least(program);
        for (PlanOptions.Formulation form : PlanOptions.Formulation.values()) {
            Solution solution = Solvers.named("scip")
                    .solve(Encoding.whole(program, form, new Point(3, -2)).program(), SolveOptions.DEFAULT);
            assertThat(solution.status())
                    .isEqualTo(Double.isFinite(truth) ? Solution.Status.OPTIMAL : Solution.Status.INFEASIBLE);
            assertSame(solution.objective(), truth, 3e-4);
        }
    }

    @Property(tries = 6, seed = "5")
    void largerProgramsAgreeWithScipAfterPresolve(@ForAll long seed) {
        StagedProgram program = Programs.random(seed, 7, 12);
        PlanningSolve solve = new PlanningSolve(program, PlanOptions.Formulation.TIGHT, 1e-4, (objective, bound) -> {});
        solve.begin(List.of(), Deadline.NEVER);
        Solution solution = solve.solveWith(Solvers.named("scip"), SolveOptions.DEFAULT);
        assertSame(solution.objective(), solved(program, true).objective(), 3e-4);
        assertThat(solve.isClosed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"TIGHT", "BIG_M"})
    void aProgramTooLargeToBoundOrEncodeClaimsNothing(PlanOptions.Formulation form) {
        StagedProgram small = Programs.thesis(new Pose(4, 6, Math.PI));
        int steps = 1500;
        Branch branch = new Branch(
                Collections.nCopies(steps, small.branches().get(0).regions().get(0)),
                Collections.nCopies(steps, 0),
                PoseBox.at(small.start()));
        Modes modes = Modes.of(720, Optional.empty());
        StagedProgram program = new StagedProgram(
                small.dt(),
                modes,
                small.limits(),
                small.start(),
                Step.REST,
                Step.REST,
                List.of(branch),
                small.formulation());
        PlanningSolve solve = new PlanningSolve(program, form, 1e-4, (objective, bound) -> {});
        solve.begin(List.of(), Deadline.NEVER);
        solve.search(100, Deadline.NEVER);
        Solution solution = solve.solveWith(Solvers.named("scip"), SolveOptions.DEFAULT.withNodeLimit(1));
        assertThat(solution.status()).isEqualTo(Solution.Status.UNKNOWN);
        assertThat(solution.message()).contains("fewer steps or modes");
        // Standing still costs nothing, so no other bound is true.
        assertThat(solve.bound()).isZero();
    }

    /** Without the curvature, the bound would let the car turn its wheels and go. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void presolveKnowsThatACarMustDriveToTurn(boolean timed) {
        int steps = 12;
        Branch open = new Branch(
                Collections.nCopies(steps, new PoseBox(-9, 9, -9, 9, -3, 3)),
                Collections.nCopies(steps, 1),
                new PoseBox(-9, 9, -9, 9, 1.5, 1.5));
        StagedProgram program = new StagedProgram(
                1,
                Modes.of(21, Optional.empty()),
                StepLimits.of(Robot.car(Shape.box(1, 1), 2, 4, Math.PI / 4), 1),
                new Pose(0, 0, 0),
                Step.REST,
                Step.REST,
                List.of(open),
                timed ? new LeastTime() : new SquaredSteps());
        StagedSearch search = new StagedSearch(program, 1e-4, false, (objective, bound) -> {});
        search.presolve(Deadline.NEVER);
        // It is 6 m of arc, at 2 m/s or in twelve even steps.
        double truth = timed ? 3 : (36 + 2.25) / steps;
        assertThat(search.bound()).isBetween(0.92 * truth, truth + 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wend", "scip", "highs", "cbc", "ojalgo"})
    void everyBackendFindsTheTimeOfAStraightRunWithItsRamps(String backend) {
        Robot robot = Robot.unicycle(Shape.box(1, 1), 2, 1).withAcceleration(4);
        List<Integer> gears = Collections.nCopies(4, 0);
        Branch lane = new Branch(
                Collections.nCopies(4, new PoseBox(0, 9, -1, 1, -0.5, 0.5)),
                gears,
                PoseBox.at(new Pose(6, 0, 0)),
                CruiseProfile.of(robot, 0, gears, k -> 1.5));
        StagedProgram program = new StagedProgram(
                1,
                Modes.of(9, Optional.empty()),
                StepLimits.of(robot, 1),
                new Pose(0, 0, 0),
                Step.REST,
                Step.REST,
                List.of(lane),
                new LeastTime());
        for (PlanOptions.Formulation form : PlanOptions.Formulation.values()) {
            Solution solution = Solvers.named(backend)
                    .solve(Encoding.whole(program, form, new Point(0, 0)).program(), SolveOptions.DEFAULT);
            assertThat(solution.objective()).isCloseTo(6 / 2.0 + 2 / 4.0, within(1e-3));
        }
    }

    @Property(tries = 20, seed = "6")
    void threadsChangeNothing(@ForAll long seed) {
        StagedProgram program = Programs.random(seed, 6, 12);
        assertThat(solved(program, true).assignments())
                .isEqualTo(solved(program, false).assignments());
    }

    @Property(tries = 40, seed = "7")
    void everyAssignmentHasValuesOfItsCostInBothForms(@ForAll long seed) {
        StagedProgram program = Programs.random(seed, 4, 8);
        List<Assignment> assignments = Programs.enumerate(program);
        for (PlanOptions.Formulation form : PlanOptions.Formulation.values()) {
            Encoding encoding = Encoding.whole(program, form, new Point(3, -2));
            for (Assignment assignment : assignments) {
                double[] values = encoding.values(assignment).orElseThrow();
                assertThat(encoding.program().objective(values)).isCloseTo(program.cost(assignment), within(1e-9));
                assertThat(encoding.decode(values)).isEqualTo(assignment);
            }
        }
    }
}
