package dev.wend.planners.internal.miqp;

import dev.wend.decomposition.internal.CellTree;
import dev.wend.decomposition.internal.Channel;
import dev.wend.decomposition.internal.ConnectivityTree;
import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.Marks;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteOptimiser;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Grows the connectivity tree of a run and turns its branches into drivable trajectories. For one thread at a time. */
final class TreeStage {
    private static final int BRANCHES = 4;
    private static final double HEAVIEST = 1.35;

    private final PlanningRun run;
    private final ProgramEndpoints aim;
    private final Deadline deadline;
    private final RouteTiming timing;
    private final ConnectivityTree tree;
    private final ChannelDriver driver;
    private ConnectivityTree.Outcome outcome;

    TreeStage(PlanningRun run, ProgramEndpoints aim, Deadline deadline) {
        this.run = run;
        this.aim = aim;
        this.deadline = deadline;
        Query query = aim.query();
        timing = RouteTiming.of(query);
        ProgramOptions options = query.problem().program();
        CellTree.Grain grain = new CellTree.Grain(options.resolution(), options.slice(), aim.range());
        List<Object> key = List.of(query.robot().footprint(), query.robot().clearance(), grain);
        CellTree cells =
                run.workspace().keep(CellTree.class, key, () -> new CellTree(query.scene(), query.body(), grain));
        // A proof holds only from a pose that the start is known to reach.
        Pose root = RouteTiming.alternatives(query).isEmpty() ? query.start() : timing.departure();
        tree = new ConnectivityTree(run.query(), cells, root, query.goal(), deadline);
        driver = new ChannelDriver(aim, deadline);
        outcome = new ConnectivityTree.Undecided(query.start().position());
    }

    /** Returns the most branches that a program may have. */
    static int mostBranches(Query query) {
        return query.problem().program().branches().orElse(BRANCHES);
    }

    /** Searches on until this many entry nodes are settled in all. Returns whether that decided anything. */
    boolean search(long budget) {
        if (outcome instanceof ConnectivityTree.Undecided) {
            outcome = tree.search(budget);
        }
        return !(outcome instanceof ConnectivityTree.Undecided);
    }

    /** Returns whether the search is held up by a tight place, and not just by a large map. */
    boolean isCramped() {
        return tree.hasRefined();
    }

    /** Tries for the proof that not even the disc inside the footprint gets through, which is much quicker. */
    void searchWithDisc(long budget) {
        Body body = run.query().body();
        if (body.inradius() > 0
                && body.lever() > 0
                && Blockage.toPosition(run.query(), Blockage.disc(body.inradius()), budget, deadline)
                        instanceof ConnectivityTree.Disconnected proof) {
            outcome = proof;
        }
    }

    boolean isDisconnected() {
        return outcome instanceof ConnectivityTree.Disconnected;
    }

    /**
     * Returns the branches that can be driven, the lightest first. While there are none, the search widens to more and
     * heavier ones.
     *
     * @param budget the entry nodes that each end's search for other branches may settle at first
     */
    List<Route> branches(int budget) {
        if (!(outcome instanceof ConnectivityTree.Found found)) {
            return List.of();
        }
        int most = mostBranches(aim.query());
        Set<Channel> tried = new HashSet<>();
        List<Route> driven = new ArrayList<>();
        for (int widening = 1; driven.isEmpty() && widening <= 9; widening *= 3) {
            double heaviest = found.channel().weight() * HEAVIEST * widening;
            List<Channel> channels = new ArrayList<>(List.of(found.channel()));
            if (most > 1 || widening > 1) {
                channels = tree.branches(found.channel(), most * widening, heaviest, budget * widening);
            }
            for (Channel channel : channels) {
                if (driven.size() < most && tried.add(channel)) {
                    driver.drive(channel)
                            .filter(route -> timing.time(route).isPresent())
                            .ifPresent(driven::add);
                    run.draw("branches", () -> List.of(Marks.line(channel.entries())));
                }
            }
        }
        return driven;
    }

    List<Trajectory> timed(List<Route> routes) {
        return routes.stream().flatMap(route -> timing.time(route).stream()).toList();
    }

    /**
     * Returns the cheapest among the routes and what is left of them without their needless manoeuvres. A channel takes no
     * notice of a turning circle, so a robot that cannot spin may have to shuffle along it. The lightest gets two tries.
     */
    List<Route> optimised(List<Route> routes) {
        Query query = aim.query();
        if (routes.isEmpty()
                || ArcLimits.of(query.robot()).canSpin()
                || aim.range().isPresent()) {
            return routes;
        }
        Deadline until = Pipeline.share(run, 0.6);
        Steering steering = Steering.of(query);
        List<Route> tries = new ArrayList<>(Parallel.map(
                IntStream.rangeClosed(0, routes.size()).boxed().toList(), i -> {
                    Route route = routes.get(Math.max(0, i - 1));
                    Route better = RouteOptimiser.optimise(
                            query, route, 31 * run.options().seed() + i, until);
                    return timing.time(better).isPresent() ? better : route;
                }));
        tries.addAll(routes);
        tries.sort(Comparator.comparingDouble(steering::cost));
        return tries.stream()
                .filter(route -> steering.cost(route) <= HEAVIEST * steering.cost(tries.get(0)))
                .toList();
    }

    void drawCells() {
        run.draw("cells", () -> tree.cells().stream().map(PoseBox::mark).toList());
    }

    /** Tells the run why the tree gave no trajectory. */
    void explain() {
        Query query = run.query();
        if (outcome instanceof ConnectivityTree.Disconnected disconnected) {
            Blockage blockage = Blockage.find(query, disconnected.nearest(), run.deadline());
            run.proveInfeasible(
                    blockage.reason(), blockage.place().x(), blockage.place().y());
        } else if (outcome instanceof ConnectivityTree.Undecided undecided) {
            Point at = undecided.tightest();
            run.giveUp(
                    "no way was found and none was ruled out; the tightest place looked at is near "
                            + query.place(at.x(), at.y())
                            + "; try less clearance, a wider tolerance or another warm start",
                    at.x(),
                    at.y());
        } else if (RouteTiming.alternatives(query).isEmpty()) {
            run.giveUp(
                    "the robot starts too fast: every way of braking or swerving that was tried ends in a collision; try a lower start speed",
                    query.start().x(),
                    query.start().y());
        } else {
            run.giveUp("the footprint fits along a way to the goal, but no motion within the robot's limits was found"
                    + " along it; try a longer time limit, another warm start or a wider tolerance");
        }
    }
}
