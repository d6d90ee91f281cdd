package dev.wend.decomposition.internal;

import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Merges and grows empty boxes along a path, one for each step, so that a long route needs few distinct cells and each
 * leaves the program as much room as the obstacles allow. For one thread.
 */
public final class Corridor {
    private static final int GROWTH_ROUNDS = 7; // each doubles or halves a stride, for six collision tests
    private static final double FIRST_STRIDE = 0.125; // in reaches of the body: small, so no side takes all the room
    private static final double LEAST_STRIDE = 1.0 / 64; // in sides of the seed, which six doublings then reach
    private static final int MOST_STRIDE = 8; // in sides of the seed; the steps of a box have no use for more
    private static final double FIRST_TURN = 0.12; // rad; moves the body about as far as the first stride
    private static final double MIXED_ROOM = 0.03; // reaches or rad; an overlap that refinement undoes
    private static final double HEADING_ROOM = Math.PI / 2; // rad beyond the steps' headings; more only adds modes

    private final CObstacles obstacles;
    private final PoseBox limits;
    private final double margin;
    private final double reach;

    /** No box will reach beyond the bounds or the given headings. */
    public Corridor(Query query, Range headings) {
        obstacles = new CObstacles(query.scene(), query.body());
        Bounds bounds = query.scene().bounds();
        limits =
                new PoseBox(bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY(), headings.min(), headings.max());
        margin = query.margin();
        reach = query.body().reach();
    }

    /** Returns the box of all positions and allowed headings. */
    public PoseBox limits() {
        return limits;
    }

    /** Returns whether the box that two poses span is empty. */
    public boolean isOpen(Pose from, Pose to) {
        PoseBox box = PoseBox.of(from, to);
        return limits.holds(box, 1e-7) && obstacles.isEmpty(box.intersection(limits), margin);
    }

    /** Returns whether a box is proved empty. */
    public boolean isEmpty(PoseBox box) {
        return obstacles.isEmpty(box, margin);
    }

    /**
     * Returns for each step a box that holds both its ends. It is empty if the step is {@linkplain #isOpen open}, and otherwise
     * only a little larger than the step.
     */
    public List<PoseBox> around(List<Pose> states) {
        List<PoseBox> boxes = new ArrayList<>();
        while (boxes.size() + 1 < states.size()) {
            int first = boxes.size();
            int last = first + 1;
            PoseBox seed = PoseBox.of(states.get(first), states.get(last));
            // Steps share a box only while that leaves room to spare, since a box that just fits cannot grow.
            while (last + 1 < states.size() && hasRoom(seed.union(PoseBox.at(states.get(last + 1))))) {
                seed = seed.union(PoseBox.at(states.get(++last)));
            }
            boxes.addAll(Collections.nCopies(last - first, grow(seed.intersection(limits), states.size())));
        }
        return boxes;
    }

    private boolean hasRoom(PoseBox box) {
        return obstacles.isEmpty(box.intersection(limits), reach / 2);
    }

    private PoseBox grow(PoseBox seed, int steps) {
        if (!isEmpty(seed)) {
            PoseBox padded = seed;
            for (int side = 0; side < PoseBox.SIDES; side++) {
                padded = padded.grown(side, side < 4 ? MIXED_ROOM * reach : MIXED_ROOM);
            }
            return padded.intersection(limits);
        }
        double far = Math.max(Math.max(seed.width(0), seed.width(1)), reach);
        double first = Math.max(FIRST_STRIDE * reach, LEAST_STRIDE * far);
        double[] strides = {first, first, first, first, FIRST_TURN, FIRST_TURN};
        double most = far * Math.min(steps, MOST_STRIDE);
        PoseBox room = limits.intersection(
                limits.withHeadings(seed.minHeading() - HEADING_ROOM, seed.maxHeading() + HEADING_ROOM));
        boolean[] stopped = new boolean[PoseBox.SIDES];
        PoseBox box = seed;
        for (int round = 0; round < GROWTH_ROUNDS; round++) {
            for (int side = 0; side < PoseBox.SIDES; side++) {
                PoseBox larger = box.grown(side, Math.min(strides[side], side < 4 ? most : HEADING_ROOM))
                        .intersection(room);
                if (!larger.equals(box) && obstacles.isEmpty(larger, margin)) {
                    box = larger;
                    strides[side] *= stopped[side] ? 0.5 : 2;
                } else {
                    stopped[side] = true;
                    strides[side] /= 2;
                }
            }
        }
        return box;
    }
}
