package dev.wend.planners.internal.miqp.program;

import dev.wend.decomposition.internal.Corridor;
import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.CruiseProfile;
import dev.wend.formulation.internal.planning.ProgramFormulation;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.StagedProgram.Branch;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.model.Deadline;
import dev.wend.model.Objective;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Range;
import dev.wend.model.Start;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.solvers.internal.holonomic.HolonomicLeastTime;
import dev.wend.solvers.internal.holonomic.HolonomicSquaredSteps;
import dev.wend.solvers.internal.staged.LeastTime;
import dev.wend.solvers.internal.staged.SquaredSteps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Grows cells about the projected guides, and puts them together as the branches of a program with its objective. */
final class ProgramAssembly {
    private static final double LEAST_STEP = 0.01; // Of the reach: a step is expected to have some length.

    private static final int ZONE_LOOKS = 16; // For each step, which places a zone's edge well enough.

    private final ProgramEndpoints endpoints;
    private final Query query;
    private final Range headings;
    private final PoseBox limits;

    /** States along a guide, and their assignment if the model admits it. */
    record ProjectedGuide(List<Pose> states, List<Integer> gears, PoseBox end, Optional<Assignment> assignment) {}

    ProgramAssembly(ProgramEndpoints endpoints, Range headings) {
        this.endpoints = endpoints;
        this.headings = headings;
        query = endpoints.query();
        limits = new Corridor(query, headings).limits();
    }

    boolean needsNoGuide() {
        return endpoints.isOpen()
                && RobotModel.of(query.robot().drive()).curvatures().isEmpty();
    }

    /** The best guide is {@code length} metres long. Only its cells are grown if the deadline has passed. */
    Optional<HintedProgram> assemble(
            Discretisation horizon, List<ProjectedGuide> projections, double length, Deadline deadline) {
        List<Branch> branches = new ArrayList<>();
        if (needsNoGuide()) {
            // Without cells, branches differ only in the whole turns made on the way.
            for (int turns = -1; turns <= 1; turns++) {
                PoseBox end = endpoints.end(query.start().heading() + turns * Angles.FULL_TURN, headings);
                add(
                        branches,
                        unbounded(horizon, Collections.nCopies(horizon.steps(), 0), end),
                        k -> length / horizon.steps(),
                        0);
            }
        }
        List<Assignment> hints = new ArrayList<>();
        List<ProjectedGuide> wanted =
                deadline.hasPassed() ? projections.stream().limit(1).toList() : projections;
        List<Branch> made = Parallel.map(
                wanted,
                projection -> endpoints.isOpen()
                        ? unbounded(horizon, projection.gears, projection.end)
                        : new Branch(
                                new Corridor(query, headings).around(projection.states),
                                projection.gears,
                                projection.end));
        for (int i = 0; i < made.size(); i++) {
            List<Pose> states = wanted.get(i).states;
            int number = add(
                    branches,
                    made.get(i),
                    k -> needsNoGuide()
                            ? length / horizon.steps()
                            : states.get(k).distanceTo(states.get(k + 1)),
                    lostInZones(states));
            wanted.get(i).assignment.ifPresent(assignment -> hints.add(new Assignment(number, assignment.steps())));
        }
        Corridor corridor = new Corridor(query, headings);
        long mixed = endpoints.isOpen()
                ? 0
                : branches.stream()
                        .flatMap(branch -> branch.regions().stream())
                        .distinct()
                        .filter(cell -> !corridor.isEmpty(cell))
                        .count();
        return branches.isEmpty()
                ? Optional.empty()
                : Optional.of(new HintedProgram(program(horizon, branches, formulation()), hints, mixed));
    }

    /** Returns the seconds that zones cost a guide. The steps may move in and out of them, so the whole branch is charged. */
    private double lostInZones(List<Pose> states) {
        SpeedZones zones = query.scene().zones();
        double lost = 0;
        for (int look = 0; look < ZONE_LOOKS * (states.size() - 1) && !zones.isEmpty(); look++) {
            Pose from = states.get(look / ZONE_LOOKS);
            Pose to = states.get(look / ZONE_LOOKS + 1);
            double share = (look % ZONE_LOOKS + 0.5) / ZONE_LOOKS;
            Pose at = new Pose(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()), 0);
            lost += from.distanceTo(to)
                    / ZONE_LOOKS
                    * Math.max(
                            0,
                            1 / zones.limit(at, at, 0)
                                    - 1 / query.robot().speed().magnitude());
        }
        return lost;
    }

    /** Adds a branch whose steps are expected to have these lengths, unless it is there, and returns its number. */
    private int add(List<Branch> branches, Branch branch, IntToDoubleFunction length, double delay) {
        for (int i = 0; i < branches.size(); i++) {
            Branch known = branches.get(i);
            if (branch.equals(new Branch(known.regions(), known.gears(), known.end()))) {
                return i;
            }
        }
        Start start = query.problem().start();
        double least = LEAST_STEP * query.body().reach();
        CruiseProfile cruise = CruiseProfile.of(
                query.robot(),
                Numbers.norm(start.speed(), start.sideways()),
                branch.gears(),
                k -> Math.max(least, length.applyAsDouble(k)));
        branches.add(new Branch(branch.regions(), branch.gears(), branch.end(), cruise.delayed(delay)));
        return branches.size() - 1;
    }

    /** Returns the program of one branch that leaves every step all the room there is. */
    StagedProgram free(Discretisation horizon, List<Integer> gears, PoseBox end) {
        return program(horizon, List.of(unbounded(horizon, gears, end)), new SquaredSteps());
    }

    private Branch unbounded(Discretisation horizon, List<Integer> gears, PoseBox end) {
        return new Branch(Collections.nCopies(horizon.steps(), limits), gears, end);
    }

    /** The one place where the objective is chosen: everything else asks the program for its formulation. */
    private ProgramFormulation formulation() {
        Problem problem = query.problem();
        boolean timed = problem.program()
                .objective()
                .map(ProgramOptions.Cost.TIME::equals)
                .orElse(problem.objective().kind() == Objective.Kind.TIME);
        if (query.model().isHolonomic()) {
            return timed ? new HolonomicLeastTime() : new HolonomicSquaredSteps();
        }
        return timed ? new LeastTime() : new SquaredSteps();
    }

    private StagedProgram program(Discretisation horizon, List<Branch> branches, ProgramFormulation formulation) {
        Start start = query.problem().start();
        double dt = horizon.dt();
        Vector2 velocity = new Vector2(start.speed(), start.sideways());
        Vector2 moved =
                (query.model().isHolonomic() ? velocity.rotated(start.pose().heading()) : velocity).times(dt);
        Step before = new Step(0, moved.x(), start.turn().orElse(0) * dt, moved.y());
        return new StagedProgram(
                dt,
                horizon.modes(),
                StepLimits.of(query.robot(), dt),
                query.start(),
                before,
                Step.REST,
                branches,
                formulation);
    }
}
