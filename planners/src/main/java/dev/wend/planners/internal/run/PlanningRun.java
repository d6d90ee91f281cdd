package dev.wend.planners.internal.run;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.query.Verification;
import dev.wend.model.internal.query.Vias;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method's work on one query on the ground. Trajectories and marks are in the query's local frame. */
public final class PlanningRun extends AnytimeRun<Trajectory, Point> {
    private final WorldCache cache;
    private final Query whole;
    private final Verification verification;
    private final Query query;

    /** What the robot drives before the query's start; empty unless this run began {@link #after} something. */
    private final List<Trajectory> before;

    private final String name;
    private final boolean firstOnly;
    private @Nullable Trajectory best;
    private double bestCost = Double.POSITIVE_INFINITY;

    private PlanningRun(
            String planner, Problem problem, PlanOptions options, Supplier<WorldCache> cache, double otherwise) {
        super(planner, options, otherwise);
        this.cache = cache.get();
        whole = Query.of(problem, this.cache.scene());
        verification = new Verification(problem, whole.scene());
        query = whole;
        before = List.of();
        name = planner;
        firstOnly = false;
    }

    private PlanningRun(
            PlanningRun parent, Query query, List<Trajectory> before, String name, Deadline until, boolean firstOnly) {
        super(parent, until);
        cache = parent.cache;
        whole = parent.whole;
        verification = parent.verification;
        this.query = query;
        this.before = before;
        this.name = name;
        this.firstOnly = firstOnly;
    }

    /** Starts the clock, then prepares the world by asking for its cache. */
    public static PlanningRun begin(String planner, Problem problem, PlanOptions options, Supplier<WorldCache> cache) {
        return begin(planner, problem, options, cache, RunClock.DEFAULT_SECONDS);
    }

    /** Does the same, with the seconds that the run has if the options give no time limit. */
    public static PlanningRun begin(
            String planner, Problem problem, PlanOptions options, Supplier<WorldCache> cache, double otherwise) {
        return new PlanningRun(planner, problem, options, cache, otherwise);
    }

    /** Returns a run for a helper method, whose trajectories count for this plan too, under the helper's name. */
    public PlanningRun helper(String source, Deadline until, boolean stopAtFirst) {
        return new PlanningRun(this, query, before, source, until, stopAtFirst);
    }

    /**
     * Returns a run for the rest of the problem, once the robot has driven a lead-in from the start. What is offered to it
     * is verified and kept with the lead-in in front.
     */
    public PlanningRun after(Trajectory leadIn) {
        Sample end = query.toWorld(leadIn).end();
        Query rest = Query.of(Vias.later(query.problem(), end.time()).withStart(Start.from(end)), query.scene());
        return new PlanningRun(this, rest, with(leadIn), name, deadline(), firstOnly);
    }

    /** Runs a search that must stop after a share of the time that is left, unless it has no trajectory by then. */
    public void searchWithin(double share, Consumer<PlanningRun> search) {
        Deadline early = share(share);
        PlanningRun part = helper(name, deadline().orWhen(() -> isSolved() && early.hasPassed()), firstOnly);
        search.accept(part);
        part.best().ifPresent(found -> offer(found, source()));
        failLike(part);
    }

    /** Returns a run for another problem, which shares at most the work on its world with this one and tells no listener. */
    public PlanningRun apart(Problem other, Deadline until) {
        return apart(
                other,
                until,
                options().withListener(PlanOptions.defaults().listener()).withLayers(false));
    }

    /** Does the same for a part of this run's problem, with a fixed amount of work and only the options that choose routes. */
    public PlanningRun part(Problem other, Deadline until) {
        PlanOptions given = options();
        return apart(
                other,
                until,
                PlanOptions.defaults()
                        .withSeed(given.seed())
                        .withWarmStart(given.warmStart())
                        .withSampler(given.sampler()));
    }

    private PlanningRun apart(Problem other, Deadline until, PlanOptions quiet) {
        boolean same =
                other.world().withoutMoving().equals(whole.problem().world().withoutMoving());
        return begin(name, other, quiet, () -> same ? cache : new WorldCache(other.world()), Double.POSITIVE_INFINITY)
                .helper(name, until, false);
    }

    private List<Trajectory> with(Trajectory next) {
        return Stream.concat(before.stream(), Stream.of(next)).toList();
    }

    public Query query() {
        return query;
    }

    /** Returns the query of the whole problem, which differs in a run that began {@link #after} something. */
    public Query whole() {
        return whole;
    }

    public WorldCache cache() {
        return cache;
    }

    /** Returns whether only a first trajectory is wanted, as from a warm start. */
    public boolean wantsFirstOnly() {
        return firstOnly;
    }

    /** Returns whether time is up, or the only trajectory that was wanted is there. */
    public boolean isOver() {
        return deadline().hasPassed() || (firstOnly && best().isPresent());
    }

    /** Verifies a trajectory and keeps it if it is the best so far. Returns whether it is valid. */
    public boolean offer(Trajectory trajectory) {
        return offer(trajectory, name);
    }

    /** The same, for a trajectory that stems from another stage. */
    @Override
    public synchronized boolean offer(Trajectory trajectory, String source) {
        double cost = CostWeights.ranking(query.problem()).of(trajectory);
        if (!super.offer(before.isEmpty() ? trajectory : Trajectories.joined(with(trajectory)), source)) {
            return false;
        }
        if (cost < bestCost) {
            best = trajectory;
            bestCost = cost;
        }
        return true;
    }

