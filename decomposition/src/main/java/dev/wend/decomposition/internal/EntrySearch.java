package dev.wend.decomposition.internal;

import dev.wend.decomposition.internal.CellGraph.CellVertex;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The search over the entry nodes of a {@link CellGraph}, one for each cell and gear. A move of length d costs the
 * {@link EdgeWeights} of its gear, its turn and its angle to the cell's headings, and a toll for the cell. A search
 * from the goal weighs each move as the robot would drive it, towards the goal.
 */
final class EntrySearch extends CellSearch<EntrySearch.EntryNode> {
    private static final double TOLL = 0.015; // per cell, in base sides: keeps a path off ever finer cells
    private static final double FACE_PARTS = 5; // an entry avoids the outer parts, to stay away from corners
    private static final double MOST_ASKEW = 2; // rad; a shuffle is no harder beyond about a right angle

    private final CellGraph graph;
    private final EdgeWeights weights;
    private final int number;
    private final boolean backward;
    private final PoseRegion target;
    private final double mixedWeight;
    private final double heuristicWeight;

    /**
     * @param mixedWeight how much dearer a mixed cell is than an empty one; infinite to keep out of them
     * @param heuristicWeight the weight of the estimate; 1 for the shortest path
     */
    EntrySearch(
            CellGraph graph,
            boolean backward,
            PoseRegion root,
            PoseRegion target,
            double mixedWeight,
            double heuristicWeight) {
        this.graph = graph;
        weights = graph.weights;
        number = graph.nextSearch();
        this.backward = backward;
        this.target = target;
        this.mixedWeight = mixedWeight;
        this.heuristicWeight = heuristicWeight;
        for (CellVertex node : graph.leaves(root::meets)) {
            if (!node.isMixed() || Double.isFinite(mixedWeight)) {
                double heading = root.heading().orElse(node.box().middle(2));
                double cost = node.isMixed() ? graph.tree.base : 0;
                offer(node, root.x(), root.y(), heading, false, cost, null);
                offer(node, root.x(), root.y(), heading, true, cost, null);
            }
        }
    }

    /** Returns this search's best entry of a cell in a gear. */
    @Nullable
    EntryNode entry(CellVertex node, boolean reversing) {
        EntryNode entry = node.entries[slot(reversing)];
        return entry != null && entry.search() == number ? entry : null;
    }

    @Override
    protected void expand(EntryNode entry) {
        for (CellVertex neighbour : graph.neighbours(entry.node())) {
            if (!neighbour.isMixed() || Double.isFinite(mixedWeight)) {
                cross(entry, neighbour);
            }
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Entries with equal fields are still different paths.
    protected boolean isBest(EntryNode entry) {
        return entry.node().entries[slot(entry.reversing())] == entry;
    }

    /** Enters a neighbour near the middle of the shared face, but as straight ahead as that allows. */
    private void cross(EntryNode from, CellVertex to) {
        PoseBox here = from.box();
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
        x = Numbers.clamp(x, minX + (maxX - minX) / FACE_PARTS, maxX - (maxX - minX) / FACE_PARTS);
        y = Numbers.clamp(y, minY + (maxY - minY) / FACE_PARTS, maxY - (maxY - minY) / FACE_PARTS);
        Range headings = sharedHeadings(from, here, there);
        double dx = (backward ? -1 : 1) * (x - from.x());
        double dy = (backward ? -1 : 1) * (y - from.y());
        double distance = Numbers.norm(dx, dy);
        double factor = from.node().isMixed() ? mixedWeight : 1;
        double toll = TOLL * graph.tree.base;
        toll += to.isMixed() ? (mixedWeight - 1) * (toll + 0.5 * graph.tree.side(to.cell)) : 0;
        double direction = Double.NaN;
        for (int gear = 0; gear < 2; gear++) {
            boolean reversing = gear == 1;
            double cost = from.cost() + toll + factor * distance * weights.along(reversing);
            cost += reversing == from.reversing() ? 0 : weights.cusp();
            EntryNode known = entry(to, reversing);
            if (known != null && known.rank() <= cost + estimate(x, y)) {
                continue;
            }
            direction = Double.isNaN(direction) ? Math.atan2(dy, dx) : direction;
            double wanted = distance == 0 || weights.sideways() == 0
                    ? from.heading()
                    : Angles.nearest(direction + (reversing ? Math.PI : 0), headings.clamp(from.heading()));
            double heading = headings.clamp(wanted);
            // The cell that is crossed allows more headings than the face does.
            double askew = Math.max(
                    0, Math.abs(wanted - middle(from, here)) - (holdsAllHeadings(here) ? Math.PI : here.width(2) / 2));
            cost += weights.turning() * Math.abs(heading - from.heading())
                    + weights.sideways() * distance * Math.min(askew, MOST_ASKEW);
            offer(to, x, y, heading, reversing, cost, from);
        }
    }

    /** Returns the headings of the shared face, in the turn of the entry's unwrapped heading. */
    private Range sharedHeadings(EntryNode from, PoseBox here, PoseBox there) {
        if (holdsAllHeadings(here) && holdsAllHeadings(there)) {
            return new Range(from.heading() - Math.PI, from.heading() + Math.PI);
        }
        double own = middle(from, here);
        double other = graph.tree.wraps ? Angles.nearest(there.middle(2), own) : there.middle(2);
        double low = Math.max(own - half(here), other - half(there));
        double high = Math.min(own + half(here), other + half(there));
        return new Range(Math.min(low, high), high);
    }

    private double middle(EntryNode entry, PoseBox box) {
        if (holdsAllHeadings(box)) {
            return entry.heading();
        }
        return graph.tree.wraps ? Angles.nearest(box.middle(2), entry.heading()) : box.middle(2);
    }

    private double half(PoseBox box) {
        return holdsAllHeadings(box) ? Angles.FULL_TURN : box.width(2) / 2;
    }

    private boolean holdsAllHeadings(PoseBox box) {
        return graph.tree.wraps && box.width(2) > Angles.FULL_TURN - 1e-9;
    }

    private void offer(
            CellVertex to, double x, double y, double heading, boolean back, double cost, @Nullable EntryNode from) {
        double rank = cost + estimate(x, y);
        EntryNode known = entry(to, back);
        if (known == null || rank < known.rank()) {
            EntryNode entry = new EntryNode(number, to, x, y, heading, back, cost, rank, from);
            to.entries[slot(back)] = entry;
            open.add(entry);
        }
    }

    private double estimate(double x, double y) {
        return heuristicWeight * Numbers.norm(target.x() - x, target.y() - y);
    }

    private int slot(boolean reversing) {
        return (backward ? 2 : 0) + (reversing ? 1 : 0);
    }

    /**
     * An entry node: the pose at which a search enters a cell, on the face that it shares with the cell before.
     *
     * @param search the number of the search that made it
     * @param heading unwrapped along the path from the search's root
     * @param reversing whether the robot arrives here in reverse
     * @param cost the weight of the path here, in metres
     * @param rank the cost with the estimate of the rest
     */
    record EntryNode(
            int search,
            CellVertex node,
            double x,
            double y,
            double heading,
            boolean reversing,
            double cost,
            double rank,
            @Nullable EntryNode before)
            implements CellSearch.Ranked<EntryNode> {
        PoseBox box() {
            return node.box();
        }

        Pose pose() {
            return new Pose(x, y, heading);
        }
    }
}
