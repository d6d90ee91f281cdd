package dev.wend.model.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Obstacles in a tree of axis-aligned boxes, each split at the middle of its longest side, for exact distances. A query
 * skips every box that is no nearer than the best distance so far. Immutable.
 */
public final class BoundingVolumeHierarchy {
    private static final int LEAF = 4; // solids; testing so few is quicker than walking a deeper tree
    private static final int DEEPEST_UNEVEN = 48; // below it groups are halved by count, which bounds the recursion

    private final @Nullable Group root;

    /** All of a group lies within its hull. It has either two parts, or solids of its own. */
    private record Group(RoundedBox hull, List<Group> parts, List<RoundedBox> solids) {}

    public BoundingVolumeHierarchy(List<? extends Solid> solids) {
        RoundedBox[] boxes = solids.stream().map(RoundedBox::of).toArray(RoundedBox[]::new);
        root = new Grouping<>(Arrays.asList(boxes), box -> box, LEAF, (hull, few) -> new Group(hull, List.of(), few))
                .root();
    }

    private BoundingVolumeHierarchy(Group[] groups) {
        root = new Grouping<>(Arrays.asList(groups), Group::hull, 1, (hull, one) -> one.get(0)).root();
    }

    /** Returns the obstacles of all the parts, whose hierarchies it shares. The cost follows the number of parts alone. */
    public static BoundingVolumeHierarchy union(Collection<BoundingVolumeHierarchy> parts) {
        return new BoundingVolumeHierarchy(
                parts.stream().flatMap(part -> Stream.ofNullable(part.root)).toArray(Group[]::new));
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
    public List<RoundedBox> near(Solid.Box box, double range) {
        List<RoundedBox> found = new ArrayList<>();
        anyNear(root, box, range, solid -> !found.add(solid));
        return found;
    }

    /** Returns whether there is such an obstacle. */
    public boolean isNear(Solid.Box box, double range) {
        return anyNear(root, box, range, solid -> true);
    }

    private static double distance(@Nullable Group group, Vector3 from, Vector3 to, double cap) {
        if (group == null || group.hull.distance(from, to) >= cap) {
            return cap;
        }
        if (!group.parts.isEmpty()) {
            Group left = group.parts.get(0);
            Group right = group.parts.get(1);
            boolean leftFirst =
                    Geometry3d.distance(left.hull.core(), from) <= Geometry3d.distance(right.hull.core(), from);
            double first = distance(leftFirst ? left : right, from, to, cap);
            return distance(leftFirst ? right : left, from, to, first);
        }
        double least = cap;
        for (int i = 0; i < group.solids.size(); i++) {
            least = Math.min(least, group.solids.get(i).distance(from, to));
        }
        return least;
    }

    private static boolean anyNear(@Nullable Group group, Solid.Box box, double range, Predicate<RoundedBox> test) {
        if (group == null || group.hull.distance(box) >= range) {
            return false;
        }
        if (!group.parts.isEmpty()) {
            return anyNear(group.parts.get(0), box, range, test) || anyNear(group.parts.get(1), box, range, test);
        }
        for (RoundedBox solid : group.solids) {
            if (solid.distance(box) < range && test.test(solid)) {
                return true;
            }
        }
        return false;
    }

    /** Halves items by their centres until at most {@code few} are left, of which {@code leaf} makes a group. */
    private record Grouping<T>(
            List<T> items, Function<T, RoundedBox> shape, int few, BiFunction<RoundedBox, List<T>, Group> leaf) {
        @Nullable
        Group root() {
            return items.isEmpty() ? null : group(0, items.size(), 0);
        }

        Group group(int from, int to, int depth) {
            Solid.Box first = shape.apply(items.get(from)).core();
            Vector3 min = first.min();
            Vector3 max = min;
            Vector3 lowest = first.center();
            Vector3 highest = lowest;
            double rounding = 0;
            for (int i = from; i < to; i++) {
                RoundedBox solid = shape.apply(items.get(i));
                min = Geometry3d.lower(min, solid.core().min());
                max = Geometry3d.upper(max, solid.core().max());
                lowest = Geometry3d.lower(lowest, solid.core().center());
                highest = Geometry3d.upper(highest, solid.core().center());
                rounding = Math.max(rounding, solid.rounding());
            }
            RoundedBox hull = new RoundedBox(new Solid.Box(min, max), rounding);
            if (to - from <= few) {
                return leaf.apply(hull, List.copyOf(items.subList(from, to)));
            }
            int cut = partition(from, to, new Solid.Box(lowest, highest));
            if (cut == from || cut == to || depth > DEEPEST_UNEVEN) {
                cut = (from + to) >>> 1;
            }
            return new Group(hull, List.of(group(from, cut, depth + 1), group(cut, to, depth + 1)), List.of());
        }

        private int partition(int from, int to, Solid.Box centres) {
            Vector3 size = centres.size();
            int axis = size.x() >= Math.max(size.y(), size.z()) ? 0 : size.y() >= size.z() ? 1 : 2;
            double middle = centres.center().get(axis);
            int cut = from;
            for (int i = from; i < to; i++) {
                if (shape.apply(items.get(i)).core().center().get(axis) < middle) {
                    Collections.swap(items, i, cut++);
                }
            }
            return cut;
        }
    }
}
