package dev.wend.planners.internal.flight;

import dev.wend.decomposition.internal.flight.OctreeCache;
import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.decomposition.internal.flight.FlightConnectivityTree;
import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.model.Deadline;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The default planner in the air: the octree's branches, the program over their boxes, and refinement to least time. */
final class FlightPipeline {
    static final String NAME = "miqp";

    private final FlightPlanningRun run;
    private final Journey journey;
    private final FlightRefiner refiner;
    private final List<FlightRefiner.Refined> results = new ArrayList<>();

    private FlightPipeline(FlightPlanningRun run, Journey journey) {
        this.run = run;
        this.journey = journey;
        refiner = new FlightRefiner(run, journey.goal());
    }

    static void search(FlightPlanningRun run) {
 search(run, Optional.empty());
}

/** Plans on the octree of a cache, if there is one. */
static void search(FlightPlanningRun run, Optional<OctreeCache> kept) {
 Journey.of(run).ifPresent(journey -> new FlightPipeline(run, journey).plan(new FlightConnectivityTree(run.query(), kept, journey.from(), journey.goal(), run.deadline())));
}

private void plan(FlightConnectivityTree tree) {
        Branches search = new Branches(run, journey, tree);
        Optional<Way> first = search.first();
        if (first.isEmpty()) {
            return;
        }
        refine(first.get().flight(), first.get().source(), run.share(0.6));
        List<Branches.Branch> branches = search.all(run.share(0.2));
        run.draw("branches", () -> branches.stream().map(branch -> branch.way().line()));
        List<FlightCorridor> tunnels =
                branches.stream().flatMap(branch -> branch.tunnel().stream()).toList();
        double duration = Math.min(run.incumbentCost(), first.get().flight().duration());
        if (tunnels.isEmpty()) {
            run.note("no program was solved: no branch leaves room for boxes");
        } else {
            new FlightProgramStage(run, journey.goal(), tunnels)
                    .solve(duration, run.share(0.4))
                    .ifPresent(flight -> refine(flight, NAME, run.share(0.5)));
        }
        Deadline others = run.share(0.4);
        for (Branches.Branch branch : branches) {
            Way way = branch.way();
            if (!way.equals(first.get()) && way.length() / run.query().robot().speed() < run.incumbentCost()) {
                refine(way.flight(), way.source(), others);
            }
        }
        run.stage("polishing the flight");
        results.stream()
                .min(Comparator.comparingDouble(it -> it.flight().duration()))
                .ifPresent(best -> {
                    refiner.polish(best, run.deadline());
                    if (best.berth() < FlightSpace.BERTH) {
                        run.note("the flight passes an obstacle with less than " + Numbers.text(FlightSpace.BERTH)
                                + " m to spare");
                    }
                });
    }

    private void refine(FlightTrajectory flight, String source, Deadline deadline) {
        run.stage("refining the flight from " + source);
        refiner.rough(flight, source, deadline).ifPresent(results::add);
    }

    
}
