package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Itinerary;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Trajectory;
import dev.wend.model.Visit;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.run.EndpointCheck;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.planners.internal.tour.OrderChoice;
import dev.wend.planners.internal.tour.SolvedProgram;
import dev.wend.planners.internal.tour.Stops;
import dev.wend.planners.internal.tour.TourBound;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The default planner's way with places to visit and moving obstacles. A program chooses the order, each leg is planned as a single
 * trip, and the legs are refined as one trajectory that ignores the clock. If there are windows or moving obstacles, the
 * {@link TrafficStage} then times it.
 */
public final class TourPipeline {
    /** Up to this many places, the next best orders are driven too, since the estimates leave out most of the turning. */
    private static final int FEW_PLACES = 7;

    private static final int MOST_ORDERS = 8;

    /** An order whose estimate is above this share of the best trajectory's cost will not beat it. */
    private static final double PROMISING = 0.998;

    /** The shares of the remaining time. */
    private static final double SURVEY_SHARE = 0.3;

    private static final double FIRST_ORDER_SHARE = 0.6;
    private static final double ORDER_SHARE = 0.35;
    private static final double UNTIMED_SHARE = 0.5;
    private static final double REFINING_SHARE = 0.85;
    private static final double BOUND_SHARE = 0.7;

    private final PlanningRun run;
    private final Query query;
    private final Problem problem;
    private final boolean greedy;
    private final Map<SolvedProgram.Kind, SolvedProgram> programs = new EnumMap<>(SolvedProgram.Kind.class);

    /** If it is {@code greedy}, it goes to the nearest place first and always yields, and solves no program. */
    TourPipeline(PlanningRun run, boolean greedy) {
        this.run = run;
        this.greedy = greedy;
        query = run.query();
        problem = query.problem();
    }

    /** A plan with the programs behind its trajectory, or else those that were solved first. That of the order comes first. */
    public record Programs(Plan plan, List<SolvedProgram> programs) {}

    /** Plans a problem for the sake of its programs. */
    public static Programs programs(Problem problem, PlanOptions options) {
        new Pipeline().requireKnown(options);
        PlanningRun run =
                PlanningRun.begin(Pipeline.NAME, problem, options, () -> new WorldCache(problem.world()), (double)
                        OpenProgram.MAKING.toSeconds());
        TourPipeline pipeline = new TourPipeline(run, false);
        if (EndpointCheck.areFree(run)) {
            pipeline.search();
        }
        return new Programs(run.finish(), List.copyOf(pipeline.programs.values()));
    }

    void search() {
        TourBound bound = new TourBound(run);
        if (!bound.isPossible()) {
            return;
        }
        if (problem.itinerary().vias().stream().anyMatch(via -> via.window().isPresent())) {
            bound.findLengths(run.share(SURVEY_SHARE));
            if (!bound.isPossible()) {
                return;
            }
        }
        if (!greedy) {
            run.options().previous().ifPresent(this::resume);
        }
        if (problem.itinerary().vias().isEmpty() && !greedy) {
            planSingleTrip().ifPresent(this::keepTime);
        } else {
            Stops.of(run).filter(this::isOrderable).ifPresent(this::visitAll);
        }
        programs.values().stream().findFirst().ifPresent(solved -> run.report(solved.report()));
        if (run.isSolved() && !greedy) {
            run.stage("bounding");
            bound.prove(run.share(BOUND_SHARE));
            new BoundStage(run).tighten(run.deadline());
        }
    }

    private void resume(Trajectory trajectory) {
        Optional<Trajectory> rest = Optional.of(trajectory)
                .filter(previous -> RobotModel.of(previous.drive()).isKindOf(query.model()))
                .map(previous -> new PreviousPlan(query, previous))
                .filter(previous -> previous.refusal().isEmpty())
                .flatMap(PreviousPlan::restWithVisits)
                .flatMap(guess -> run.offer(guess, PreviousPlan.SOURCE)
                        ? Optional.of(guess)
                        : new Refiner(query).draft(guess, run.share(SURVEY_SHARE)));
        if (rest.filter(found -> run.offer(found, PreviousPlan.SOURCE)).isEmpty()) {
            run.note("the previous plan was not used: no trajectory near it solves this problem");
        }
    }

