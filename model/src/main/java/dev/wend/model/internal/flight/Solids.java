package dev.wend.model.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Obstacles in a hierarchy of bounding boxes, for exact distances. Immutable. */
public final class Solids {
    private static final int LEAF = 4;
    private static final int DEEPEST_UNEVEN = 48;

    private final Lump[] lumps;
    private final @Nullable Group root;

    /** The lumps from one index up to another lie within the hull. */
    private record Group(
            Lump hull,
            int from,
            int to,
            @Nullable Group left,
            @Nullable Group right) {}

    public Solids(List<? extends Solid> solids) {
        lumps = solids.stream().map(Lump::of).toArray(Lump[]::new);
        root = lumps.length == 0 ? null : group(0, lumps.length, 0);
    }

    /** Returns the distance from a point to the nearest obstacle, up to {@code cap}; not above 0 inside one. */
    public double distance(Vector3 point, double cap) {
        return distance(point, point, cap);
    }

    /** The same for a segment. */
    public double distance(Vector3 from, Vector3 to, double cap) {
        return distance(root, from, to, cap);
    }

    /** Returns the obstacles that are less than {@code range} metres from a box. */
    public List<Lump> near(Solid.Box box, double range) {
        List<Lump> found = new ArrayList<>();
        collect(root, box, range, found);
        return found;
    }

    private double distance(@Nullable Group group, Vector3 from, Vector3 to, double cap) {
        if (group == null || group.hull.distance(from, to) >= cap) {
            return cap;
        }
        if (group.left != null && group.right != null) {
            boolean leftFirst =
                    Space.distance(group.left.hull.core(), from) <= Space.distance(group.right.hull.core(), from);
            double first = distance(leftFirst ? group.left : group.right, from, to, cap);
            return distance(leftFirst ? group.right : group.left, from, to, first);
        }
        double least = cap;
        for (int i = group.from; i < group.to; i++) {
            least = Math.min(least, lumps[i].distance(from, to));
        }
        return least;
    }

    private void collect(@Nullable Group group, Solid.Box box, double range, List<Lump> found) {
        if (group == null || group.hull.distance(box) >= range) {
            return;
        }
        collect(group.left, box, range, found);
        collect(group.right, box, range, found);
        for (int i = group.from; group.left == null && i < group.to; i++) {
            if (lumps[i].distance(box) < range) {
                found.add(lumps[i]);
            }
        }
    }

    private Group group(int from, int to, int depth) {
        Vector3 min = lumps[from].core().min();
        Vector3 max = min;
        Vector3 lowest = lumps[from].core().center();
        Vector3 highest = lowest;
        double rounding = 0;
        for (int i = from; i < to; i++) {
            Solid.Box core = lumps[i].core();
            min = Space.lower(min, core.min());
            max = Space.upper(max, core.max());
            lowest = Space.lower(lowest, core.center());
            highest = Space.upper(highest, core.center());
            rounding = Math.max(rounding, lumps[i].rounding());
        }
        Lump hull = new Lump(new Solid.Box(min, max), rounding);
        if (to - from <= LEAF) {
            return new Group(hull, from, to, null, null);
        }
        int cut = partition(from, to, new Solid.Box(lowest, highest));
        if (cut == from || cut == to || depth > DEEPEST_UNEVEN) {
            cut = (from + to) >>> 1;
        }
        return new Group(hull, from, to, group(from, cut, depth + 1), group(cut, to, depth + 1));
    }

    private int partition(int from, int to, Solid.Box centres) {
        Vector3 size = centres.size();
        int axis = size.x() >= Math.max(size.y(), size.z()) ? 0 : size.y() >= size.z() ? 1 : 2;
        double middle = centres.center().get(axis);
        int cut = from;
        for (int i = from; i < to; i++) {
            Lump lump = lumps[i];
            if (lump.core().center().get(axis) < middle) {
                lumps[i] = lumps[cut];
                lumps[cut++] = lump;
            }
        }
        return cut;
    }
}
