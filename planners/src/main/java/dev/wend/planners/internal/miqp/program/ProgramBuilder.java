package dev.wend.planners.internal.miqp.program;

import dev.wend.decomposition.internal.Corridor;
import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.ProgramFormulation;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.StagedProgram.Branch;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.solvers.internal.staged.SquaredSteps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes the planning program whose branches follow some guides, and a feasible assignment for each where it can. */
public final class ProgramBuilder {
    private static final double STALLED = 0.85; // Of the length without cells: more left is no progress.
    private static final double END_SLACK = 0.5; // Metres or radians: a guide that ends further off is dropped.

    /** The one place where the objective is chosen: everything else asks the program for its formulation. */
    private static final ProgramFormulation FORMULATION = new SquaredSteps();

    private static final int LEVELS = 3; // Each triples the modes, so a fourth would be too slow.
    private static final int TIGHTENINGS = 5; // Enough to come near the highest density of steps.
    private static final int MOST_STEPS = 1500; // Limits presolve's time and memory.

    /** Without a heading range, the program's headings stay within this of the start's or the guides'. */
    private static final double HEADING_ROOM = 3 * Math.PI;

    private final ProgramEndpoints endpoints;
    private final Query query;
    private final List<StepAllotment> guides;
    private final Range headings;
    private final PoseBox limits;
    private final Deadline deadline;

    /** A program, with the assignments that the guides project to. */
    public record Formulated(StagedProgram program, List<Assignment> hints) {}

    /** States along a guide between which every step is free, and their assignment if the model admits it. */
    private record ProjectedGuide(
            List<Pose> states, List<Integer> gears, PoseBox end, Optional<Assignment> assignment) {}

    /** The projections that one horizon admits. Cells are grown only for the layout that is kept. */
    private record Layout(Discretisation horizon, List<ProjectedGuide> projections) {
        boolean hasAssignment() {
            return projections.stream().anyMatch(projection -> projection.assignment.isPresent());
        }
    }

    /** A guide's projection if it has one, and how much of the guide the projection found no cells for. */
    private record Attempt(Optional<ProjectedGuide> projection, double cramped) {}

    /** The trajectories are drivable or nearly so, the best first, and should keep some distance from obstacles. */
    public ProgramBuilder(ProgramEndpoints endpoints, List<Trajectory> trajectories, Deadline deadline) {
        this.endpoints = endpoints;
        this.deadline = deadline;
        query = endpoints.query();
        guides = trajectories.stream()
                .filter(trajectory -> trajectory.samples().size() > 1)
                .map(trajectory -> new StepAllotment(trajectory, query.robot(), query.start()))
                .toList();
        double first = query.start().heading();
        double room = guides.stream()
                .flatMap(guide -> guide.poses().stream())
                .mapToDouble(pose -> Math.abs(pose.heading() - first) + Math.PI)
                .reduce(HEADING_ROOM, Math::max);
        headings = endpoints.range().orElse(new Range(first - room, first + room));
        limits = new Corridor(query, headings).limits();
    }

    /** Returns the coarsest program in which the best guide has an assignment, or else the nearest to that. */
    public Optional<Formulated> formulate() {
        Optional<Layout> best = Optional.empty();
        for (int level = 0; level < LEVELS && !guides.isEmpty() && !deadline.hasPassed(); level++) {
            Discretisation horizon = Discretisation.of(endpoints, guides, level);
            List<Optional<ProjectedGuide>> projections = new ArrayList<>();
            double cramped = Double.POSITIVE_INFINITY;
            for (int round = 0; round < TIGHTENINGS && !deadline.hasPassed(); round++) {
                Discretisation wider = Discretisation.of(endpoints, guides, level);
                if (isTooLong(wider, query)) {
                    break;
                }
                horizon = wider;
                double before = cramped;
                List<Attempt> attempts = Parallel.map(
                        guides,
                        guide -> deadline.hasPassed() ? new Attempt(Optional.empty(), 0) : attempt(guide, wider));
                projections = attempts.stream().map(Attempt::projection).toList();
                cramped = attempts.stream().mapToDouble(Attempt::cramped).sum();
                guides.forEach(StepAllotment::settle);
                // If shorter steps hardly help, the modes are too wide for the place.
                if (cramped == 0 || cramped > STALLED * before) {
                    break;
                }
            }
            Layout made = new Layout(
                    horizon, projections.stream().flatMap(Optional::stream).toList());
            if (endpoints.isOpen()
                    ? needsNoGuide() || !made.projections.isEmpty()
                    : !projections.isEmpty() && hasAssignment(projections.get(0))) {
                return assemble(made);
            }
            if (best.isEmpty()
                    || best.get().projections.isEmpty()
                    || (!best.get().hasAssignment() && made.hasAssignment())) {
                best = Optional.of(made);
            }
        }
        return best.flatMap(this::assemble);
    }

