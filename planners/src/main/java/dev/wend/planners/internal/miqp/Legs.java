package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.Visit;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.query.Vias;
import dev.wend.planners.internal.hybridastar.AlternativeRoutes;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.tour.HeadingChoice;
import dev.wend.planners.internal.tour.Stops;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Plans the legs of an order, each as a single trip from rest to rest, and joins them. They share the run's work on the world and
 * both cores, and a leg that two orders have in common is planned once.
 */
final class Legs {
    /** The headings are chosen anew this often when a brief search finds no route for a leg. */
    private static final int ROUNDS = 4;

    /** A robot whose curves cannot end exactly on a pose may miss a place by this much, in metres and radians. */
    private static final double NEARLY = 1e-4;

    /** Two visits at one place are this many seconds apart, so that each can keep its own window. */
    private static final double APART = 1e-3;

    /** The shares of the remaining time for the legs' first routes, and for improving them. */
    private static final double FIRST_SHARE = 0.6;

    private static final double IMPROVING_SHARE = 0.5;

    private final PlanningRun run;
    private final Query query;
    private final Stops stops;
    private final Map<Ends, Leg> known = new HashMap<>();
    private Optional<String> failure = Optional.empty();

    /** The ends of a leg, in the world. */
    private record Ends(Start start, Goal goal, Tolerance tolerance) {}

    Legs(PlanningRun run, Stops stops) {
        this.run = run;
        this.stops = stops;
        query = run.query();
    }

    /** Returns the order's legs as one trajectory that ignores windows and traffic. {@code found} hears of a first, rough one. */
    Optional<Candidate> plan(List<Integer> order, Consumer<Candidate> found) {
        HeadingChoice headings = new HeadingChoice(stops, order, run.share(FIRST_SHARE));
        List<Pose> likeliest = headings.best();
        Optional<List<Leg>> legs = through(order, likeliest, headings, true).or(() -> inTurn(order));
        for (int round = 0; round < ROUNDS && legs.isEmpty(); round++) {
            legs = through(order, headings.best(), headings, true);
        }
        return legs.or(() -> through(order, likeliest, headings, false)).map(all -> {
            found.accept(joined(order, all));
            Deadline improving = run.share(IMPROVING_SHARE);
            Parallel.map(all.stream().distinct().toList(), leg -> leg.improve(improving));
            return joined(order, all);
        });
    }

    /** Searches for all legs at once, between given poses. */
    private Optional<List<Leg>> through(List<Integer> order, List<Pose> poses, HeadingChoice headings, boolean brief) {
        Problem problem = query.problem();
        double miss = query.model().towing().isPresent()
                        || ArcLimits.of(query.robot()).needsRamps()
                ? NEARLY
                : 0;
        List<Leg> legs = new ArrayList<>();
        for (int i = 0; i <= order.size(); i++) {
            Start start = i == 0
                    ? problem.start()
                    : leaving(poses.get(i), query.robot().drive().turn().clamp(0));
            Ends ends = i < order.size()
                    ? new Ends(start, Goal.at(query.scene().toWorld(poses.get(i + 1))), new Tolerance(miss, miss))
                    : new Ends(start, problem.goal(), problem.tolerance());
            legs.add(known.computeIfAbsent(ends, Leg::new));
        }
        Deadline until = run.share(FIRST_SHARE);
        Parallel.map(legs.stream().distinct().toList(), leg -> leg.findFirst(until, brief));
        for (int i = order.size(); i >= 0; i--) {
            if (!legs.get(i).trip.isSolved()) {
                failure = Optional.of("no route was found from " + name(order, i - 1) + " to " + name(order, i)
                        + "; move them, leave a heading open or try less clearance");
                headings.doubt(i, poses.get(i), poses.get(i + 1));
            }
        }
        return Optional.of(legs).filter(all -> all.stream().allMatch(leg -> leg.trip.isSolved()));
    }

