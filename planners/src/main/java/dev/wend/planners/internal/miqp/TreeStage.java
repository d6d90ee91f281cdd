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
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Grows the connectivity tree of a run and turns its branches into drivable trajectories. For one thread at a
 * time, but any may ask whether the ends are disconnected.
 */
final class TreeStage {
    /** The source of a trajectory that was refined from a branch, for want of a solution of the program. */
    static final String SOURCE = "tree";

    private static final int BRANCHES = 4;

    /** A branch this many times as heavy as the lightest is not worth driving. */
    private static final double HEAVIEST = 1.35;

    /** Entry nodes that the tree may settle: beside a warm start that succeeds, and when it is the only hope. */
    private static final long BRIEF = 20_000;

    private static final long EXHAUSTIVE = 30_000_000;

    /** The same for the proof with a disc, and for each end's search for other branches, with a warm start and without. */
    private static final long WITH_DISC = 600_000;

    private static final int OTHER_BRANCHES = 6000;
    private static final int OTHER_BRANCHES_ALONE = 60_000;

    private final PlanningRun run;
    private final ProgramEndpoints ends;
    private final Deadline deadline;
    private final RouteTiming timing;
    private final ConnectivityTree tree;
    private final ChannelDriver driver;
    private volatile ConnectivityTree.Outcome outcome;
    private boolean exhaustive;
    private List<TimedRoute> routes = List.of();

    private record TimedRoute(Route route, Trajectory trajectory) {}

    /** An exhaustive search is given up once {@code superseded} is true, and any once {@code needless} is. */
    TreeStage(PlanningRun run, ProgramEndpoints ends, BooleanSupplier superseded, BooleanSupplier needless) {
        this.run = run;
        this.ends = ends;
        deadline = run.deadline()
                .orWhen(() -> exhaustive && superseded.getAsBoolean())
                .orWhen(needless);
        Query query = ends.query();
        timing = RouteTiming.of(query);
        ProgramOptions options = query.problem().program();
        CellTree.Resolution resolution = new CellTree.Resolution(options.resolution(), options.slice(), ends.range());
        List<Object> key = List.of(query.robot().footprint(), query.robot().clearance(), resolution);
        CellTree cells =
                run.cache().keep(CellTree.class, key, () -> new CellTree(query.scene(), query.body(), resolution));
        // A proof holds only from a pose that the start is known to reach.
        Pose root = RouteTiming.alternatives(query).isEmpty() ? query.start() : timing.departure();
        tree = new ConnectivityTree(run.query(), cells, root, query.goal(), deadline);
        driver = new ChannelDriver(ends, deadline);
        outcome = new ConnectivityTree.Undecided(query.start().position());
    }

    /** Returns the most branches that a program may have. */
    static int mostBranches(Query query) {
        return query.problem().program().branches().orElse(BRANCHES);
    }

    /** Searches briefly, and exhaustively if that decides nothing, and then drives the branches. */
    void grow(boolean besideWarmStart) {
        outcome = tree.search(BRIEF);
        exhaustive = outcome instanceof ConnectivityTree.Undecided;
        if (exhaustive && tree.hasRefined()) {
            // A tight place holds the search up, and not just a large map.
            searchWithDisc();
        }
        if (outcome instanceof ConnectivityTree.Undecided) {
            outcome = tree.search(EXHAUSTIVE);
        }
        routes = branches(besideWarmStart ? OTHER_BRANCHES : OTHER_BRANCHES_ALONE);
    }

    /** Tries for the proof that not even the disc inside the footprint gets through, which is much quicker. */
    private void searchWithDisc() {
        Body body = run.query().body();
        if (body.inradius() > 0
                && body.lever() > 0
                && Blockage.toPosition(run.query(), Blockage.disc(body.inradius()), WITH_DISC, deadline)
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
    private List<TimedRoute> branches(int budget) {
        if (!(outcome instanceof ConnectivityTree.Found found)) {
            return List.of();
        }
        int most = mostBranches(ends.query());
        Set<Channel> tried = new HashSet<>();
        List<TimedRoute> driven = new ArrayList<>();
        for (int widening = 1; driven.isEmpty() && widening <= 9; widening *= 3) {
            double heaviest = found.channel().weight() * HEAVIEST * widening;
            List<Channel> channels = new ArrayList<>(List.of(found.channel()));
            if (most > 1 || widening > 1) {
                channels = tree.branches(found.channel(), most * widening, heaviest, budget * widening);
            }
            for (Channel channel : channels) {
                if (driven.size() < most && tried.add(channel)) {
                    driver.drive(channel, timing.departure().hitch())
                            .flatMap(this::timed)
                            .ifPresent(driven::add);
                    run.draw("branches", () -> List.of(Marks.line(channel.entries())));
                }
            }
        }
        return driven;
    }

    /** Returns the branches that may rival a warm start. How far an exhaustive search got depends on the clock, so it has none. */
    List<Candidate> rivals() {
        return exhaustive ? List.of() : candidates(routes);
    }

    private Optional<TimedRoute> timed(Route route) {
        return timing.time(route).map(trajectory -> new TimedRoute(route, trajectory));
    }

    private List<Candidate> candidates(List<TimedRoute> driven) {
        return driven.stream()
                .map(branch -> Candidate.of(run.query(), branch.trajectory, SOURCE))
                .toList();
    }

    /**
     * Returns the cheapest among the routes and what is left of them without their needless manoeuvres. A channel takes no
     * notice of a turning circle, so a robot that cannot spin may have to shuffle along it. The lightest gets two tries.
     */
    List<Candidate> optimised(Deadline until) {
        Query query = ends.query();
        if (routes.isEmpty()
                || ArcLimits.of(query.robot()).canSpin()
                || !query.model().isSimple()
                || ends.range().isPresent()) {
            return Candidate.distinct(candidates(routes), query.body().reach());
        }
        Steering steering = Steering.of(query);
        List<TimedRoute> tries = new ArrayList<>(Parallel.map(
                IntStream.rangeClosed(0, routes.size()).boxed().toList(), i -> {
                    TimedRoute branch = routes.get(Math.max(0, i - 1));
                    Route better = RouteOptimiser.optimise(
                            query, branch.route, 31 * run.options().seed() + i, until);
                    return timed(better).orElse(branch);
                }));
        tries.addAll(routes);
        tries.sort(Comparator.comparingDouble(branch -> steering.cost(branch.route)));
        double dearest = HEAVIEST * steering.cost(tries.get(0).route);
        tries.removeIf(branch -> steering.cost(branch.route) > dearest);
        return Candidate.distinct(candidates(tries), query.body().reach());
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
        } else if (query.model().towing().isPresent()
                && run.options().warmStart().equals(WarmStart.NONE)) {
            run.giveUp(
                    "the connectivity tree knows the car and not its trailer, and none of its branches could be driven with"
                            + " that; use the default warm start");
        } else {
            run.giveUp("the footprint fits along a way to the goal, but no motion within the robot's limits was found"
                    + " along it; try a longer time limit, another warm start or a wider tolerance");
        }
    }
}
