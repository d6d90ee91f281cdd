package dev.wend.planners.internal.miqp.program;

import dev.wend.decomposition.internal.Corridor;
import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.ProgramAssembly.ProjectedGuide;
import dev.wend.planners.internal.run.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes the planning program whose branches follow some guides, and a feasible assignment for each where it can. */
public final class ProgramBuilder {
    private static final double STALLED = 0.85; // Of the length without cells: more left is no progress.
    private static final double END_SLACK = 0.5; // Metres or radians: a guide that ends further off is dropped.

    private static final int LEVELS = 3; // Each triples the modes, so a fourth would be too slow.
    private static final int TIGHTENINGS = 5; // Enough to come near the highest density of steps.
    private static final int MANY_STEPS = 250; // Empty cells are not worth more, if mixed ones need half as many.
    private static final int MOST_STEPS = 1500; // Limits presolve's time and memory.

    /** Without a heading range, the program's headings stay within this of the start's or the guides'. */
    private static final double HEADING_ROOM = 3 * Math.PI;

    private final ProgramEndpoints endpoints;
    private final Query query;
    private final List<StepAllotment> guides;
    private final Range headings;
    private final ProgramAssembly assembly;
    private final Deadline deadline;

    /** The projections that one horizon admits. Cells are grown only for the layout that is kept. */
    private record Layout(Discretisation horizon, List<ProjectedGuide> projections) {
        boolean hasAssignment() {
            return projections.stream()
                    .anyMatch(projection -> projection.assignment().isPresent());
        }
    }

    /**
     * What became of a guide.
     *
     * @param projection one whose steps all have empty cells
     * @param rough one that the model admits, with or without them
     * @param cramped how much of the guide it found no empty cells for
     */
    private record Attempt(Optional<ProjectedGuide> projection, Optional<ProjectedGuide> rough, double cramped) {
        static final Attempt NONE = new Attempt(Optional.empty(), Optional.empty(), 0);
    }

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
        assembly = new ProgramAssembly(endpoints, headings);
    }

    /**
     * Returns the coarsest program in which the best guide has an assignment in empty cells. Failing that, it is one in which
     * another guide has, or the coarsest in which the best has one in some cells that are mixed, or one without an assignment.
     */
    public Optional<HintedProgram> formulate() {
        Optional<Layout> best = Optional.empty();
        Optional<Layout> rough = Optional.empty();
        for (int level = 0; level < LEVELS && !guides.isEmpty() && !deadline.hasPassed(); level++) {
            Discretisation horizon = Discretisation.of(endpoints, guides, level);
            List<Optional<ProjectedGuide>> projections = new ArrayList<>();
            double cramped = Double.POSITIVE_INFINITY;
            for (int round = 0; round < TIGHTENINGS && !deadline.hasPassed(); round++) {
                Discretisation wider = Discretisation.of(endpoints, guides, level);
                int worthwhile = rough.map(it -> Math.max(MANY_STEPS, 2 * it.horizon.steps()))
                        .orElse(Integer.MAX_VALUE);
                if (isTooLong(wider, query) || wider.steps() > worthwhile) {
                    break;
                }
                horizon = wider;
                double before = cramped;
                List<Attempt> attempts =
                        Parallel.map(guides, guide -> deadline.hasPassed() ? Attempt.NONE : attempt(guide, wider));
                projections = attempts.stream().map(Attempt::projection).toList();
                cramped = attempts.stream().mapToDouble(Attempt::cramped).sum();
                if (rough.isEmpty()) {
                    rough = attempts.get(0).rough.map(projection -> new Layout(wider, List.of(projection)));
                }
                guides.forEach(StepAllotment::settle);
                // If shorter steps hardly help, the modes are too wide for the place.
                if (cramped == 0 || cramped > STALLED * before) {
                    break;
                }
            }
            Layout made = new Layout(
                    horizon, projections.stream().flatMap(Optional::stream).toList());
            if (endpoints.isOpen()
                    ? assembly.needsNoGuide() || !made.projections.isEmpty()
                    : !projections.isEmpty() && isEnough(projections.get(0))) {
                return assemble(made);
            }
            if (best.isEmpty()
                    || best.get().projections.isEmpty()
                    || (!best.get().hasAssignment() && made.hasAssignment())) {
                best = Optional.of(made);
            }
        }
        return (rough.isEmpty() || best.filter(Layout::hasAssignment).isPresent() ? best : rough)
                .flatMap(this::assemble);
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

    /** A holonomic robot's program is solved without a first assignment. */
    private boolean isEnough(Optional<ProjectedGuide> projection) {
        return projection
                .filter(it -> it.assignment().isPresent() || query.model().isHolonomic())
                .isPresent();
    }

    /** Projects a guide; where that leaves no room for a cell, the guide is told to take more steps next time. */
    private Attempt attempt(StepAllotment guide, Discretisation horizon) {
        StepAllotment.Steps laid = guide.allot(horizon.steps(), horizon.dt(), horizon.length());
        Pose last = laid.knots().get(horizon.steps());
        PoseBox end = endpoints.end(last.heading(), headings);
        if (!end.holds(PoseBox.at(last), END_SLACK)) {
            return Attempt.NONE;
        }
        Corridor corridor = new Corridor(query, headings);
        double cramped = 0;
        Optional<ProjectedGuide> rough = Optional.empty();
        StagedProgram free = assembly.free(horizon, laid.gears(), end);
        Optional<Assignment> assignment = free.isHolonomic()
                ? Optional.of(through(ending(laid.knots(), end)))
                : new ModeProjection(free, laid, query.body().reach()).assignment();
        if (assignment.isPresent()) {
            List<Pose> states = ending(free.states(assignment.get()), end);
            List<Integer> closed = closedSteps(corridor, states);
            ProjectedGuide projected = new ProjectedGuide(states, laid.gears(), end, assignment.filter(free::admits));
            rough = projected.assignment().map(admitted -> projected);
            if (closed.isEmpty()) {
                return new Attempt(Optional.of(projected), rough, 0);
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
                rough,
                cramped);
    }

    /** A holonomic robot's steps lead from knot to knot as they are. */
    private static Assignment through(List<Pose> knots) {
        return new Assignment(
                0,
                IntStream.range(1, knots.size())
                        .mapToObj(k -> {
                            Pose from = knots.get(k - 1);
                            Pose to = knots.get(k);
                            return new Step(0, to.x() - from.x(), to.heading() - from.heading(), to.y() - from.y());
                        })
                        .toList());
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

    private Optional<HintedProgram> assemble(Layout layout) {
        return assembly.assemble(
                layout.horizon, layout.projections, guides.get(0).length(), deadline);
    }
}
