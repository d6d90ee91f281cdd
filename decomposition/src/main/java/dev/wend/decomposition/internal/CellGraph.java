package dev.wend.decomposition.internal;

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
    private final CellTree tree;
    private final Node root;
    private final List<Node> found = new ArrayList<>();
    private int size;

    CellGraph(CellTree tree) {
        this.tree = tree;
        root = new Node(tree.root);
    }

    CellTree tree() {
        return tree;
    }

    /** Returns the number of cells that this query has looked at. */
    int size() {
        return size;
    }

    /** Splits a mixed leaf, and returns whether there was anything to split. */
    boolean split(Node node) {
        if (node.children != null || !node.isMixed() || tree.isIndivisible(node.cell)) {
            return false;
        }
        node.children = Arrays.stream(tree.children(node.cell))
                .filter(cell -> cell.label != CObstacles.Label.FULL)
                .map(Node::new)
                .toArray(Node[]::new);
        node.neighbours = null;
        size += node.children.length;
        return true;
    }

    /** Returns the leaves whose boxes pass a test that every larger box passes too. */
    List<Node> leaves(Predicate<PoseBox> test) {
        List<Node> leaves = new ArrayList<>();
        collect(root, test, true, leaves);
        return leaves;
    }

    /** Returns the empty leaves that exist so far. */
    List<PoseBox> emptyCells() {
        List<Node> leaves = new ArrayList<>();
        collect(root, box -> true, false, leaves);
        return leaves.stream().filter(node -> !node.isMixed()).map(Node::box).toList();
    }

    private void collect(Node node, Predicate<PoseBox> test, boolean open, List<Node> into) {
        if (node.cell.label == CObstacles.Label.FULL || !test.test(node.box())) {
            return;
        }
        Node[] children = open ? open(node) : node.children;
        if (children == null) {
            into.add(node);
            return;
        }
        for (Node child : children) {
            collect(child, test, open, into);
        }
    }

    Node[] neighbours(Node node) {
        Node[] known = node.neighbours;
        boolean stale = known == null;
        for (int i = 0; known != null && i < known.length; i++) {
            stale |= known[i].children != null;
        }
        if (known != null && !stale) {
            return known;
        }
        found.clear();
        for (Node from : known == null ? new Node[] {root} : known) {
            adjacent(from, node.cell);
        }
        node.neighbours = found.toArray(new Node[0]);
        return node.neighbours;
    }

    private void adjacent(Node node, Cell to) {
        Cell cell = node.cell;
        long alongX = Math.min(cell.x + cell.size, to.x + to.size) - Math.max(cell.x, to.x);
        long alongY = Math.min(cell.y + cell.size, to.y + to.size) - Math.max(cell.y, to.y);
        long turning = Math.min(cell.heading + cell.span, to.heading + to.span) - Math.max(cell.heading, to.heading);
        if (turning < 0 && tree.wraps() && Math.min(cell.heading, to.heading) == 0) {
            turning = Math.max(cell.heading + cell.span, to.heading + to.span) == tree.turn() ? 0 : turning;
        }
        if (alongX < 0
                || alongY < 0
                || turning < 0
                || Long.signum(alongX) + Long.signum(alongY) + Long.signum(turning) < 2) {
            return;
        }
        Node[] children = open(node);
        if (children != null) {
            for (Node child : children) {
                adjacent(child, to);
            }
        } else if (cell != to) {
            found.add(node);
        }
    }

    private Node @Nullable [] open(Node node) {
        if (node.children == null && tree.side(node.cell) > 1.01 * tree.base()) {
            split(node);
        }
        return node.children;
    }
}
