package dev.wend.planners.internal.miqp;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Via;
import dev.wend.model.Visit;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What is left of the trajectory that the robot has been driving, from the state on it that is nearest to the start. */
final class PreviousPlan {
    static final String SOURCE = "previous";

    /** Refinement cannot be expected to move an end by more than this many times the body's reach. */
    private static final double FURTHEST = 4;

    /** The trajectory is looked at so often in each interval, and then ever closer about the nearest look. */
    private static final int LOOKS = 4;

    private static final int NARROWINGS = 60;

    /** A start within this distance of the trajectory, in metres, is on it. */
    private static final double ON_TRACK = 1e-6;

    private final Query query;
    private final Trajectory whole;
    private final double time;

    /** Takes the trajectory in world coordinates. */
    PreviousPlan(Query query, Trajectory previous) {
        this.query = query;
        whole = query.toLocal(previous);
        time = nearestTime();
    }

    /** Returns why the trajectory is of no use, if it is not. */
    Optional<String> refusal() {
        double furthest = FURTHEST * query.body().reach();
        Pose end = whole.end().pose();
        double off = whole.sample(time).pose().distanceTo(query.start());
        double miss =
                Numbers.norm(end.x() - query.goal().x(), end.y() - query.goal().y());
        if (off > furthest) {
            return Optional.of("it passes " + Numbers.text(off) + " m from the start");
        }
        return miss > furthest + query.problem().tolerance().position()
                ? Optional.of("it ends " + Numbers.text(miss) + " m from the goal")
                : Optional.empty();
    }

    /** Returns whether the start is a state of the trajectory, so that the rest may be driven as it stands. */
    boolean isOnTrack() {
        return distance(time) < ON_TRACK;
    }

    /** Returns the rest of the trajectory, with the start in place of its first state, and without its visits. */
    Trajectory rest() {
        return Trajectories.fromStart(
                query,
                new Trajectory(whole.drive(), Trajectories.after(whole, time).samples()));
    }

    /** Returns the rest with its visits given to this problem's places, which may be fewer now, if it makes them all. */
    Optional<Trajectory> restWithVisits() {
        Trajectory rest = rest();
        List<Integer> left = new ArrayList<>(
                IntStream.range(0, query.problem().itinerary().vias().size())
                        .boxed()
                        .toList());
        List<Visit> visits = new ArrayList<>();
        for (Visit visit : Trajectories.after(whole, time).visits()) {
            Pose pose = rest.sample(visit.time()).pose();
            Optional<Integer> near = left.stream()
                    .filter(index -> {
                        Via via = query.via(index);
                        return Numbers.norm(pose.x() - via.x(), pose.y() - via.y())
                                <= Vias.radius(query.problem(), via)
                                        + query.body().reach();
                    })
                    .findFirst();
            near.ifPresent(index -> visits.add(new Visit(index, visit.time())));
            near.ifPresent(left::remove);
        }
        return Optional.of(new Trajectory(rest.drive(), rest.samples(), visits)).filter(any -> left.isEmpty());
    }

    private double nearestTime() {
        List<Sample> samples = whole.samples();
        double best = 0;
        double least = distance(0);
        for (int i = 0; i + 1 < samples.size(); i++) {
            double step = (samples.get(i + 1).time() - samples.get(i).time()) / LOOKS;
            // No state of the interval is nearer than its first, less the way that the robot can go in it.
            double travel = LOOKS * step * query.robot().speed().magnitude();
            for (int look = 0;
                    look < LOOKS && samples.get(i).pose().distanceTo(query.start()) - travel < least;
                    look++) {
                double at = narrowed(samples.get(i).time() + look * step, step);
                if (distance(at) < least) {
                    least = distance(at);
                    best = at;
                }
            }
        }
        return best;
    }

    /** Returns the nearest time within a span, by ternary search. */
    private double narrowed(double from, double span) {
        double low = from;
        double high = from + span;
        for (int i = 0; i < NARROWINGS; i++) {
            double third = (high - low) / 3;
            if (distance(low + third) < distance(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return low;
    }

    /** Returns how far the state at a time is from the start, in metres. A control's whole range counts as a reach. */
    private double distance(double at) {
        Sample state = whole.sample(at);
        Robot robot = query.robot();
        double unlike =
                Math.abs(Angles.wrap(state.pose().heading() - query.start().heading()))
                        + Math.abs(state.pose().hitch() - query.start().hitch());
        if (Double.isFinite(robot.acceleration())) {
            Start start = query.problem().start();
            unlike += Numbers.norm(state.speed() - start.speed(), state.sideways() - start.sideways())
                    / robot.speed().width();
        }
        if (Double.isFinite(robot.drive().turnChange()) && robot.topTurnRate() > 0) {
            unlike +=
                    Math.abs(state.turn() - turn(state)) / robot.drive().turn().width();
        }
        return state.pose().distanceTo(query.start()) + query.body().reach() * unlike;
    }

    /** Returns the turning control that the start has; a car's that is left open is that of the state. */
    private double turn(Sample state) {
        return query.problem()
                .start()
                .turn()
                .orElse(RobotModel.of(query.robot().drive()).atRest(state.turn()));
    }
}
