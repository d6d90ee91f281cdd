package dev.wend.planners.internal.lidar;

import dev.wend.planners.internal.classical.Polylines;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Clusters the hits of a scan, so that any two of different groups are at least the grouping radius apart. That is
 * single-linkage clustering, by union–find.
 */
final class ScanClustering {
    /** The label of a beam that hits nothing, or whose group is removed. */
    static final int NONE = -1;

    private ScanClustering() {}

    /** Returns each beam's label, which is the first beam of its group. */
    static int[] of(SimulatedScan scan, double radius) {
        int[] labels = new int[SimulatedScan.BEAMS];
        Arrays.setAll(labels, beam -> scan.hits(beam) ? beam : NONE);
        for (int i = 0; i < SimulatedScan.BEAMS; i++) {
            if (!scan.hits(i)) {
                continue;
            }
            // Only beams that cut the circle about the hit can end in it. They lie within asin(r / d), which is at most
            // 90° · r / d; twice that allows for a cell that spans several beams.
            int span = 2 + (int) Math.min(SimulatedScan.BEAMS, 180 * radius / scan.distance(i));
            int own = root(labels, i);
            for (int j = i + 1; j < SimulatedScan.BEAMS && j <= i + span; j++) {
                if (labels[j] != own
                        && labels[j] != NONE
                        && Polylines.distance(scan.point(i), scan.point(j)) < radius) {
                    int other = root(labels, j);
                    labels[Math.max(own, other)] = Math.min(own, other);
                    own = Math.min(own, other);
                }
            }
        }
        Arrays.setAll(labels, beam -> scan.hits(beam) ? root(labels, beam) : NONE);
        return labels;
    }

    private static int root(int[] labels, int beam) {
        int root = beam;
        while (labels[root] != root) {
            root = labels[root];
        }
        labels[beam] = root;
        return root;
    }

    /**
     * Returns the labels without sideways passages: where one group's edges lie between another's, the rear one of the
     * two is removed. A later scan finds its passages.
     */
    static int[] withoutSideways(SimulatedScan scan, int[] labels) {
        int[] lasts = new int[SimulatedScan.BEAMS];
        for (int beam = 0; beam < SimulatedScan.BEAMS; beam++) {
            if (labels[beam] != NONE) {
                lasts[labels[beam]] = beam;
            }
        }
        boolean[] removed = new boolean[SimulatedScan.BEAMS];
        int[] groups = IntStream.range(0, SimulatedScan.BEAMS)
                .filter(beam -> labels[beam] == beam)
                .toArray();
        for (int outer : groups) {
            for (int inner : groups) {
                if (outer < inner && lasts[inner] < lasts[outer]) {
                    int beside = inner;
                    while (labels[beside] != outer) {
                        beside--;
                    }
                    removed[scan.distance(inner) > scan.distance(beside) ? inner : outer] = true;
                }
            }
        }
        return Arrays.stream(labels)
                .map(label -> label == NONE || removed[label] ? NONE : label)
                .toArray();
    }
}
