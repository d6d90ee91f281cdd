package dev.wend.planners.internal.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.decomposition.internal.flight.FlightConnectivityTree;
import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.formulation.Program;
import dev.wend.formulation.internal.flight.FlightProgram;
import dev.wend.model.Deadline;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.Range;
import dev.wend.model.Verdict;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.FlightVerifier;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.FlightVerification;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.planners.Flights;
import dev.wend.solvers.Solution;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlightPlannersTest {
    private static final Quadrotor ROBOT = Quadrotor.of(0.3, 2.5, new Range(0, 32), Math.PI / 6, 4);
    private static final PlanOptions PATIENT = PlanOptions.defaults().withTimeLimit(Duration.ofHours(1));
    private static final Solid.Box ROOM = box(0, 0, 0, 8, 5, 4);

    private static Solid.Box box(double... v) {
        return new Solid.Box(new Vector3(v[0], v[1], v[2]), new Vector3(v[3], v[4], v[5]));
    }

    /** From the floor through a square window, which lies off the straight way. */
    private static FlightProblem window(double width) {
        List<Solid> wall = List.of(
                box(4, 0, 0, 4.2, 3, 4),
                box(4, 3 + width, 0, 4.2, 5, 4),
                box(4, 0, 0, 4.2, 5, 2),
                box(4, 0, 2 + width, 4.2, 5, 4));
        return FlightProblem.of(Airspace.of(ROOM, wall), ROBOT, new Vector3(1, 1, 0.3), new Vector3(7, 1, 1));
    }

    private static FlightPlan plan(String planner, FlightProblem problem) {
        return Flights.plan(planner, problem, PATIENT, plan -> {});
    }

    /** Ends the run at its first trajectory. */
    private static FlightPlan first(FlightProblem problem) {
        AtomicBoolean found = new AtomicBoolean();
        return Flights.plan(
                "miqp", problem, PATIENT.withWarmStart("none").withCancellation(found::get), plan -> found.set(true));
    }

    private static double valid(FlightProblem problem, FlightPlan plan) {
        assertThat(FlightVerifier.verify(problem, plan.trajectory())).isEqualTo(new Verdict.Valid());
        return plan.trajectory().duration();
    }

    @Test
    void climbsInNearlyTheTimeOfBangBang() {
        FlightProblem problem =
                FlightProblem.of(Airspace.of(ROOM, List.of()), ROBOT, new Vector3(1, 1, 0.5), new Vector3(1, 1, 3.5));
        ThrustLimits thrusts = ThrustLimits.of(ROBOT);
        double least =
                Math.sqrt(2 * 3 * (1 / thrusts.along(Geometry3d.UP) + 1 / thrusts.along(Geometry3d.UP.times(-1))));
        FlightPlan plan = plan("miqp", problem);
        assertThat(valid(problem, plan)).isBetween(least, 1.02 * least);
        assertThat(plan.report().program().orElseThrow().status()).isEqualTo(ProgramReport.Status.OPTIMAL);
    }

    @Test
    void theDefaultPlannerIsQuickerThanTheRoadmap() {
        FlightProblem problem = window(1);
        FlightPlan sampled = plan("prm", problem);
        FlightPlan optimised = plan("miqp", problem);
        assertThat(valid(problem, optimised)).isLessThan(0.95 * valid(problem, sampled));
        assertThat(plan("prm", problem).trajectory()).isEqualTo(sampled.trajectory());
        assertThat(FlightVerifier.verify(problem.withRobot(ROBOT.withJerk(40)), sampled.trajectory())
                        .isValid())
                .isTrue();
        ProgramReport program = optimised.report().program().orElseThrow();
        double cost = optimised.programStates().stream()
                .mapToDouble(state -> program.dt() * state.acceleration().dot(state.acceleration()))
                .sum();
        assertThat(program.objective()).isCloseTo(cost, within(1e-6)).isGreaterThanOrEqualTo(program.bound());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 0.59})
    void provesThatAWindowIsTooSmall(double width) {
        assertThat(plan("miqp", window(width)).status()).isEqualTo(Plan.Status.INFEASIBLE);
    }

    @Test
    void passesAWindowWithMillimetresToSpare() {
        assertThat(valid(window(0.606), first(window(0.606)))).isPositive();
    }

    @Test
    void saysInfeasibleOfAnEndOnlyIfAllOfTheToleranceIsBlocked() {
        Airspace airspace = Airspace.of(ROOM, List.of(new Solid.Sphere(new Vector3(6, 2, 2), 0.5)));
        Vector3 start = new Vector3(1, 2, 2);
        FlightProblem grazing = FlightProblem.of(airspace, ROBOT, start, new Vector3(5.205, 2, 2));
        assertThat(valid(grazing, first(grazing))).isPositive();
        assertThat(first(FlightProblem.of(airspace, ROBOT, start, new Vector3(5.22, 2, 2)))
                        .status())
                .isEqualTo(Plan.Status.INFEASIBLE);
        assertThat(first(FlightProblem.of(airspace, ROBOT, new Vector3(1, 2, 0.2), start))
                        .status())
                .isEqualTo(Plan.Status.INFEASIBLE);
        assertThat(first(FlightProblem.of(airspace, ROBOT, start, start))
                        .trajectory()
                        .duration())
                .isZero();
        assertThat(Flights.plan("prm", window(1), PATIENT.withCancellation(() -> true), plan -> {})
                        .status())
                .isEqualTo(Plan.Status.TIMEOUT);
        assertThatThrownBy(() -> plan("rrt", grazing)).hasMessageContaining("choose one of miqp, prm");
    }

    @Test
    void everyBoxOfACorridorIsFreeAndHoldsItsLine() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 12; trial++) {
            List<Solid> clutter = new ArrayList<>();
            for (int i = 0; i < 12; i++) {
                Vector3 at = new Vector3(random.nextDouble(2, 6), random.nextDouble(5), random.nextDouble(4));
                clutter.add(
                        i % 2 == 0
                                ? new Solid.Sphere(at, random.nextDouble(0.2, 0.7))
                                : Solid.Box.centered(at, Vector3.of(axis -> random.nextDouble(1.4))));
            }
            FlightProblem problem =
                    FlightProblem.of(Airspace.of(ROOM, clutter), ROBOT, new Vector3(0.5, 2, 2), new Vector3(7.5, 3, 2));
            FlightQuery query = FlightQuery.of(problem);
            FlightCorridor corridor = corridor(query);
            for (int i = 0; i < corridor.boxes().size(); i++) {
                Solid.Box box = corridor.boxes().get(i);
                assertThat(clutter).allMatch(solid -> RoundedBox.of(solid).distance(box) > 0.3 - 1e-6);
                assertThat(corridor.waypoints().subList(i, i + 2))
                        .allMatch(point -> Geometry3d.distance(box, point) < 1e-6);
            }
            assertThat(valid(problem, first(problem))).isPositive();
        }
    }

    private static FlightCorridor corridor(FlightQuery query) {
        FlightConnectivityTree tree = new FlightConnectivityTree(
                query,
                Optional.empty(),
                query.problem().start(),
                query.problem().goal(),
                Deadline.NEVER);
        return ((FlightConnectivityTree.Found) tree.search(1_000_000)).corridor();
    }

    @Test
    void theStructuredSearchAgreesWithTheGeneralOne() {
        FlightQuery query = FlightQuery.of(window(1)).moving(new Vector3(0.5, 0.3, 0.2), Vector3.ZERO);
        List<FlightCorridor> corridors = List.of(corridor(query));
        Solver solver = Solvers.named("wend");
        Program program = new FlightProgram(query, query.problem().goal(), corridors, 6, 1).program();
        Solution structured = solver.solve(program);
        Solution general = solver.solve(program.toBuilder().build());
        assertThat(List.of(structured.status(), general.status())).containsOnly(Solution.Status.OPTIMAL);
        assertThat(structured.objective()).isCloseTo(general.objective(), withinPercentage(0.02));
        Program hurried = new FlightProgram(query, query.problem().goal(), corridors, 6, 0.25).program();
        assertThat(solver.solve(hurried).status()).isEqualTo(Solution.Status.INFEASIBLE);
    }

    @Test
    void replansFromAMovingStartWithoutStoppingAndKeepsTheJerk() {
        Quadrotor smooth = ROBOT.withJerk(15);
        Airspace airspace = Airspace.of(ROOM, List.of(new Solid.Sphere(new Vector3(5, 2.4, 2), 0.6)));
        FlightQuery query = FlightQuery.of(
                        FlightProblem.of(airspace, smooth, new Vector3(1, 2, 2), new Vector3(7.5, 3, 2)))
                .moving(new Vector3(2, 0, 0), new Vector3(1, 0.5, 0));
        for (String planner : Flights.plannerNames()) {
            FlightTrajectory flight = FlightMethods.plan(planner, () -> query, PATIENT, plan -> {})
                    .trajectory();
            assertThat(new FlightVerification(query).of(flight)).isEqualTo(new Verdict.Valid());
            boolean stops = flight.samples().stream()
                    .anyMatch(at ->
                            at.time() < flight.duration() / 2 && at.velocity().norm() < 1);
            assertThat(stops).isEqualTo(planner.equals("prm"));
        }
    }
}
