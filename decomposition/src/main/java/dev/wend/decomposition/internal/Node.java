package dev.wend.decomposition.internal;

import org.jspecify.annotations.Nullable;

/** A cell as one query sees it: a leaf of its {@link CellGraph} until that query splits it. */
final class Node {
    final Cell cell;
    Node @Nullable [] children;

    /** The adjacent leaves that are not full, as last found. */
    Node @Nullable [] neighbours;

    /** The best way in found so far, by direction of the search and by gear. */
    final @Nullable Entry[] entries = new Entry[4];

    Node(Cell cell) {
        this.cell = cell;
    }

    PoseBox box() {
        return cell.box;
    }

    boolean isMixed() {
        return cell.label == CObstacles.Label.MIXED;
    }
}