    /** Plans from the start to the goal as if nothing moved. */
    private Optional<Candidate> planSingleTrip() {
        run.stage("searching for routes");
        PlanningRun trip = run.part(Vias.singleTrip(problem), run.share(UNTIMED_SHARE));
        Pipeline.optimise(trip);
        if (trip.finish() instanceof Plan.Unsolved why) {
            run.failLike(why, "");
        }
        return trip.bestOfAll().map(found -> Candidate.of(query, found, trip.source()));
    }

    private boolean isOrderable(Stops stops) {
        boolean many = isInAnyOrder() && stops.places() > OrderChoice.MOST_PLACES;
        if (many) {
            run.giveUp("there are " + stops.places() + " places in any order, above the limit of "
                    + OrderChoice.MOST_PLACES + "; give their order, or split the job");
        }
        return !many;
    }

    private boolean isInAnyOrder() {
        return problem.itinerary().order() == Itinerary.Order.ANY
                && problem.itinerary().vias().size() > 1;
    }

    private void visitAll(Stops stops) {
        Legs legs = new Legs(run, stops);
        if (!isInAnyOrder()) {
            drive(legs, stops.givenOrder(), Optional.empty());
        } else if (greedy) {
            drive(legs, stops.tour(run.share(SURVEY_SHARE)).nearestFirst(), Optional.empty());
        } else {
            run.stage("choosing the order");
            tryOrders(
                    legs,
                    new OrderChoice(run, stops.tour(run.share(SURVEY_SHARE)), run.share(SURVEY_SHARE)),
                    stops.places() <= FEW_PLACES);
        }
        if (!run.isSolved() && legs.failure().isPresent()) {
            run.giveUp(legs.failure().get());
            stops.cutOffVias().stream().findFirst().ifPresent(this::explainCutOff);
        }
    }

    /** The hint's order is driven while the program is solved, which often just proves it best. */
    private void tryOrders(Legs legs, OrderChoice orders, boolean few) {
        Map<List<Integer>, Optional<Trajectory>> driven = new HashMap<>();
        List<OrderChoice.Ordered> chosen = new ArrayList<>();
        Deadline until = run.share(FIRST_ORDER_SHARE);
        Parallel.both(
                () -> driven.put(orders.hint(), drive(legs, orders.hint(), Optional.empty())),
                () -> orders.next(until).ifPresent(chosen::add));
        chosen.forEach(first -> programs.put(first.program().kind(), first.program()));
        for (int i = 0; i < chosen.size(); i++) {
            List<Integer> order = chosen.get(i).order();
            double before = run.incumbentCost();
            Optional<Trajectory> untimed =
                    driven.computeIfAbsent(order, any -> drive(legs, order, Optional.of(Pipeline.NAME)));
            if (run.incumbentCost() < before) {
                programs.put(SolvedProgram.Kind.ORDER, chosen.get(i).program());
            }
            if (i + 1 < MOST_ORDERS
                    && (run.isSolved() ? few : untimed.isPresent())
                    && !run.deadline().hasPassed()) {
                orders.exclude(order.subList(
                        0,
                        untimed.flatMap(this::firstLate).map(late -> late + 1).orElse(order.size())));
                orders.next(run.share(ORDER_SHARE)).filter(this::isPromising).ifPresent(chosen::add);
            }
        }
    }

    private boolean isPromising(OrderChoice.Ordered next) {
        boolean timed = problem.objective().kind() == Objective.Kind.TIME;
        return run.best()
                .map(best ->
                        next.program().solution().objective() < PROMISING * (timed ? best.duration() : best.length()))
                .orElse(true);
    }

    /** Returns the place in the order of the first visit that comes too late, if the robot waits for every window to open. */
    private Optional<Integer> firstLate(Trajectory untimed) {
        double delay = 0;
        for (int i = 0; i < untimed.visits().size(); i++) {
            Visit visit = untimed.visits().get(i);
            Optional<Range> window = query.via(visit.via()).window();
            if (window.isPresent()) {
                delay = Math.max(delay, window.get().min() - visit.time());
                if (visit.time() + delay > window.get().max()) {
                    return Optional.of(i);
                }
            }
        }
        return Optional.empty();
    }

