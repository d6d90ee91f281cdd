package dev.wend.planners.internal.tour;

import dev.wend.formulation.internal.schedule.OrderProgram;
import dev.wend.formulation.internal.schedule.Tour;
import dev.wend.model.Deadline;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives the orders of a {@link Tour}, the best first. */
public final class OrderChoice {
    /** Beyond this many places the program, which grows with their square, is not made. */
    public static final int MOST_PLACES = 100;

    /** The share of its time that the local search for a hint may take. */
    private static final double HINT_SHARE = 0.3;

    private final PlanningRun run;
    private final Tour tour;
    private final List<List<Integer>> excluded = new ArrayList<>();

    /** The order that a local search finds. */
    private final List<Integer> hint;

    /** Searches for a first order, until a deadline. */
    public OrderChoice(PlanningRun run, Tour tour, Deadline deadline) {
        hint = tour.searchLocally(deadline.within(HINT_SHARE * deadline.remainingSeconds()));
        this.run = run;
        this.tour = tour;
    }

    /** An order of the places' nodes, with the program that chose it. */
    public record Ordered(List<Integer> order, SolvedProgram program) {}

    public List<Integer> hint() {
        return hint;
    }

    /** Returns the best order that is not excluded, if one is found. */
    public Optional<Ordered> next(Deadline deadline) {
        OrderProgram made = new OrderProgram(tour, excluded);
        SolvedProgram solved = solve(made, deadline);
        return solved.solution().hasValues()
                ? Optional.of(new Ordered(made.order(solved.solution().values()), solved))
                : Optional.empty();
    }

    /** Returns a cost that no order beats. */
    double bound(Deadline deadline) {
        return solve(new OrderProgram(tour, excluded), deadline).solution().bound();
    }

    private SolvedProgram solve(OrderProgram made, Deadline deadline) {
        String model = (tour.metres().isPresent() ? "the length" : "the time of arrival") + " over the orders of "
                + tour.places()
                + " places, with travel estimated from the shortest paths"
                + (tour.windows().stream().anyMatch(Optional::isPresent) ? " and a penalty on missing a window" : "")
                + (excluded.isEmpty() ? "" : ", without the " + excluded.size() + " tried before");
        return SolvedProgram.of(
                run, SolvedProgram.Kind.ORDER, model, made.program(), Optional.of(made.values(hint)), deadline);
    }

    /** Leaves out from now on every order that begins with these nodes. */
    public void exclude(List<Integer> beginning) {
        excluded.add(List.copyOf(beginning));
    }
}
