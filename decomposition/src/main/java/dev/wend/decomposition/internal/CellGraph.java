package dev.wend.decomposition.internal;

import dev.wend.decomposition.internal.CellTree.Cell;
import dev.wend.decomposition.internal.EntrySearch.EntryNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The connectivity graph of one query: the cells that are not full, adjacent where they share a face of positive area,
 * across slices and across ±π too. Mixed cells above the base size are split as soon as they are touched.
 */
final class CellGraph {
    final CellTree tree;
    final EdgeWeights weights;
    private final CellVertex root;
    private final List<CellVertex> found = new ArrayList<>();
    private int size;
    private int searches;

    CellGraph(CellTree tree, EdgeWeights weights) {
        this.tree = tree;
        this.weights = weights;
        root = new CellVertex(tree.root);
    }

    /** Returns a number that no earlier search of this graph has. */
    int nextSearch() {
        return ++searches;
    }

    /** Returns the number of cells that this query has looked at. */
    int size() {
        return size;
    }

    /** Splits a mixed leaf, and returns whether there was anything to split. */
    boolean split(CellVertex node) {
        if (node.children != null || !node.isMixed() || tree.isIndivisible(node.cell)) {
            return false;
        }
        node.children = Arrays.stream(tree.children(node.cell))
                .filter(cell -> cell.label != CObstacles.Label.FULL)
                .map(CellVertex::new)
                .toArray(CellVertex[]::new);
        node.neighbours = null;
        size += node.children.length;
        return true;
    }

    /** Returns the leaves whose boxes pass a test that every larger box passes too. */
    List<CellVertex> leaves(Predicate<PoseBox> test) {
        List<CellVertex> leaves = new ArrayList<>();
        collect(root, test, true, leaves);
        return leaves;
    }

    /** Returns the empty leaves that exist so far. */
    List<PoseBox> emptyCells() {
        List<CellVertex> leaves = new ArrayList<>();
        collect(root, box -> true, false, leaves);
        return leaves.stream()
                .filter(node -> !node.isMixed())
                .map(CellVertex::box)
                .toList();
    }

    private void collect(CellVertex node, Predicate<PoseBox> test, boolean open, List<CellVertex> into) {
        if (node.cell.label == CObstacles.Label.FULL || !test.test(node.box())) {
            return;
        }
        CellVertex[] children = open ? open(node) : node.children;
        if (children == null) {
            into.add(node);
            return;
        }
        for (CellVertex child : children) {
            collect(child, test, open, into);
        }
    }

    CellVertex[] neighbours(CellVertex node) {
        CellVertex[] known = node.neighbours;
        boolean stale = known == null;
        for (int i = 0; known != null && i < known.length; i++) {
            stale |= known[i].children != null;
        }
        if (known != null && !stale) {
            return known;
        }
        found.clear();
        for (CellVertex from : known == null ? new CellVertex[] {root} : known) {
            adjacent(from, node.cell);
        }
        node.neighbours = found.toArray(new CellVertex[0]);
        return node.neighbours;
    }

    private void adjacent(CellVertex node, Cell to) {
        Cell cell = node.cell;
        long alongX = Math.min(cell.x + cell.size, to.x + to.size) - Math.max(cell.x, to.x);
        long alongY = Math.min(cell.y + cell.size, to.y + to.size) - Math.max(cell.y, to.y);
        long turning = Math.min(cell.heading + cell.span, to.heading + to.span) - Math.max(cell.heading, to.heading);
        if (turning < 0 && tree.wraps && Math.min(cell.heading, to.heading) == 0) {
            turning = Math.max(cell.heading + cell.span, to.heading + to.span) == tree.turn() ? 0 : turning;
        }
        int extended = Long.signum(alongX) + Long.signum(alongY) + Long.signum(turning);
        if (alongX < 0 || alongY < 0 || turning < 0 || extended < 2) {
            return;
        }
        CellVertex[] children = open(node);
        if (children != null) {
            for (CellVertex child : children) {
                adjacent(child, to);
            }
        } else if (cell != to) {
            found.add(node);
        }
    }

    private CellVertex @Nullable [] open(CellVertex node) {
        if (node.children == null && tree.isAboveBase(node.cell)) {
            split(node);
        }
        return node.children;
    }

    /** A cell as one query sees it: a leaf of its {@link CellGraph} until that query splits it. */
    static final class CellVertex {
        final Cell cell;
        CellVertex @Nullable [] children;

        /** The adjacent leaves that are not full, as last found. */
        CellVertex @Nullable [] neighbours;

        /** The best entry found so far, by direction of the search and by gear. */
        final @Nullable EntryNode[] entries = new EntryNode[4];

        CellVertex(Cell cell) {
            this.cell = cell;
        }

        PoseBox box() {
            return cell.box;
        }

        boolean isMixed() {
            return cell.label == CObstacles.Label.MIXED;
        }
    }
}
