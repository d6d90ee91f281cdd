package dev.wend.model.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Obstacles in a hierarchy of bounding boxes, for exact distances. Immutable. */
public final class BoundingVolumeHierarchy {
    private static final int LEAF = 4;
    private static final int DEEPEST_UNEVEN = 48;

    private final @Nullable Group root;

    /** All of a group lies within its hull. It has either two parts, or lumps of its own. */
    private record Group(RoundedBox hull, List<Group> parts, List<RoundedBox> lumps) {}

    public BoundingVolumeHierarchy(List<? extends Solid> solids) {
        RoundedBox[] lumps = solids.stream().map(RoundedBox::of).toArray(RoundedBox[]::new);
        root = lumps.length == 0
                ? null
                : new Grouping<>(lumps, lump -> lump, LEAF, (hull, few) -> new Group(hull, List.of(), few))
                        .group(0, lumps.length, 0);
    }

    private BoundingVolumeHierarchy(Group[] groups) {
        root = groups.length == 0
                ? null
                : new Grouping<>(groups, Group::hull, 1, (hull, one) -> one.get(0)).group(0, groups.length, 0);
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
        anyNear(root, box, range, lump -> !found.add(lump));
        return found;
    }

    /** Returns whether there is such an obstacle. */
    public boolean isNear(Solid.Box box, double range) {
        return anyNear(root, box, range, lump -> true);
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
        for (int i = 0; i < group.lumps.size(); i++) {
            least = Math.min(least, group.lumps.get(i).distance(from, to));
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
        for (RoundedBox lump : group.lumps) {
            if (lump.distance(box) < range && test.test(lump)) {
                return true;
            }
        }
        return false;
    }

    /** Halves items by their centres until at most {@code few} are left, of which {@code leaf} makes a group. */
    private static final class Grouping<T> {
        private final T[] items;
        private final Function<T, RoundedBox> shape;
        private final int few;
        private final BiFunction<RoundedBox, List<T>, Group> leaf;

        Grouping(T[] items, Function<T, RoundedBox> shape, int few, BiFunction<RoundedBox, List<T>, Group> leaf) {
            this.items = items;
            this.shape = shape;
            this.few = few;
            this.leaf = leaf;
        }

        Group group(int from, int to, int depth) {
            Solid.Box first = shape.apply(items[from]).core();
            Vector3 min = first.min();
            Vector3 max = min;
            Vector3 lowest = first.center();
            Vector3 highest = lowest;
            double rounding = 0;
            for (int i = from; i < to; i++) {
                RoundedBox lump = shape.apply(items[i]);
                min = Geometry3d.lower(min, lump.core().min());
                max = Geometry3d.upper(max, lump.core().max());
                lowest = Geometry3d.lower(lowest, lump.core().center());
                highest = Geometry3d.upper(highest, lump.core().center());
                rounding = Math.max(rounding, lump.rounding());
            }
            RoundedBox hull = new RoundedBox(new Solid.Box(min, max), rounding);
            if (to - from <= few) {
                return leaf.apply(hull, List.copyOf(Arrays.asList(items).subList(from, to)));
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
                T item = items[i];
                if (shape.apply(item).core().center().get(axis) < middle) {
                    items[i] = items[cut];
                    items[cut++] = item;
                }
            }
            return cut;
        }
    }
}
