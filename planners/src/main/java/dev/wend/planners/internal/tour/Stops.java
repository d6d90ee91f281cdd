package dev.wend.planners.internal.tour;

import dev.wend.decomposition.internal.GoalRegion;
import dev.wend.formulation.internal.schedule.Tour;
import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Via;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Goals;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Vias;
import dev.wend.planners.internal.hybridastar.DiscPaths;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The start, the places and the goal of a query, as nodes 0, 1 to n and n + 1, with estimates of the legs between them. For one thread.
 */
public final class Stops {
    private static final int HEADINGS = 72;

    private final Query query;

    /** For each node, a pose at which the robot fits and that counts as being there. */
    private final List<Pose> poses;

    private final List<Boolean> headed;
    private final DiscPaths paths;
    private final Steering steering;
    private final Map<List<Integer>, LegEstimate> legs = new HashMap<>();
    private final BitSet cutOff = new BitSet();

    private Stops(Query query, List<Pose> poses, List<Boolean> headed) {
        this.query = query;
        this.poses = poses;
        this.headed = headed;
        paths = new DiscPaths(query);
        steering = Steering.of(Query.of(Vias.singleTrip(query.problem()).withObjective(Objective.TIME), query.scene()));
    }

    /** Finds a pose for each place, or tells the run which has none. */
    public static Optional<Stops> of(PlanningRun run) {
        Query query = run.query();
        Problem problem = query.problem();
        List<Pose> poses = new ArrayList<>(List.of(query.start()));
        List<Boolean> headed = new ArrayList<>(List.of(true));
        List<Via> vias = problem.itinerary().vias();
        for (int i = 0; i <= vias.size(); i++) {
            Query trip = i < vias.size() ? Query.of(Vias.tripTo(problem, vias.get(i)), query.scene()) : query;
            GoalRegion.Outcome outcome = GoalRegion.of(trip);
            Optional<Pose> pose =
                    outcome instanceof GoalRegion.Free free ? freePose(trip, free.goal()) : Optional.empty();
            if (pose.isEmpty()) {
                String what = "at " + (i < vias.size() ? Vias.name(problem, i) : "the goal")
                        + " the robot collides or is out of bounds";
                if (outcome instanceof GoalRegion.Blocked) {
                    run.proveInfeasible(
                            what + ", wherever it is within the radius; move it or widen the radius",
                            trip.goal().x(),
                            trip.goal().y());
                } else {
                    run.giveUp(
                            what + ", and no free pose was found near it; move it or widen the radius",
                            trip.goal().x(),
                            trip.goal().y());
                }
                return Optional.empty();
            }
            poses.add(pose.get());
            headed.add(trip.goal().heading().isPresent());
        }
        return Optional.of(new Stops(query, poses, headed));
    }

    private static Optional<Pose> freePose(Query trip, Goal goal) {
        Collisions collisions = trip.collisions();
        return Goals.hitches(goal, trip.robot()).stream()
                .flatMap(hitch -> IntStream.range(0, HEADINGS)
                        .mapToObj(i -> Goals.pose(goal, Angles.FULL_TURN * i / HEADINGS)
                                .withHitch(hitch)))
                .filter(collisions::isFree)
                .findFirst();
    }

    Query query() {
        return query;
    }

    public int places() {
        return poses.size() - 2;
    }

    Pose pose(int node) {
        return poses.get(node);
    }

    /** Returns whether the node's heading is given. */
    boolean isHeaded(int node) {
        return headed.get(node);
    }

    /** Returns the places' nodes in the given order. */
    public List<Integer> givenOrder() {
        return IntStream.rangeClosed(1, places()).boxed().toList();
    }

    /** Returns the estimate of a leg, whose path is looked for unless that has been done. */
    LegEstimate leg(int from, int to, Deadline deadline) {
        if (!legs.containsKey(List.of(from, to))) {
            survey(to, List.of(from), deadline);
        }
        return Objects.requireNonNull(legs.get(List.of(from, to)));
    }

    private void survey(int to, List<Integer> origins, Deadline deadline) {
        List<Optional<List<Point>>> found =
                paths.towards(pose(to), origins.stream().map(this::pose).toList(), deadline);
        for (int i = 0; i < origins.size(); i++) {
            int from = origins.get(i);
            List<Point> path =
                    new ArrayList<>(found.get(i).orElse(List.of(pose(from).position(), pose(to).position())));
            cutOff.set(to, cutOff.get(to) || found.get(i).isEmpty());
            legs.put(List.of(from, to), new LegEstimate(query, steering, path));
            Collections.reverse(path);
            legs.put(List.of(to, from), new LegEstimate(query, steering, path));
        }
    }

    /** Returns the indices of the vias to which some path was looked for in vain. */
    public List<Integer> cutOffVias() {
        return cutOff.stream()
                .filter(node -> node <= places())
                .map(node -> node - 1)
                .boxed()
                .toList();
    }

    /** Estimates every leg, with one search from each node, and returns the problem of ordering them. */
    public Tour tour(Deadline deadline) {
        int count = poses.size();
        double[][] seconds = new double[count][count];
        double[][] metres = new double[count][count];
        for (int to = 1; to < count; to++) {
            survey(to, IntStream.range(0, to).boxed().toList(), deadline);
        }
        LegTimes times = new LegTimes(query);
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                if (from != to) {
                    LegEstimate leg = leg(from, to, deadline);
                    metres[from][to] = leg.length();
                    double turning = leg.seconds(heading(from), heading(to))
                            - leg.length() / query.robot().speed().magnitude();
                    seconds[from][to] =
                            times.least(from, to, leg.length()) + (Double.isFinite(turning) ? Math.max(0, turning) : 0);
                }
            }
        }
        return times.tour(seconds, metres);
    }

    private OptionalDouble heading(int node) {
        return isHeaded(node) ? OptionalDouble.of(pose(node).heading()) : OptionalDouble.empty();
    }
}
