package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Erosion;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.planners.internal.hybridastar.HybridAStar;
import dev.wend.planners.internal.run.EndpointCheck;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Routes that go round speed zones, which neither the search nor refinement would think of. The zones that a trajectory drives
 * through are made obstacles, the search runs again, and so on with the route that it finds. Zones that hold an end stay open.
 */
final class ZoneDetours {
    /** Each costs a search and a refinement. */
    private static final int MOST_SEARCHES = 6;

    private static final int LOOKS_PER_REACH = 4;

    private final PlanningRun run;
    private final Query query;
    private final SpeedZones zones;

    ZoneDetours(PlanningRun run) {
        this.run = run;
        query = run.query();
        zones = query.scene().zones();
    }

    /** Returns valid routes that each avoid more zones than the trajectory, or other ones. */
    List<Candidate> from(Trajectory first, Deadline deadline) {
        List<Candidate> found = new ArrayList<>();
        Set<Set<Integer>> tried = new HashSet<>();
        Deque<Set<Integer>> open = new ArrayDeque<>(closures(Set.of(), first));
        while (!open.isEmpty() && tried.size() < MOST_SEARCHES && !deadline.hasPassed()) {
            Set<Integer> closed = open.remove();
            if (tried.add(closed)) {
                search(closed, deadline).ifPresent(route -> {
                    found.add(Candidate.of(query, route, HybridAStar.NAME));
                    open.addAll(closures(closed, route));
                });
            }
        }
        found.sort(Comparator.comparingDouble(Candidate::cost));
        return found;
    }

    /** Returns what to close next: all the zones that cost a trajectory time, and then each of them, the dearest first. */
    private List<Set<Integer>> closures(Set<Integer> closed, Trajectory trajectory) {
        Map<Integer, Double> lost = new TreeMap<>();
        double reaches = trajectory.duration()
                * query.robot().speed().magnitude()
                / query.body().reach();
        List<Pose> poses = Trajectories.poses(trajectory, 1 + (int) (LOOKS_PER_REACH * reaches));
        for (int i = 1; i < poses.size(); i++) {
            for (SpeedZones.Piece piece : zones.along(poses.get(i - 1), poses.get(i), 0)) {
                lost.merge(
                        piece.zone(), 1 - piece.speed() / query.robot().speed().magnitude(), Double::sum);
            }
        }
        Stream.of(query.start(), trajectory.end().pose())
                .flatMap(end -> zones.along(end, end, 0).stream())
                .forEach(piece -> lost.remove(piece.zone()));
        lost.entrySet().removeIf(zone -> zone.getValue() <= 0 || closed.contains(zone.getKey()));
        Stream<Set<Integer>> each = lost.keySet().stream()
                .sorted(Comparator.comparing(zone -> -lost.getOrDefault(zone, 0.0)))
                .map(Set::of);
        return Stream.concat(Stream.of(lost.keySet()), each)
                .filter(more -> !more.isEmpty())
                .map(more -> Stream.concat(closed.stream(), more.stream()).collect(Collectors.toUnmodifiableSet()))
                .toList();
    }

    /** The footprint may overlap a zone as long as the origin is outside, so the obstacles are the zones less the body's core. */
    private Optional<Trajectory> search(Set<Integer> closed, Deadline deadline) {
        Problem problem = query.problem();
        World world = problem.world();
        List<Shape> shapes = closed.stream()
                .sorted()
                .map(zone -> world.zones().get(zone).shape())
                .toList();
        List<Shape> obstacles = new ArrayList<>(world.obstacles());
        obstacles.addAll(Erosion.of(shapes, Math.max(0, query.body().inradius())));
        Problem harder = problem.withWorld(world.withObstacles(obstacles));
        PlanningRun apart = run.apart(harder, deadline).helper(HybridAStar.NAME, deadline, true);
        if (obstacles.size() == world.obstacles().size() || !EndpointCheck.areFree(apart)) {
            return Optional.empty();
        }
        Optional<Trajectory> shortened =
                HybridAStar.findFirst(apart, better -> {}).flatMap(routes -> routes.shortened(deadline));
        return shortened.or(apart::best);
    }
}
