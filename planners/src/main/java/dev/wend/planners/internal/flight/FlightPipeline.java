package dev.wend.planners.internal.flight;

import dev.wend.decomposition.internal.flight.FlightConnectivityTree;
import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.decomposition.internal.flight.OctreeCache;
import dev.wend.model.Deadline;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightBound;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.planners.internal.sampling.graph.PathShortcuts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The default planner in the air. The octree and the roadmap give different routes round the obstacles, the program
 * chooses among their corridors of boxes, and refinement takes each result to least time.
 */
final class FlightPipeline {
    private static final double FIRST_SHARE = 0.6; // of the time left; the first refinement gains the most
    private static final double BRANCHES_SHARE = 0.2; // more branches are of use only with time to refine them
    private static final double PROGRAM_SHARE = 0.4; // leaves time to refine its solution
    private static final double SOLUTION_SHARE = 0.5; // leaves as much for the other branches
    private static final double OTHERS_SHARE = 0.4; // leaves the larger part for polishing
    private static final int BRANCHES = 3; // by default; each adds binaries to the program, and a refinement
    private static final double LONGEST = 1.3; // times the shortest route; a longer one is rarely the quickest
    private static final int FIRST_CELLS = 30_000; // settled before the roadmap has a turn, which may be quicker
    private static final int MOST_CELLS = 3_000_000; // bounds the memory of a search that cannot decide
    private static final int DETOUR_CELLS = 20_000; // few, since another route is only a bonus
    private static final int SPARE_DRAWS = 512; // likewise
    private static final int FIRST_DRAWS = 4096; // the roadmap's turn, after which the octree goes on
    private static final double FIRST_DRAWS_SHARE = 1.0 / 3; // of the time left; only the octree can give a proof
    private static final double ROADMAP_SHARE = 0.5; // more, if the user asks for the roadmap as the warm start

    private static final String TREE = "tree";
    static final String NAME = "miqp";

    private final FlightPlanningRun run;
    private final FlightEndpoints ends;
    private final FlightQuery query;
    private final FlightConnectivityTree tree;
    private final FlightRefiner refiner;
    private final List<FlightBranch> found = new ArrayList<>();
    private final List<FlightRefiner.Refined> results = new ArrayList<>();

    /** A route, and its corridor if boxes fit about it. */
    private record FlightBranch(WaypointFlight route, Optional<FlightCorridor> corridor) {}

    private FlightPipeline(FlightPlanningRun run, FlightEndpoints ends, Optional<OctreeCache> kept) {
        this.run = run;
        this.ends = ends;
        query = run.query();
        tree = new FlightConnectivityTree(query, kept, ends.from(), ends.goal(), run.deadline());
        refiner = new FlightRefiner(run, ends.goal());
    }

    /** Plans on the octree of a cache, if there is one. */
    static void search(FlightPlanningRun run, Optional<OctreeCache> kept) {
        run.prove(Objective.Kind.TIME, FlightBound.of(run.query()));
        FlightEndpoints.of(run).ifPresent(ends -> new FlightPipeline(run, ends, kept).plan());
    }

