package dev.wend.decomposition.internal;

import dev.wend.model.Range;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's algorithm over entry nodes, directed by the straight distance to the target. A search from the goal weighs
 * each move as the robot would drive it, towards the goal.
 */
final class EntrySearch {
    private static final double TOLL = 0.015;
    private final CellGraph graph;
    private final EdgeWeights weights;
    private final int number;
    private final boolean backward;
    private final End target;
    private final double mixedWeight;
    private final double greed;
    private final PriorityQueue<Entry> open = new PriorityQueue<>();
    private final List<Entry> settled = new ArrayList<>();

    /**
     * @param number differs from that of every earlier search of the graph
     * @param mixedWeight how much dearer a mixed cell is than an empty one; infinite to keep out of them
     * @param greed the weight of the estimate; 1 for the shortest way
     */
    EntrySearch(
            CellGraph graph,
            EdgeWeights weights,
            int number,
            boolean backward,
            End root,
            End target,
            double mixedWeight,
            double greed) {
        this.graph = graph;
        this.weights = weights;
        this.number = number;
        this.backward = backward;
        this.target = target;
        this.mixedWeight = mixedWeight;
        this.greed = greed;
        for (Node node : graph.leaves(root::meets)) {
            if (!node.isMixed() || Double.isFinite(mixedWeight)) {
                double heading = root.heading().orElse(node.box().middle(2));
                double cost = node.isMixed() ? graph.tree().base() : 0;
                offer(node, root.x(), root.y(), heading, false, cost, null);
                offer(node, root.x(), root.y(), heading, true, cost, null);
            }
        }
    }

    /** Returns the entries that have been settled, in order. */
    List<Entry> settled() {
        return settled;
    }

    /** Returns this search's best entry of a cell in a gear. */
    @Nullable
    Entry entry(Node node, boolean reversing) {
        Entry entry = node.entries[slot(reversing)];
        return entry != null && entry.search() == number ? entry : null;
    }

    /** Settles and returns the next entry, or null if nothing more can be reached. */
    @Nullable
    Entry next() {
        for (Entry entry = open.poll(); entry != null; entry = open.poll()) {
            if (isBest(entry)) {
                settled.add(entry);
                for (Node neighbour : graph.neighbours(entry.node())) {
                    if (!neighbour.isMixed() || Double.isFinite(mixedWeight)) {
                        cross(entry, neighbour);
                    }
                }
                return entry;
            }
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // Entries with equal fields are still different ways.
    private boolean isBest(Entry entry) {
        return entry.node().entries[slot(entry.reversing())] == entry;
    }

    /** Enters a neighbour near the middle of the shared face, but as straight ahead as that allows. */
    private void cross(Entry from, Node to) {
        PoseBox here = from.node().box();
        PoseBox there = to.box();
        double minX = Math.max(here.minX(), there.minX());
        double maxX = Math.min(here.maxX(), there.maxX());
        double minY = Math.max(here.minY(), there.minY());
        double maxY = Math.min(here.maxY(), there.maxY());
        double x = from.x();
        double y = from.y();
        if (minX == maxX || minY == maxY) {
            double tan = Math.tan(from.heading());
            x += minX == maxX || Math.abs(tan) < 1e-9 ? 0 : (minY - from.y()) / tan;
            y += minX == maxX ? (minX - from.x()) * tan : 0;
        }
        x = Numbers.clamp(x, minX + (maxX - minX) / 5, maxX - (maxX - minX) / 5);
        y = Numbers.clamp(y, minY + (maxY - minY) / 5, maxY - (maxY - minY) / 5);
        Range headings = sharedHeadings(from, here, there);
        double dx = (backward ? -1 : 1) * (x - from.x());
        double dy = (backward ? -1 : 1) * (y - from.y());
        double distance = Numbers.norm(dx, dy);
        double factor = from.node().isMixed() ? mixedWeight : 1;
        // A toll for each cell, however small, keeps the way off the ever finer ones along an obstacle.
        double toll = TOLL * graph.tree().base();
        toll += to.isMixed() ? (mixedWeight - 1) * (toll + 0.5 * graph.tree().side(to.cell)) : 0;
        double direction = Double.NaN;
        for (int gear = 0; gear < 2; gear++) {
            boolean reversing = gear == 1;
            double cost = from.cost() + toll + factor * distance * weights.along(reversing);
            cost += reversing == from.reversing() ? 0 : weights.cusp();
            Entry rival = entry(to, reversing);
            if (rival != null && rival.rank() <= cost + estimate(x, y)) {
                continue;
            }
            direction = Double.isNaN(direction) ? Math.atan2(dy, dx) : direction;
            double wanted = distance == 0
                    ? from.heading()
                    : Angles.nearest(direction + (reversing ? Math.PI : 0), headings.clamp(from.heading()));
            double heading = headings.clamp(wanted);
            // The cell that is crossed allows more headings than the face does.
            double askew =
                    Math.max(0, Math.abs(wanted - middle(from, here)) - (isRound(here) ? Math.PI : here.width(2) / 2));
            cost += weights.turning() * Math.abs(heading - from.heading())
                    + weights.sideways() * distance * Math.min(askew, 2);
            offer(to, x, y, heading, reversing, cost, from);
        }
    }

    /** Returns the headings of the shared face, in the turn of the entry's unwrapped heading. */
    private Range sharedHeadings(Entry from, PoseBox here, PoseBox there) {
        if (isRound(here) && isRound(there)) {
            return new Range(from.heading() - Math.PI, from.heading() + Math.PI);
        }
        double own = middle(from, here);
        double other = graph.tree().wraps() ? Angles.nearest(there.middle(2), own) : there.middle(2);
        double low = Math.max(own - half(here), other - half(there));
        double high = Math.min(own + half(here), other + half(there));
        return new Range(Math.min(low, high), high);
    }

    private double middle(Entry entry, PoseBox box) {
        if (isRound(box)) {
            return entry.heading();
        }
        return graph.tree().wraps() ? Angles.nearest(box.middle(2), entry.heading()) : box.middle(2);
    }

    private double half(PoseBox box) {
        return isRound(box) ? Angles.FULL_TURN : box.width(2) / 2;
    }

    private boolean isRound(PoseBox box) {
        return graph.tree().wraps() && box.width(2) > Angles.FULL_TURN - 1e-9;
    }

    private void offer(
            Node node, double x, double y, double heading, boolean reversing, double cost, @Nullable Entry before) {
        double rank = cost + estimate(x, y);
        Entry rival = entry(node, reversing);
        if (rival == null || rank < rival.rank()) {
            Entry entry = new Entry(number, node, x, y, heading, reversing, cost, rank, before);
            node.entries[slot(reversing)] = entry;
            open.add(entry);
        }
    }

    private double estimate(double x, double y) {
        return greed * Numbers.norm(target.x() - x, target.y() - y);
    }

    private int slot(boolean reversing) {
        return (backward ? 2 : 0) + (reversing ? 1 : 0);
    }
}
