package dev.wend.planners.internal.flight;

import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.decomposition.internal.flight.FlightConnectivityTree;
import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.decomposition.internal.flight.FlightCorridors;
import dev.wend.model.Deadline;
import dev.wend.model.Plan;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.sampling.graph.Paths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gathers the different ways round the obstacles, from the octree and the roadmap, and offers their flights. */
final class Branches {
    private static final String TREE = "tree";
    private static final int BRANCHES = 3;
    private static final int FIRST_CELLS = 30_000;
    private static final int MOST_CELLS = 3_000_000;
    private static final int DETOUR_CELLS = 20_000;
    private static final int SPARE_DRAWS = 512;
    private static final int FIRST_DRAWS = 4096;

    /** A way that is so many times as long as the shortest is not worth a branch. */
    private static final double LONGEST = 1.3;

    private final FlightPlanningRun run;
    private final Journey journey;
    private final FlightConnectivityTree tree;
    private final List<Branch> found = new ArrayList<>();

    /** A way, and its tunnel if boxes fit about it. */
    record Branch(Way way, Optional<FlightCorridor> tunnel) {}

    Branches(FlightPlanningRun run, Journey journey, FlightConnectivityTree tree) {
        this.run = run;
        this.journey = journey;
        this.tree = tree;
    }

    /** Finds a first way, or tells the run why there is none. The octree and the roadmap take turns. */
    Optional<Way> first() {
        String warmStart = run.options().warmStart();
        if (warmStart.equals(FlightRoadmap.NAME)) {
            sample(FlightRoadmap.mostDraws(run.options()), run.deadline().within(run.deadline().remainingSeconds() / 2));
        }
        run.stage("searching the octree");
        FlightConnectivityTree.Outcome outcome = tree.search(FIRST_CELLS);
        if (outcome instanceof FlightConnectivityTree.Undecided && warmStart.equals("auto")) {
            sample(FIRST_DRAWS, run.deadline().within(run.deadline().remainingSeconds() / 3));
        }
        if (outcome instanceof FlightConnectivityTree.Undecided && found.isEmpty()) {
            outcome = tree.search(MOST_CELLS);
        }
        if (outcome instanceof FlightConnectivityTree.Found way) {
            add(way.tunnel());
        } else if (outcome instanceof FlightConnectivityTree.Disconnected cut) {
            run.fail(
                    Plan.Status.INFEASIBLE,
                    "no opening that the robot fits through joins the start and the goal; they are parted near "
                            + cut.nearest(),
                    Optional.of(cut.nearest()));
        } else if (outcome instanceof FlightConnectivityTree.Undecided open) {
            run.fail(
                    Plan.Status.NOT_FOUND,
                    "no way was found, and none was ruled out; the space is tightest near " + open.tightest(),
                    Optional.of(open.tightest()));
        }
        return found.stream().map(Branch::way).findFirst();
    }

    /** Looks for other ways, and returns the shortest few of all, the shortest first. */
    List<Branch> all(Deadline deadline) {
        int most = run.query().problem().program().branches().orElse(BRANCHES);
        boolean straight = found.stream().anyMatch(branch -> branch.way.line().size() == 2);
        for (int tries = 0; tries < 2 * (most - 1) && !straight && !deadline.hasPassed(); tries++) {
            Optional<FlightCorridor> another = tree.another(DETOUR_CELLS);
            if (another.isEmpty()) {
                break;
            }
            add(another.get());
        }
        if (!straight
                && run.options().warmStart().equals("auto")
                && found.get(0).way.source().equals(TREE)) {
            sample(SPARE_DRAWS, deadline);
        }
        found.sort(Comparator.comparingDouble(branch -> branch.way.length()));
        double longest = LONGEST * found.get(0).way.length();
        List<Branch> kept = new ArrayList<>();
        for (Branch branch : found) {
            if (kept.size() < most
                    && branch.way.length() <= longest
                    && kept.stream()
                            .noneMatch(other ->
                                    other.tunnel.isPresent() && other.way.runsBeside(branch.way, run.query().solids()))) {
                kept.add(branch);
            }
        }
        return kept;
    }

    private void sample(int draws, Deadline deadline) {
        new FlightRoadmap(run, journey)
                .find(draws, deadline)
                .ifPresent(way -> found.add(new Branch(way, fromStart(FlightCorridors.around(run.query(), way.line())))));
    }

    private void add(FlightCorridor tunnel) {
        List<double[]> path = tunnel.way().stream().map(Geometry3d::array).toList();
        Way way = Way.of(run.query(), journey, Paths.furthestShortcuts(FlightSpace.of(run.query()), path), TREE);
        run.offer(way.flight(), TREE);
        found.add(new Branch(way, fromStart(Optional.of(tunnel))));
    }

    /** Puts boxes about the line of braking before a tunnel, if the start is moving. */
    private Optional<FlightCorridor> fromStart(Optional<FlightCorridor> tunnel) {
        if (run.query().startsAtRest()) {
            return tunnel;
        }
        return tunnel.flatMap(rest -> FlightCorridors.around(
                        run.query(), List.of(run.query().problem().start(), journey.from()))
                .map(braking -> new FlightCorridor(
                        Stream.concat(braking.boxes().stream(), rest.boxes().stream())
                                .toList(),
                        Stream.concat(
                                        braking.way().stream(),
                                        rest.way().stream().skip(1))
                                .toList())));
    }
}