    /** Drives an order, and returns its trajectory without windows and traffic. The {@code source} is the legs' unless given. */
    private Optional<Trajectory> drive(Legs legs, List<Integer> order, Optional<String> source) {
        run.stage("planning the legs");
        UnaryOperator<Candidate> named = found -> new Candidate(
                found.trajectory(), greedy ? GreedyPlanner.NAME : source.orElse(found.source()), found.cost());
        Optional<Candidate> joined = legs.plan(
                        order,
                        rough ->
                                run.offer(rough.trajectory(), named.apply(rough).source()))
                .map(named);
        if (joined.isEmpty()) {
            return Optional.empty();
        }
        run.stage("refining the legs as one");
        boolean timed = Vias.isTimed(problem);
        Candidate guess = joined.get();
        run.offer(guess.trajectory(), guess.source());
        Deadline until = run.share(timed ? UNTIMED_SHARE : REFINING_SHARE);
        PlanningRun whole = run.part(Vias.untimed(problem), until);
        whole.offer(guess.trajectory(), guess.source());
        Refinements refinements = new Refinements(whole, UnaryOperator.identity());
        run.offer(refinements.draft(guess, until).trajectory(), guess.source());
        refinements.finish(until);
        Candidate untimed = Candidate.of(query, whole.bestOfAll().orElse(guess.trajectory()), guess.source());
        if (!timed || untimed.cost() < run.incumbentCost()) {
            keepTime(untimed);
        }
        return Optional.of(untimed.trajectory());
    }

    private void keepTime(Candidate untimed) {
        if (!Vias.isTimed(problem)) {
            if (!run.offer(untimed.trajectory(), untimed.source())) {
                run.giveUp(
                        "the legs could not be joined into one trajectory; give the places more room, or a wider radius");
            }
            return;
        }
        TrafficStage stage = new TrafficStage(run);
        double before = run.incumbentCost();
        Optional<TrafficStage.Timed> best = greedy
                ? stage.alwaysYield(untimed)
                : stage.solve(untimed, first -> programs.putIfAbsent(first.kind(), first));
        best.filter(any -> run.incumbentCost() < before)
                .flatMap(TrafficStage.Timed::program)
                .ifPresent(solved -> programs.put(solved.kind(), solved));
        if (best.isEmpty()) {
            explainUntimely(untimed.trajectory());
        }
    }

    private void explainUntimely(Trajectory untimed) {
        Optional<Integer> late =
                firstLate(untimed).map(i -> untimed.visits().get(i).via());
        Optional<TrafficSweep.Hit> hit = query.trafficSweep().firstHit(untimed);
        if (late.isPresent()) {
            run.giveUp(
                    "no trajectory was found that reaches " + Vias.name(problem, late.get())
                            + " before its window closes, and none is ruled out; widen the window",
                    query.via(late.get()).x(),
                    query.via(late.get()).y());
        } else if (hit.isPresent()) {
            Pose pose = hit.get().pose();
            run.giveUp(
                    "no way was found to wait for the moving obstacles or to get round them; the quickest route first meets "
                            + hit.get().mover().name + " at t = "
                            + Numbers.text(hit.get().time()) + " s, " + query.place(pose.x(), pose.y()),
                    pose.x(),
                    pose.y());
        } else {
            run.giveUp("no trajectory was found that is slow enough for the windows; open them earlier");
        }
    }

    /** A single trip's cells can prove that nothing connects the start to a place. */
    private void explainCutOff(int via) {
        PlanningRun trip =
                run.part(Vias.tripTo(problem, problem.itinerary().vias().get(via)), run.deadline());
        Pipeline.optimise(trip);
        if (trip.finish() instanceof Plan.Unsolved why && why.status() == Plan.Status.INFEASIBLE) {
            run.failLike(why, Vias.name(problem, via) + " cannot be reached. With it as the goal: ");
        }
    }
}
