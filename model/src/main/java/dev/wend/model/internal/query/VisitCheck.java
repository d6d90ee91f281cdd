package dev.wend.model.internal.query;

import dev.wend.model.Itinerary;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Via;
import dev.wend.model.Visit;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.robot.RobotModel;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The verifier's checks of a trajectory's visits: each place once and in order, near enough, on time, and at rest while it waits. */
final class VisitCheck {
    /** What rounding may add to a time, in seconds. */
    private static final double TIME_SLACK = 1e-6;

    private final Problem problem;
    private final Trajectory trajectory;
    private final List<Via> vias;

    private VisitCheck(Problem problem, Trajectory trajectory) {
        this.problem = problem;
        this.trajectory = trajectory;
        vias = problem.itinerary().vias();
    }

    /** Returns the first fault of a trajectory in world coordinates. */
    static Optional<Verdict.Invalid> fault(Problem problem, Trajectory trajectory) {
        return new VisitCheck(problem, trajectory).fault();
    }

    private Optional<Verdict.Invalid> fault() {
        BitSet visited = new BitSet();
        double free = 0;
        for (Visit visit : vias.isEmpty() ? List.<Visit>of() : trajectory.visits()) {
            int index = visit.via();
            if (index < 0 || index >= vias.size() || visited.get(index)) {
                return Optional.of(new Verdict.Invalid(
                        "its visits list via[" + index + "], which "
                                + (index < 0 || index >= vias.size()
                                        ? "the problem does not have"
                                        : "they have listed before"),
                        visit.time()));
            }
            Optional<String> fault =
                    problem.itinerary().order() == Itinerary.Order.GIVEN && index != visited.cardinality()
                            ? Optional.of("is out of the given order")
                            : timing(visit, free).or(() -> place(visit));
            if (fault.isPresent()) {
                return Optional.of(new Verdict.Invalid(
                        "its visit to " + Vias.name(problem, index) + ", at t = " + Numbers.text(visit.time()) + " s, "
                                + fault.get(),
                        visit.time()));
            }
            visited.set(index);
            free = visit.time() + vias.get(index).dwell();
        }
        int missed = visited.nextClearBit(0);
        return missed < vias.size()
                ? Optional.of(new Verdict.Invalid(
                        "its visits do not list " + Vias.name(problem, missed), trajectory.duration()))
                : Optional.empty();
    }

    /** The robot is {@code free} of its last visit at that time. */
    private Optional<String> timing(Visit visit, double free) {
        Via via = vias.get(visit.via());
        double end = visit.time() + via.dwell();
        if (visit.time() < free - TIME_SLACK) {
            return Optional.of(
                    "begins before t = " + Numbers.text(free) + " s, when the robot is first free to make it");
        }
        if (end > trajectory.duration() + TIME_SLACK) {
            return Optional.of("outlasts the trajectory");
        }
        if (via.dwell() > 0 && !isAtRest(visit.time(), end)) {
            return Optional.of("does not wait at rest for " + Numbers.text(via.dwell()) + " s");
        }
        return via.window()
                .filter(window -> Math.abs(window.clamp(visit.time()) - visit.time()) > TIME_SLACK)
                .map(window -> "is outside its window from " + Numbers.text(window.min()) + " to "
                        + Numbers.text(window.max()) + " s");
    }

    private Optional<String> place(Visit visit) {
        Via via = vias.get(visit.via());
        Pose pose = trajectory.sample(visit.time()).pose();
        double miss = Numbers.norm(pose.x() - via.x(), pose.y() - via.y());
        double twist = Goals.twist(Vias.goal(via), pose.heading());
        if (miss > Vias.radius(problem, via) + Verification.END_SLACK) {
            return Optional.of("is " + Numbers.text(miss) + " m from it");
        }
        return twist > problem.tolerance().heading() + Verification.END_SLACK
                ? Optional.of("is " + Numbers.text(twist) + " rad from its heading")
                : Optional.empty();
    }

    /** The controls are linear in each interval, so they are largest at an end of its part in the wait. */
    private boolean isAtRest(double from, double until) {
        List<Sample> samples = trajectory.samples();
        RobotModel model = RobotModel.of(trajectory.drive());
        for (int i = Timeline.indexAt(samples, Sample::time, from);
                i + 1 < samples.size() && samples.get(i).time() < until;
                i++) {
            double begin = Math.max(samples.get(i).time(), from + TIME_SLACK);
            double end = Math.min(samples.get(i + 1).time(), until - TIME_SLACK);
            for (double time : begin < end ? List.of(begin, end) : List.<Double>of()) {
                Sample state = model.after(samples.get(i), time);
                if (Numbers.norm(state.speed(), state.sideways()) > ControlCheck.SLACK
                        || Math.abs(model.turnRate(state.speed(), state.turn())) > ControlCheck.SLACK) {
                    return false;
                }
            }
        }
        return true;
    }
}
