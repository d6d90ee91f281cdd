package dev.wend.planners.internal.search;

import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.planners.internal.search.DiscGrid.Cell;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers cheap candidates that differ in their gears or in the sides on which they pass obstacles. */
final class Variety {
    private static final int CELLS = 256;
    private static final int PATHS = 6;
    private static final int MOST = 10;
    private static final int POINTS = 48;

    private final Setting setting;
    private final Deadline deadline;
    private final List<Candidate> kept = new ArrayList<>();
    private double best = Double.POSITIVE_INFINITY;
    /** The least cost before shortcuts, which is what a search's costs compare with. */
    private double bestRaw = Double.POSITIVE_INFINITY;

    private Variety(Setting setting, Deadline deadline) {
        this.setting = setting;
        this.deadline = deadline;
    }

    /** Returns distinct candidates, cheapest first, given any one. */
    static List<Candidate> of(Setting setting, Candidate first, Deadline deadline) {
        Variety variety = new Variety(setting, deadline);
        variety.add(setting, List.of(first), 1);
        if (!first.route().arcs().isEmpty()) {
            variety.gather();
        }
        return variety.distinct();
    }

    private void gather() {
        Guide guide = Guide.of(setting, CELLS, 1, 0.05, deadline);
        // A long way takes a greedy search; a short one is a manoeuvre, and gets a broad one.
        double steps = guide.isConnected()
                ? guide.length()
                        / Math.max(setting.step(), guide.field(false).grid().spacing())
                : 0;
        boolean far = steps > 60;
        int nodes = (int) Math.min(40_000, 2000 + 30 * steps);
        int broad = far ? nodes : setting.limits().canSpin() ? 8000 : 20_000;
        search(setting, guide, far ? 1.25 : 1.1, false, broad, 3);
        search(setting, guide, far ? 1.4 : 1.7, true, broad, 3);
        Robot robot = setting.query().robot();
        if (robot.speed().min() < 0 && robot.speed().max() > 0) {
            for (Range gear : List.of(
                    new Range(0, robot.speed().max()), new Range(robot.speed().min(), 0))) {
                search(setting.with(robot.withSpeed(gear)), guide, 1.3, false, nodes + 3000, 1);
            }
        }
        if (guide.isConnected()) {
            double longest = 1.15 * guide.length()
                    + 4 * Math.max(setting.radius(), setting.figure().size());
            for (List<Cell> path : Detours.of(setting, guide, PATHS, longest, deadline)) {
                search(setting, guide.along(setting, path), 1.5, false, nodes, far ? 1 : 2);
            }
        }
    }

    private void search(Setting with, Guide guide, double greed, boolean backwards, int nodes, int count) {
        if (!deadline.hasPassed()) {
            add(
                    with,
                    new Search(with, guide, greed, backwards).all(nodes, 1.1 * Search.DOUBT * bestRaw, deadline),
                    count);
        }
    }

    private void add(Setting with, List<Candidate> found, int count) {
        for (Candidate raw : found.subList(0, Math.min(count, found.size()))) {
            bestRaw = Math.min(bestRaw, raw.cost());
            if (raw.cost() <= 1.2 * Search.DOUBT * bestRaw) {
                Candidate better = Shortcuts.apply(
                        with, raw, Math.min(400, 60 + 5 * raw.route().arcs().size()), deadline);
                kept.add(better);
                best = Math.min(best, better.cost());
            }
        }
    }

    private List<Candidate> distinct() {
        kept.sort(Comparator.comparingDouble(Candidate::cost));
        List<Candidate> distinct = new ArrayList<>();
        for (Candidate candidate : kept) {
            if (distinct.size() < MOST
                    && candidate.cost() <= 1.1 * Search.DOUBT * best
                    && distinct.stream().noneMatch(other -> isAlike(candidate, other))) {
                distinct.add(candidate);
            }
        }
        return distinct;
    }

    /** Returns whether two candidates make one manoeuvre, with each point of one close to and in sight of the other. */
    private boolean isAlike(Candidate a, Candidate b) {
        if (!setting.manoeuvre(a.route()).equals(setting.manoeuvre(b.route()))) {
            return false;
        }
        List<Pose> others = outline(b.route(), 4 * POINTS);
        for (Pose pose : outline(a.route(), POINTS)) {
            Pose nearest = Collections.min(others, Comparator.comparingDouble(pose::distanceTo));
            if (Detours.isBlocked(setting.query().scene(), pose.x(), pose.y(), nearest.x(), nearest.y())) {
                return false;
            }
        }
        List<Pose> cusps = cusps(a.route());
        List<Pose> otherCusps = cusps(b.route());
        return IntStream.range(0, cusps.size())
                .allMatch(i -> cusps.get(i).distanceTo(otherCusps.get(i))
                        < 2 * setting.figure().size());
    }

    private List<Pose> cusps(Route route) {
        List<Pose> poses = route.poses();
        return setting.stretches(route).stream()
                .skip(1)
                .map(stretch -> poses.get(stretch.firstArc()))
                .toList();
    }

    private static List<Pose> outline(Route route, int points) {
        double length = route.arcs().stream()
                .mapToDouble(arc -> Math.abs(arc.distance()))
                .sum();
        List<Pose> outline = new ArrayList<>(List.of(route.start()));
        for (Arc arc : route.arcs()) {
            Pose from = outline.get(outline.size() - 1);
            int parts = 1 + (int) (points * Math.abs(arc.distance()) / length);
            for (int i = 1; i <= parts; i++) {
                outline.add(arc.motion().advance(from, 0, (double) i / parts));
            }
        }
        return outline;
    }
}
