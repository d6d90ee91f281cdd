package dev.wend.planners.internal.lidar;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Angles;
import dev.wend.planners.internal.classical.DiscQuery;
import dev.wend.planners.internal.classical.Polylines;
import dev.wend.planners.internal.collections.MinHeap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A* with f = g + |middle − goal| over gateways, which are found by scanning from each one as it is passed. A passed
 * gateway is closed: whatever lies across it waits until nothing else is left. Scans are kept, so searching again
 * without some gateway is cheap.
 */
final class GatewaySearch {
    private static final int MOST_SCANS = 20_000; // bounds the time and memory where there is no way
    private static final int MOST_DRAWN = 3000; // more would only swell the picture
    private static final int SECTORS = 4; // of heading, in which gateways at one place count as one
    private static final double LAST_RESORT = 1e9; // metres: sorts behind every real estimate

    private final DiscQuery disc;
    private final GatewayDetector detector;
    private final GatewayNode root;
    private final List<Gateway> passed = new ArrayList<>();
    private int scans;

    /** The start, a gateway, or the goal as seen from its parent; the first and last have both posts at their middle. */
    static final class GatewayNode {
        final Gateway gateway;
        final boolean isGoal;
        private final @Nullable GatewayNode parent;
        private final double cost;
        private final List<SimulatedScan> scans = new ArrayList<>();
        private final List<GatewayNode> children = new ArrayList<>();

        private GatewayNode(@Nullable GatewayNode parent, Gateway gateway, boolean isGoal) {
            this.parent = parent;
            this.gateway = gateway;
            this.isGoal = isGoal;
            cost = parent == null ? 0 : parent.cost + Polylines.distance(parent.gateway.middle(), gateway.middle());
        }
    }

    GatewaySearch(DiscQuery disc, GatewayDetector detector) {
        this.disc = disc;
        this.detector = detector;
        root = new GatewayNode(null, Gateway.at(disc.from().position()), false);
    }

    /** Returns the nodes after the start up to the goal, or none. */
    List<GatewayNode> sequence() {
        passed.clear();
        Set<List<Long>> places = new HashSet<>();
        List<GatewayNode> nodes = new ArrayList<>();
        BitSet waiting = new BitSet();
        MinHeap open = new MinHeap();
        expand(root, nodes, open);
        while (!open.isEmpty() && scans < MOST_SCANS && !disc.deadline().hasPassed()) {
            int index = (int) open.poll();
            GatewayNode node = nodes.get(index);
            if (node.isGoal) {
                List<GatewayNode> sequence = new ArrayList<>();
                for (GatewayNode step = node; step.parent != null; step = step.parent) {
                    sequence.add(0, step);
                }
                return sequence;
            }
            if (places.contains(place(node.gateway))) {
                continue;
            }
            if (!waiting.get(index) && isShutOff(node)) {
                waiting.set(index);
                open.add(LAST_RESORT + estimate(node), index);
                continue;
            }
            places.add(place(node.gateway));
            passed.add(node.gateway);
            expand(node, nodes, open);
        }
        return List.of();
    }

    /** Takes a node out of later searches, and scans its region again at half the range, for nearer gateways. */
    void abandon(GatewayNode node) {
        GatewayNode parent = Objects.requireNonNull(node.parent);
        parent.children.remove(node);
        parent.scans.replaceAll(scan -> {
            if (scan.range < 4 * disc.radius()) {
                return scan;
            }
            SimulatedScan nearer = scan.within(scan.range / 2);
            detector.gateways(nearer).forEach(found -> parent.children.add(new GatewayNode(parent, found, false)));
            return nearer;
        });
    }

    /** Returns the gateways that the last search passed. */
    List<Layer.Mark> marks() {
        return Gateway.marks(passed.subList(0, Math.min(MOST_DRAWN, passed.size())));
    }

    /** Returns the outlines of the scans in which these nodes were found. */
    static List<Layer.Mark> outlines(List<GatewayNode> sequence) {
        return sequence.stream()
                .flatMap(node -> Objects.requireNonNull(node.parent).scans.stream())
                .map(SimulatedScan::outline)
                .toList();
    }

    private void expand(GatewayNode node, List<GatewayNode> nodes, MinHeap open) {
        if (node.scans.isEmpty()) {
            scan(node);
        }
        for (GatewayNode child : node.children) {
            open.add(estimate(child), nodes.size());
            nodes.add(child);
        }
    }

    private void scan(GatewayNode node) {
        Gateway gateway = node.gateway;
        if (node.parent == null) {
            // The start has no gateway behind it, so it looks all round.
            for (int quarter = 0; quarter < 4; quarter++) {
                node.scans.add(detector.look(gateway.middle(), disc.from().heading() + quarter * Math.PI / 2, 0));
            }
        } else {
            node.scans.add(detector.look(gateway.middle(), gateway.heading(), 2 * gateway.width()));
        }
        scans += node.scans.size();
        Point goal = disc.to();
        if (Polylines.distance(gateway.middle(), goal) < 2 * disc.radius()
                || node.scans.stream().anyMatch(detector::showsGoal)) {
            node.children.add(new GatewayNode(node, Gateway.at(goal), true));
        }
        for (SimulatedScan scan : node.scans) {
            detector.gateways(scan).forEach(found -> node.children.add(new GatewayNode(node, found, false)));
        }
    }

    private double estimate(GatewayNode node) {
        return node.cost + Polylines.distance(node.gateway.middle(), disc.to());
    }

    private boolean isShutOff(GatewayNode node) {
        Gateway from = Objects.requireNonNull(node.parent).gateway;
        for (Gateway closed : passed) {
            if (closed.isCrossedBy(from.middle(), node.gateway.middle()) && !closed.equals(from)) {
                return true;
            }
        }
        return false;
    }

    /** Gateways in one square, as wide as the robot, that face the same way count as one. */
    private List<Long> place(Gateway gateway) {
        double side = 2 * disc.radius();
        return List.of(
                Math.round(gateway.middle().x() / side),
                Math.round(gateway.middle().y() / side),
                Math.round(gateway.heading() / Angles.FULL_TURN * SECTORS) & (SECTORS - 1));
    }
}