    /** Searches for each leg from wherever the last has ended, and lets it end in any way that its place allows. */
    private Optional<List<Leg>> inTurn(List<Integer> order) {
        Problem problem = query.problem();
        List<Leg> legs = new ArrayList<>();
        Start start = problem.start();
        for (int i = 0; i <= order.size(); i++) {
            Problem trip = i < order.size()
                    ? Vias.tripTo(problem, problem.itinerary().vias().get(order.get(i) - 1))
                    : problem;
            Leg leg = known.computeIfAbsent(new Ends(start, trip.goal(), trip.tolerance()), Leg::new);
            if (!leg.findFirst(run.share(FIRST_SHARE), true)) {
                return Optional.empty();
            }
            // Improving it later would move its end.
            leg.improve(run.share(IMPROVING_SHARE / (order.size() + 1 - i)));
            legs.add(leg);
            Sample end = leg.trip.bestOfAll().orElseThrow().end();
            start = leaving(end.pose(), end.turn());
        }
        return Optional.of(legs);
    }

    /** Returns the start at a local pose. Only a robot that cannot stop there must keep its turning control. */
    private Start leaving(Pose local, double turn) {
        Pose pose = query.scene().toWorld(local);
        return query.robot().speed().contains(0) ? Start.at(pose) : new Start(pose, 0, OptionalDouble.of(turn));
    }

    /** Says which leg last had no route, if any. */
    Optional<String> failure() {
        return failure;
    }

    private String name(List<Integer> order, int position) {
        return position < 0
                ? "the start"
                : position < order.size() ? Vias.name(query.problem(), order.get(position) - 1) : "the goal";
    }

    private Candidate joined(List<Integer> order, List<Leg> legs) {
        List<Trajectory> parts = new ArrayList<>();
        for (int i = 0; i < legs.size(); i++) {
            Trajectory leg = legs.get(i).trip.bestOfAll().orElseThrow();
            if (i > 0) {
                parts.add(
                        pause(order.get(i - 1) - 1, parts.get(parts.size() - 1).end(), leg));
            }
            parts.add(leg);
        }
        return Candidate.of(query, Trajectories.joined(parts), legs.get(0).trip.source());
    }

    /** Returns a visit: its wait, and then the time that a car needs to steer for the next leg. */
    private Trajectory pause(int via, Sample arrived, Trajectory next) {
        Drive drive = query.robot().drive();
        Sample still = Trajectories.standing(drive, arrived).at(0);
        List<Sample> samples = new ArrayList<>(List.of(still));
        if (query.robot().speed().contains(0)) {
            double time = Math.max(query.via(via).dwell(), next.duration() == 0 ? APART : 0);
            double steer = query.model().atRest(next.samples().get(0).turn()) - still.turn();
            double seconds = Math.max(APART, Math.abs(steer) / drive.turnChange());
            if (steer != 0 && Double.isFinite(drive.turnChange())) {
                samples.removeIf(any -> time == 0);
                samples.add(new Sample(time, still.pose(), 0, still.turn(), 0, steer / seconds));
                samples.add(still.at(time + seconds));
            } else if (time > 0) {
                samples.add(still.at(time));
            }
        }
        return new Trajectory(drive, samples, List.of(new Visit(via, 0)));
    }

    /** One leg's own run. Its search is kept only until it has been improved. */
    private final class Leg {
        final PlanningRun trip;
        private Optional<WarmStart> warm = Optional.empty();
        private boolean searched;
        private boolean exhausted;

        Leg(Ends ends) {
            Problem whole = Vias.singleTrip(query.problem());
            trip = run.part(
                    whole.withStart(ends.start).withGoal(ends.goal).withTolerance(ends.tolerance), run.deadline());
        }

        boolean findFirst(Deadline deadline, boolean brief) {
            if (!trip.isSolved()
                    && !(brief ? searched : exhausted)
                    && !Pipeline.isAtTheGoal(trip)
                    && !deadline.hasPassed()) {
                WarmStart start = new WarmStart(trip, new Refinements(trip, UnaryOperator.identity()));
                if (start.isWanted()) {
                    start.continueMotion(deadline);
                    warm = Optional.of(start).filter(any -> start.findFirst(deadline, brief));
                } else {
                    Pipeline.optimise(trip.helper(Pipeline.NAME, deadline, false));
                }
            }
            searched = true;
            exhausted |= !brief;
            return trip.isSolved();
        }

        boolean improve(Deadline deadline) {
            warm.filter(any -> !deadline.hasPassed()).ifPresent(start -> {
                start.draft(start.shortened(deadline), deadline);
                start.race(start.alternatives(AlternativeRoutes.Round.QUICK, deadline), deadline);
                if (!query.scene().zones().isEmpty()) {
                    start.raceRoundZones(deadline, deadline);
                }
            });
            warm = Optional.empty();
            return trip.isSolved();
        }
    }
}
