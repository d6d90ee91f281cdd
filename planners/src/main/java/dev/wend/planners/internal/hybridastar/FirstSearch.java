package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The greedy search for any trajectory, with what it leaves for a better one. */
final class FirstSearch {
    private static final int CELLS = 96;
    private static final double GREED = 2;
    private static final int MOST_NODES = 500_000;
    /** The grid can miss a way, so a search is made even when it shows none. */
    private static final int UNGUIDED_NODES = 10_000;

    /** Where the run has a trajectory already, there may be no other, and the search is not worth more than this. */
    private static final int RIVAL_NODES = 20_000;

    private static final int MOST_REJECTED = 12;

    final SearchContext setting;
    final HolonomicGuide guide;
    final BidirectionalSearch search;
    final Optional<RouteCandidate> found;

    private FirstSearch(SearchContext setting, int nodes, Deadline deadline, Predicate<Trajectory> accepts) {
        this.setting = setting;
        guide = HolonomicGuide.of(setting, CELLS, 1.2, 0.5, deadline);
        search = new BidirectionalSearch(setting, guide, GREED, false);
        Optional<RouteCandidate> accepted = Optional.empty();
        for (int i = 0; i < MOST_REJECTED && accepted.isEmpty() && (i == 0 || !deadline.hasPassed()); i++) {
            accepted = search.next(guide.isConnected() ? nodes : UNGUIDED_NODES, deadline)
                    .filter(candidate -> candidate.trajectory().filter(accepts).isPresent());
        }
        found = accepted;
    }

    /** Searches until a trajectory is accepted, or the work is used up. */
    static FirstSearch run(
            Query query, SearchEnds ends, boolean solved, Deadline deadline, Predicate<Trajectory> accepts) {
        int nodes = solved ? RIVAL_NODES : MOST_NODES;
        SearchContext setting = SearchContext.of(query, ends);
        if (!setting.limits().needsRamps()) {
            return new FirstSearch(setting, nodes, deadline, accepts);
        }
        // This robot only comes near a route, so the route must leave it some turning and some room to spare.
        FirstSearch search = new FirstSearch(gentler(setting, 0.6, 0.25), nodes, deadline, accepts);
        for (double[] shares : new double[][] {{0.35, 0.5}, {0.8, 0.1}, {0.2, 0.25}}) {
            if (search.found.isEmpty() && !deadline.hasPassed()) {
                search = new FirstSearch(gentler(setting, shares[0], shares[1]), nodes, deadline, accepts);
            }
        }
        return search;
    }

    private static SearchContext gentler(SearchContext setting, double turnShare, double roomShare) {
        Robot robot = setting.query().robot();
        Range turn = new Range(
                turnShare * robot.drive().turn().min(),
                turnShare * robot.drive().turn().max());
        Drive drive =
                RobotModel.of(robot.drive()).withTurnLimits(turn, robot.drive().turnChange());
        double speed = robot.speed().clamp(0);
        SearchEnds ends = setting.ends();
        double room = 2 * roomShare * setting.figure().size();
        for (Pose pose : List.of(ends.departures().get(0), ends.goals().get(0))) {
            room = setting.collisions().gap(pose.x(), pose.y(), pose.heading(), room);
        }
        return SearchContext.of(
                        setting.query(),
                        new SearchEnds(ends.timings(), ends.goals(), Math.max(ends.margin(), room / 2)))
                .with(robot.withDrive(drive).withSpeed(new Range(speed, speed)));
    }
}
