package dev.wend.planners.internal.miqp;

import dev.wend.planners.internal.hybridastar.AlternativeRoutes;
import dev.wend.planners.internal.steering.ArcLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.Consumer;
import dev.wend.model.Deadline;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import java.util.HashMap;
import dev.wend.planners.internal.tour.HeadingChoice;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.internal.query.Query;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.planners.internal.tour.Stops;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.Trajectory;
import java.util.function.UnaryOperator;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.Visit;
/**
 * Plans the legs of an order, each as a single trip from rest to rest, and joins them. They share the run's work on the world and
 * both cores, and a leg that two orders have in common is planned once.
 */
final class Legs {
    /** The headings are chosen anew at most this often when a leg has no route. */
    private static final int ROUNDS = 5;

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

    /** A leg without a first pose begins at the start, and one without a last ends at the goal. */
    private record Ends(Optional<Pose> first, Optional<Pose> last) {}

    Legs(PlanningRun run, Stops stops) {
        this.run = run;
        this.stops = stops;
        query = run.query();
    }

    /** Returns the order's legs as one trajectory that ignores windows and traffic. {@code found} hears of a first, rough one. */
    Optional<Candidate> plan(List<Integer> order, Consumer<Candidate> found) {
        Deadline searching = run.share(FIRST_SHARE);
        HeadingChoice headings = new HeadingChoice(stops, order, searching);
        for (int round = 0; round < ROUNDS && !run.deadline().hasPassed(); round++) {
            List<Pose> poses = headings.best();
            List<Leg> legs = IntStream.rangeClosed(0, order.size())
                    .mapToObj(i -> new Ends(Optional.of(poses.get(i)).filter(any -> i > 0), Optional.of(poses.get(i + 1)).filter(any -> i < order.size())))
                    .map(ends -> known.computeIfAbsent(ends, Leg::new))
                    .toList();
            Deadline until = run.share(FIRST_SHARE);
            Parallel.map(legs.stream().distinct().toList(), leg -> leg.findFirst(until));
            int[] failed = IntStream.range(0, legs.size()).filter(i -> !legs.get(i).trip.isSolved()).toArray();
            if (failed.length == 0) {
                found.accept(joined(order, legs));
                Deadline improving = run.share(IMPROVING_SHARE);
                Parallel.map(legs.stream().distinct().toList(), leg -> leg.improve(improving));
                return Optional.of(joined(order, legs));
            }
            failure = Optional.of("no route was found from " + name(order, failed[0] - 1) + " to " + name(order, failed[0])
                    + "; move them, leave a heading open or try less clearance");
            Arrays.stream(failed).forEach(i -> headings.doubt(i, poses.get(i), poses.get(i + 1)));
        }
        return Optional.empty();
    }

    /** Says which leg last had no route, if any. */
    Optional<String> failure() {
        return failure;
    }

    private String name(List<Integer> order, int position) {
        return position < 0 ? "the start" : position < order.size() ? Vias.name(query.problem(), order.get(position) - 1) : "the goal";
    }

    private Candidate joined(List<Integer> order, List<Leg> legs) {
        List<Trajectory> parts = new ArrayList<>();
        for (int i = 0; i < legs.size(); i++) {
            Trajectory leg = legs.get(i).trip.bestOfAll().orElseThrow();
            if (i > 0) {
                parts.add(pause(order.get(i - 1) - 1, parts.get(parts.size() - 1).end(), leg));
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

        Leg(Ends ends) {
            Problem problem = Vias.singleTrip(query.problem());
            if (ends.first.isPresent()) {
                Pose pose = query.scene().toWorld(ends.first.get());
                problem = problem.withStart(query.robot().speed().contains(0) ? Start.at(pose) : new Start(pose, 0, OptionalDouble.of(query.robot().drive().turn().clamp(0))));
            }
            if (ends.last.isPresent()) {
                double miss = query.model().towing().isPresent() || ArcLimits.of(query.robot()).needsRamps() ? NEARLY : 0;
                problem = problem.withGoal(Goal.at(query.scene().toWorld(ends.last.get()))).withTolerance(new Tolerance(miss, miss));
            }
            trip = run.part(problem, run.deadline());
        }

        boolean findFirst(Deadline deadline) {
            if (!searched && !Pipeline.isAtTheGoal(trip)) {
                WarmStart start = new WarmStart(trip, new Refinements(trip, UnaryOperator.identity()));
                if (start.isWanted()) {
                    start.continueMotion(deadline);
                    warm = Optional.of(start).filter(any -> start.findFirst(deadline));
                } else {
                    Pipeline.optimise(trip.helper(Pipeline.NAME, deadline, false));
                }
            }
            searched = true;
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
