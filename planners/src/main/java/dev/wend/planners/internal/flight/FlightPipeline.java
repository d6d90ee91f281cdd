package dev.wend.planners.internal.flight;

import dev.wend.decomposition.internal.flight.FlightConnectivityTree;
import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.decomposition.internal.flight.OctreeCache;
import dev.wend.model.Deadline;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.run.FlightPlanningRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The default planner in the air: the octree's branches, the program over their boxes, and refinement to least time. */
final class FlightPipeline {
    private static final double FIRST_SHARE = 0.6; // of the time left; the first refinement gains the most
    private static final double BRANCHES_SHARE = 0.2; // more branches are of use only with time to refine them
    private static final double PROGRAM_SHARE = 0.4; // leaves time to refine its solution
    private static final double SOLUTION_SHARE = 0.5; // leaves as much for the other branches
    private static final double OTHERS_SHARE = 0.4; // leaves the larger part for polishing

    static final String NAME = "miqp";

    private final FlightPlanningRun run;
    private final FlightEndpoints ends;
    private final FlightRefiner refiner;
    private final List<FlightRefiner.Refined> results = new ArrayList<>();

    private FlightPipeline(FlightPlanningRun run, FlightEndpoints ends) {
        this.run = run;
        this.ends = ends;
        refiner = new FlightRefiner(run, ends.goal());
    }

    static void search(FlightPlanningRun run) {
        search(run, Optional.empty());
    }

    /** Plans on the octree of a cache, if there is one. */
    static void search(FlightPlanningRun run, Optional<OctreeCache> kept) {
        FlightEndpoints.of(run)
                .ifPresent(ends -> new FlightPipeline(run, ends)
                        .plan(new FlightConnectivityTree(run.query(), kept, ends.from(), ends.goal(), run.deadline())));
    }

    private void plan(FlightConnectivityTree tree) {
        FlightBranches search = new FlightBranches(run, ends, tree);
        Optional<WaypointFlight> first = search.first();
        if (first.isEmpty()) {
            return;
        }
        refine(first.get().flight(), first.get().source(), run.share(FIRST_SHARE));
        List<FlightBranches.Branch> branches = search.all(run.share(BRANCHES_SHARE));
        run.draw(
                "branches", () -> branches.stream().map(branch -> branch.route().line()));
        List<FlightCorridor> corridors =
                branches.stream().flatMap(branch -> branch.corridor().stream()).toList();
        double duration = Math.min(run.incumbentCost(), first.get().flight().duration());
        if (corridors.isEmpty()) {
            run.note("no program was solved: no branch leaves room for boxes");
        } else {
            new FlightProgramStage(run, ends.goal(), corridors)
                    .solve(duration, run.share(PROGRAM_SHARE))
                    .ifPresent(flight -> refine(flight, NAME, run.share(SOLUTION_SHARE)));
        }
        Deadline others = run.share(OTHERS_SHARE);
        for (FlightBranches.Branch branch : branches) {
            WaypointFlight route = branch.route();
            if (!route.equals(first.get())
                    && route.length() / run.query().robot().speed() < run.incumbentCost()) {
                refine(route.flight(), route.source(), others);
            }
        }
        run.stage("polishing the flight");
        results.stream()
                .min(Comparator.comparingDouble(it -> it.flight().duration()))
                .ifPresent(best -> {
                    refiner.polish(best, run.deadline());
                    if (best.margin() < FlightSpace.MARGIN) {
                        run.note("the flight passes an obstacle with less than " + Numbers.text(FlightSpace.MARGIN)
                                + " m to spare");
                    }
                });
    }

    private void refine(FlightTrajectory flight, String source, Deadline deadline) {
        run.stage("refining the flight from " + source);
        refiner.rough(flight, source, deadline).ifPresent(results::add);
    }
}
