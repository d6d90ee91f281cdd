package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Objective;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Via;
import dev.wend.model.Visit;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.planners.internal.steering.Arc;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A route that gets out of the way of the moving obstacles, as two guesses in the query's local frame.
 *
 * @param timed as the search found it
 * @param unhindered the same without its waits for traffic and windows
 */
public record TrafficRoute(Trajectory timed, Trajectory unhindered) {
    /** A shorter wait or arc, in seconds, is rounding. */
    private static final double SHORTEST = 1e-6;

    /**
     * Searches leg by leg, through the poses at which a trajectory that ignores the traffic makes its visits and ends.
     *
     * @param slowness and {@code fineness}, as {@link SafeIntervalSearch} takes them
     */
    public static Optional<TrafficRoute> find(
            Query given, Trajectory untimed, double slowness, double fineness, Deadline deadline) {
        Query query = Query.of(given.problem().withObjective(Objective.TIME), given.scene());
        SearchContext context = SearchContext.of(query, new SearchEnds(List.of(), List.of(), query.margin()));
        Start start = query.problem().start();
        boolean stops = context.limits().slowest() == 0;
        boolean stands = stops
                && (Double.isInfinite(query.robot().acceleration())
                        || Numbers.norm(start.speed(), start.sideways()) == 0);
        Guess timed = new Guess(query);
        Guess unhindered = new Guess(query);
        for (int leg = 0; leg <= untimed.visits().size(); leg++) {
            Optional<Visit> visit = untimed.visits().stream().skip(leg).findFirst();
            SafeIntervalSearch.Target target = visit.map(it -> target(
                            query.via(it.via()), untimed.sample(it.time()).pose()))
                    .orElse(new SafeIntervalSearch.Target(
                            untimed.end().pose(), 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
            Optional<List<SafeIntervalSearch.TimedArc>> moves = new SafeIntervalSearch(
                            context, timed.pose, target, slowness, fineness)
                    .run(timed.time, leg == 0 ? stands : stops, deadline);
            if (moves.isEmpty()) {
                return Optional.empty();
            }
            for (SafeIntervalSearch.TimedArc move : moves.get()) {
                timed.stand(move.waiting());
                timed.drive(move);
                unhindered.drive(move);
            }
            visit.ifPresent(timed::visit);
            visit.ifPresent(unhindered::visit);
        }
        return Optional.of(new TrafficRoute(timed.finish(), unhindered.finish()));
    }

    private static SafeIntervalSearch.Target target(Via via, Pose pose) {
        return new SafeIntervalSearch.Target(
                pose,
                via.window().map(Range::min).orElse(0.0),
                via.window().map(Range::max).orElse(Double.POSITIVE_INFINITY),
                via.dwell());
    }

    /** Samples with steady controls, which jump whatever the robot's limits. */
    private static final class Guess {
        final Query query;
        final List<Sample> samples = new ArrayList<>();
        final List<Visit> visits = new ArrayList<>();
        Pose pose;
        double time;

        Guess(Query query) {
            this.query = query;
            pose = query.start();
        }

        void stand(double seconds) {
            add(new Sample(time, pose, 0, 0, 0, 0), seconds);
        }

        void drive(SafeIntervalSearch.TimedArc move) {
            Arc arc = move.arc();
            if (move.seconds() > SHORTEST) {
                Vector2 velocity = Vector2.polar(arc.distance() / move.seconds(), arc.bearing());
                double turn = query.model().turnOnArc(arc.distance(), arc.angle(), move.seconds());
                add(new Sample(time, pose, velocity.x(), turn, 0, 0, velocity.y(), 0), move.seconds());
            }
            pose = arc.motion().apply(pose);
        }

        void visit(Visit visit) {
            visits.add(new Visit(visit.via(), time));
            stand(query.via(visit.via()).dwell());
        }

        private void add(Sample sample, double seconds) {
            if (seconds > SHORTEST) {
                samples.add(sample);
                time += seconds;
            }
        }

        Trajectory finish() {
            samples.add(new Sample(time, pose, query.robot().speed().clamp(0), 0, 0, 0));
            return Trajectories.fromStart(query, new Trajectory(query.robot().drive(), samples, visits));
        }
    }
}