    private void plan() {
        Optional<WaypointFlight> first = firstRoute();
        if (first.isEmpty() || isWithin()) {
            return;
        }
        refine(first.get().flight(), first.get().source(), run.share(FIRST_SHARE));
        if (isWithin()) {
            return;
        }
        List<FlightBranch> branches = branches(run.share(BRANCHES_SHARE));
        run.draw("branches", () -> branches.stream().map(branch -> branch.route.line()));
        List<FlightCorridor> corridors =
                branches.stream().flatMap(branch -> branch.corridor.stream()).toList();
        double duration = Math.min(run.incumbentCost(), first.get().flight().duration());
        if (corridors.isEmpty()) {
            run.note("no program was solved: no branch leaves room for boxes");
        } else {
            new FlightProgramStage(run, ends.goal(), corridors)
                    .solve(duration, run.share(PROGRAM_SHARE))
                    .ifPresent(flight -> refine(flight, NAME, run.share(SOLUTION_SHARE)));
        }
        if (isWithin()) {
            return;
        }
        Deadline others = run.share(OTHERS_SHARE);
        for (FlightBranch branch : branches) {
            WaypointFlight route = branch.route;
            if (!route.equals(first.get()) && route.length() / query.robot().speed() < run.incumbentCost()) {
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

    private boolean isWithin() {
        return run.options().stopWithin().stream()
                .anyMatch(share -> FlightBound.of(query) >= (1 - share) * run.incumbentCost());
    }

    private void refine(FlightTrajectory flight, String source, Deadline deadline) {
        run.stage("refining the flight from " + source);
        refiner.rough(flight, source, deadline).ifPresent(results::add);
    }

    /** Finds a first route, or tells the run why there is none. The octree and the roadmap take turns. */
    private Optional<WaypointFlight> firstRoute() {
        String warmStart = run.options().warmStart();
        if (warmStart.equals(FlightRoadmap.NAME)) {
            sample(FlightRoadmap.mostDraws(run.options()), run.share(ROADMAP_SHARE));
        }
        run.stage("searching the octree");
        FlightConnectivityTree.Outcome outcome = tree.search(FIRST_CELLS);
        if (outcome instanceof FlightConnectivityTree.Undecided && warmStart.equals("auto")) {
            sample(FIRST_DRAWS, run.share(FIRST_DRAWS_SHARE));
        }
        if (outcome instanceof FlightConnectivityTree.Undecided && found.isEmpty()) {
            outcome = tree.search(MOST_CELLS);
        }
        if (outcome instanceof FlightConnectivityTree.Found open) {
            add(open.corridor());
        } else if (outcome instanceof FlightConnectivityTree.Disconnected cut) {
            String reason =
                    "no opening that the robot fits through joins the start and the goal; they are parted near ";
            run.fail(Plan.Status.INFEASIBLE, reason + cut.nearest(), Optional.of(cut.nearest()));
        } else if (outcome instanceof FlightConnectivityTree.Undecided undecided) {
            String reason = "no way was found, and none was ruled out; the space is tightest near ";
            run.fail(Plan.Status.NOT_FOUND, reason + undecided.tightest(), Optional.of(undecided.tightest()));
        }
        return found.stream().map(FlightBranch::route).findFirst();
    }

    /** Looks for other routes, and returns the shortest few of all, the shortest first. */
    private List<FlightBranch> branches(Deadline deadline) {
        int most = query.problem().program().branches().orElse(BRANCHES);
        boolean straight = found.stream().anyMatch(branch -> branch.route.line().size() == 2);
        for (int tries = 0; tries < 2 * (most - 1) && !straight && !deadline.hasPassed(); tries++) {
            Optional<FlightCorridor> another = tree.another(DETOUR_CELLS);
            if (another.isEmpty()) {
                break;
            }
            add(another.get());
        }
        boolean automatic = run.options().warmStart().equals("auto");
        if (!straight && automatic && found.get(0).route.source().equals(TREE)) {
            sample(SPARE_DRAWS, deadline);
        }
        found.sort(Comparator.comparingDouble(branch -> branch.route.length()));
        double longest = LONGEST * found.get(0).route.length();
        List<FlightBranch> kept = new ArrayList<>();
        for (FlightBranch branch : found) {
            Predicate<FlightBranch> same =
                    other -> other.corridor.isPresent() && other.route.isDeformableTo(branch.route, query.solids());
            if (kept.size() < most
                    && branch.route.length() <= longest
                    && kept.stream().noneMatch(same)) {
                kept.add(branch);
            }
        }
        return kept;
    }

    private void sample(int draws, Deadline deadline) {
        new FlightRoadmap(run, ends)
                .find(draws, deadline)
                .ifPresent(route ->
                        found.add(new FlightBranch(route, fromStart(FlightCorridor.around(query, route.line())))));
    }

    private void add(FlightCorridor corridor) {
        List<double[]> path =
                corridor.waypoints().stream().map(Geometry3d::array).toList();
        WaypointFlight route =
                WaypointFlight.of(query, ends, PathShortcuts.furthestShortcuts(FlightSpace.of(query), path), TREE);
        run.offer(route.flight(), TREE);
        found.add(new FlightBranch(route, fromStart(Optional.of(corridor))));
    }

    /** Puts boxes about the line of braking before a corridor, if the start is moving. */
    private Optional<FlightCorridor> fromStart(Optional<FlightCorridor> corridor) {
        if (query.startsAtRest()) {
            return corridor;
        }
        List<Vector3> line = List.of(query.problem().start(), ends.from());
        return corridor.flatMap(rest -> FlightCorridor.around(query, line).map(braking -> braking.then(rest)));
    }
}