    /** Returns whether the coarsest program along a trajectory is short enough to be made. */
    public static boolean canFollow(ProgramEndpoints endpoints, Trajectory trajectory) {
        Query query = endpoints.query();
        return !isTooLong(
                Discretisation.of(endpoints, List.of(new StepAllotment(trajectory, query.robot(), query.start())), 0),
                query);
    }

    private static boolean isTooLong(Discretisation horizon, Query query) {
        return horizon.steps()
                > Math.max(MOST_STEPS, query.problem().program().steps().orElse(0));
    }

    private boolean needsNoGuide() {
        return endpoints.isOpen()
                && RobotModel.of(query.robot().drive()).curvatures().isEmpty();
    }

    private static boolean hasAssignment(Optional<ProjectedGuide> projection) {
        return projection.flatMap(ProjectedGuide::assignment).isPresent();
    }

    /** Projects a guide; where that leaves no room for a cell, the guide is told to take more steps next time. */
    private Attempt attempt(StepAllotment guide, Discretisation horizon) {
        StepAllotment.Steps laid = guide.allot(horizon.steps(), horizon.dt(), horizon.length());
        Pose last = laid.knots().get(horizon.steps());
        PoseBox end = endpoints.end(last.heading(), headings);
        if (!end.holds(PoseBox.at(last), END_SLACK)) {
            return new Attempt(Optional.empty(), 0);
        }
        Corridor corridor = new Corridor(query, headings);
        double cramped = 0;
        StagedProgram free = program(horizon, List.of(unbounded(horizon, laid.gears(), end)));
        Optional<Assignment> assignment =
                new ModeProjection(free, laid, query.body().reach()).assignment();
        if (assignment.isPresent()) {
            List<Pose> states = ending(free.states(assignment.get()), end);
            List<Integer> closed = closedSteps(corridor, states);
            if (closed.isEmpty()) {
                return new Attempt(
                        Optional.of(new ProjectedGuide(states, laid.gears(), end, assignment.filter(free::admits))), 0);
            }
            for (int k : closed) {
                guide.tighten(laid.places().get(k), laid.places().get(k + 1));
                cramped += laid.places().get(k + 1) - laid.places().get(k);
            }
        }
        List<Pose> knots = ending(laid.knots(), end);
        boolean fits = closedSteps(corridor, knots).isEmpty() || endpoints.isOpen();
        return new Attempt(
                fits ? Optional.of(new ProjectedGuide(knots, laid.gears(), end, Optional.empty())) : Optional.empty(),
                cramped);
    }

    private static List<Integer> closedSteps(Corridor corridor, List<Pose> states) {
        return IntStream.range(0, states.size() - 1)
                .filter(k -> !corridor.isOpen(states.get(k), states.get(k + 1)))
                .boxed()
                .toList();
    }

    private static List<Pose> ending(List<Pose> states, PoseBox end) {
        List<Pose> moved = new ArrayList<>(states);
        Pose last = moved.remove(moved.size() - 1);
        moved.add(new Pose(
                Numbers.clamp(last.x(), end.minX(), end.maxX()),
                Numbers.clamp(last.y(), end.minY(), end.maxY()),
                Numbers.clamp(last.heading(), end.minHeading(), end.maxHeading())));
        return moved;
    }

    private Optional<Formulated> assemble(Layout layout) {
        Discretisation horizon = layout.horizon;
        List<ProjectedGuide> projections = layout.projections;
        List<Branch> branches = new ArrayList<>();
        if (needsNoGuide()) {
            // Without cells, branches differ only in the whole turns made on the way.
            for (int turns = -1; turns <= 1; turns++) {
                PoseBox end = endpoints.end(query.start().heading() + turns * Angles.FULL_TURN, headings);
                add(branches, unbounded(horizon, Collections.nCopies(horizon.steps(), 0), end));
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
            int number = add(branches, made.get(i));
            wanted.get(i).assignment.ifPresent(assignment -> hints.add(new Assignment(number, assignment.steps())));
        }
        return branches.isEmpty() ? Optional.empty() : Optional.of(new Formulated(program(horizon, branches), hints));
    }

    private static int add(List<Branch> branches, Branch branch) {
        if (!branches.contains(branch)) {
            branches.add(branch);
        }
        return branches.indexOf(branch);
    }

    private Branch unbounded(Discretisation horizon, List<Integer> gears, PoseBox end) {
        return new Branch(Collections.nCopies(horizon.steps(), limits), gears, end);
    }

    private StagedProgram program(Discretisation horizon, List<Branch> branches) {
        Start start = query.problem().start();
        double dt = horizon.dt();
        Step before = new Step(0, start.speed() * dt, start.turn().orElse(0) * dt);
        return new StagedProgram(
                dt,
                horizon.modes(),
                StepLimits.of(query.robot(), dt),
                query.start(),
                before,
                Step.REST,
                branches,
                FORMULATION);
    }
}