    /** Makes a valid trajectory the best, because it is preferred for more than its cost. Returns whether it is valid. */
    public synchronized boolean prefer(Trajectory trajectory, String source) {
        if (!replaceIncumbent(before.isEmpty() ? trajectory : Trajectories.joined(with(trajectory)), source)) {
            return false;
        }
        best = trajectory;
        bestCost = CostWeights.ranking(query.problem()).of(trajectory);
        return true;
    }

    /** The same, for a trajectory that stems from the best one. */
    public boolean prefer(Trajectory trajectory) {
        return prefer(trajectory, source());
    }

    /** Returns the best valid trajectory offered to this very run. */
    public synchronized Optional<Trajectory> best() {
        return Optional.ofNullable(best);
    }

    /** Returns the best trajectory of this run or any related one, for the whole problem. */
    public Optional<Trajectory> bestOfAll() {
        return incumbent().map(Best::trajectory);
    }

    /** Returns whether this run or any related one has a verified trajectory. */
    public boolean isSolved() {
        return incumbent().isPresent();
    }

    /** Returns the stage that the best trajectory of this run or any related one stems from, or empty text. */
    public String source() {
        return incumbent().map(Best::source).orElse("");
    }

    /** Says why the method stops without a trajectory, with the local position where the trouble is. */
    public void giveUp(String reason, double x, double y) {
        fail(Plan.Status.NOT_FOUND, reason, Optional.of(query.scene().toWorld(x, y)));
    }

    /** Records a proof that no trajectory exists, with the local position that it concerns. After a lead-in it is none. */
    public void proveInfeasible(String reason, double x, double y) {
        Plan.Status status = before.isEmpty() ? Plan.Status.INFEASIBLE : Plan.Status.NOT_FOUND;
        fail(status, reason, Optional.of(query.scene().toWorld(x, y)));
    }

    /** Takes over why a {@linkplain #part part} has no trajectory, with some words in front. A proof must hold for the whole. */
    public void failLike(Plan.Unsolved why, String preface) {
        boolean proved = why.status() == Plan.Status.INFEASIBLE && before.isEmpty();
        fail(proved ? Plan.Status.INFEASIBLE : Plan.Status.NOT_FOUND, preface + why.reason(), why.place());
    }

    /** Notes each wish of the objective that only the default planner's last stages honour, as one that the subject does not. */
    public void noteIgnoredComfort(String subject) {
        Objective objective = query.problem().objective();
        if (objective.preferredClearance() > query.robot().clearance()) {
            note(subject + " does not honour preferred_clearance; the default planner does");
        }
        if (objective.aim() == Objective.Aim.NEAREST) {
            note(subject + " does not honour aim: nearest; the default planner does");
        }
    }

    /** Adds marks to the named layer of the picture; the supplier is asked only if a picture is wanted. */
    public void draw(String layer, Supplier<List<Layer.Mark>> marks) {
        drawInWorld(layer, () -> marks.get().stream().map(this::toWorld));
    }

    /** Returns the plan as it stands. */
    public synchronized Plan finish() {
        Optional<Best<Trajectory>> incumbent = incumbent();
        if (incumbent.isPresent()) {
            return solved(incumbent.get(), finalReport(Plan.Status.SOLVED));
        }
        Failure<Point> why = failure(name + " found no trajectory, and ruled none out; try another seed or planner");
        String where = why.place()
                .filter(at -> why.status() == Plan.Status.TIMEOUT)
                .map(at -> " (the search was held up near " + Numbers.place(at.x(), at.y()) + ")")
                .orElse("");
        return new Plan.Unsolved(why.status(), why.reason() + where, why.place(), finalReport(why.status()));
    }

    @Override
    boolean isValid(Trajectory trajectory) {
        return verification.of(whole.toWorld(trajectory)).isValid();
    }

    @Override
    double cost(Trajectory trajectory) {
        return CostWeights.ranking(whole.problem()).of(trajectory);
    }

    @Override
    double measure(Trajectory trajectory, Objective.Kind kind) {
        return kind == Objective.Kind.TIME ? trajectory.duration() : trajectory.length();
    }

    @Override
    void improved(Best<Trajectory> incumbent, Plan.Report report) {
        options().listener().improved(solved(incumbent, report));
    }

    private Plan.Solved solved(Best<Trajectory> found, Plan.Report report) {
        return new Plan.Solved(whole.toWorld(found.trajectory()), found.source(), found.firstSeconds(), report);
    }

    private Layer.Mark toWorld(Layer.Mark mark) {
        Scene scene = query.scene();
        if (mark instanceof Layer.Region region) {
            Point low = scene.toWorld(region.bounds().minX(), region.bounds().minY());
            Point high = scene.toWorld(region.bounds().maxX(), region.bounds().maxY());
            double maxX = Math.max(high.x(), Math.nextUp(low.x()));
            double maxY = Math.max(high.y(), Math.nextUp(low.y()));
            return new Layer.Region(new Bounds(low.x(), low.y(), maxX, maxY), region.headings());
        }
        if (mark instanceof Layer.Line line) {
            return new Layer.Line(
                    line.points().stream().map(p -> scene.toWorld(p.x(), p.y())).toList());
        }
        Point point = ((Layer.Dot) mark).point();
        return new Layer.Dot(scene.toWorld(point.x(), point.y()));
    }
}
