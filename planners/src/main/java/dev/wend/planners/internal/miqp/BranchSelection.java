package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.ProgramBuilder;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Chooses the routes that become the program's branches, from the warm start's and the tree's. */
record BranchSelection(ProgramEndpoints ends, Query query, WarmStart warm, List<Candidate> treeRoutes) {
    /** Branches keep this share of the body's reach from obstacles where they can, which leaves room for cells. */
    private static final double PREFERRED_CLEARANCE = 0.7;

    /** The long steps of a long route need more: its length over this. */
    private static final double CLEARANCES_PER_ROUTE = 250;

    /** A warm start's route that refinement has left this many times as costly as its best cannot win. */
    private static final double WARM_COST_RATIO = 1.05;

    /** The same by length: for a route of the tree against that best one, and for any branch against the first. */
    private static final double TREE_LENGTH_RATIO = 1.2;

    private static final double BRANCH_LENGTH_RATIO = 1.4;

    /** Lengths may differ by so many reaches on top of that, since a ratio says little of short manoeuvres. */
    private static final double LENGTH_SLACK = 4;

    /** A route with more samples than three times the warm start's, and this many, only shuffles and is dear to work on. */
    private static final int SAMPLE_SLACK = 100;

    /** Returns whether the best route has too many steps. It is judged as it is, since centring a long one takes long. */
    boolean isTooLong() {
        return Stream.concat(warm.routes().stream(), treeRoutes.stream())
                .min(Comparator.comparingDouble(Candidate::cost))
                .map(Candidate::trajectory)
                .filter(best -> WindowedRefinement.isLong(query, best) && !ProgramBuilder.canFollow(ends, best))
                .isPresent();
    }

    /** Returns the best distinct routes, pushed away from the obstacles. */
    List<Trajectory> centred(Deadline deadline) {
        double reach = query.body().reach();
        List<Candidate> centred = Candidate.distinct(Parallel.map(chosen(), route -> centre(route, deadline)), reach);
        double shortest = centred.get(0).trajectory().length() + LENGTH_SLACK * reach;
        return centred.stream()
                .map(Candidate::trajectory)
                .filter(route -> route.length() <= BRANCH_LENGTH_RATIO * shortest)
                .toList();
    }

    private List<Candidate> chosen() {
        double reach = query.body().reach();
        int most = TreeStage.mostBranches(query);
        int mostSamples = warm.first()
                .map(first -> SAMPLE_SLACK + 3 * first.trajectory().samples().size())
                .orElse(Integer.MAX_VALUE);
        List<Candidate> all = Candidate.distinct(warm.routes(), reach);
        List<Candidate> good = all.stream()
                .filter(route -> route.cost() <= WARM_COST_RATIO * all.get(0).cost())
                .toList();
        double longest = good.isEmpty()
                ? Double.POSITIVE_INFINITY
                : TREE_LENGTH_RATIO * good.get(0).trajectory().length() + LENGTH_SLACK * reach;
        // The tree has its share of the branches, so that the program can overturn the warm start.
        List<Candidate> chosen = new ArrayList<>(treeRoutes.stream()
                .filter(branch -> branch.trajectory().samples().size() <= mostSamples
                        && branch.trajectory().length() <= longest
                        && all.stream().noneMatch(route -> route.sharesChannel(branch, query)))
                .limit(good.isEmpty() ? most : most / 2)
                .toList());
        chosen.addAll(0, good.subList(0, Math.min(good.size(), most - chosen.size())));
        return chosen;
    }

    private Candidate centre(Candidate route, Deadline deadline) {
        Trajectory way = route.trajectory();
        double clearance = Math.max(PREFERRED_CLEARANCE * query.body().reach(), way.length() / CLEARANCES_PER_ROUTE);
        return Candidate.of(query, new Refiner(ends.query()).centre(way, clearance, deadline), route.source());
    }
}
