package dev.wend.decomposition.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The octrees of an airspace whose obstacles change, one for each room and size of robot that was asked for lately. For
 * one thread at a time.
 *
 * <p>A cut at an obstacle's face would move when the obstacle does, and take all cells below it along. So these trees
 * are cut at the middle down to <i>blocks</i> of a few robots' width, and at faces only within those. A change renews the
 * blocks that it reaches, and leaves the tree just as a new one would be.
 */
public final class OctreeCache {
    private static final int MOST_KEPT = 3; // each change must renew every tree that is kept
    private static final double BLOCK = 8; // longest side in reaches; larger blocks have fewer cells, but renew more

    /** A block's cuts follow the order of its obstacles where faces tie, and that of an index is not lasting. */
    private static final Comparator<RoundedBox> ORDER = Comparator.<RoundedBox>comparingDouble(
                    it -> it.core().min().x())
            .thenComparingDouble(it -> it.core().min().y())
            .thenComparingDouble(it -> it.core().min().z());

    private final Map<Key, Octree> trees = new LinkedHashMap<>();
    private final List<Solid.Box> changes = new ArrayList<>();

    private record Key(Solid.Box room, double reach, double resolution) {}

    /** Notes that an obstacle has come or gone within a box. */
    public void changed(Solid.Box box) {
        if (!trees.isEmpty()) {
            changes.add(box);
        }
    }

    /** Returns the tree for a query. Those returned before must not be used again. */
    Octree of(FlightQuery query) {
        trees.replaceAll((key, old) -> Renewal.tree(key, query, old.root(), changes));
        changes.clear();
        Key key = new Key(Octree.room(query), query.reach(), Octree.resolution(query));
        Octree kept = trees.remove(key);
        Octree tree = kept != null ? kept : Renewal.tree(key, query, null, List.of());
        trees.put(key, tree);
        if (trees.size() > MOST_KEPT) {
            trees.remove(trees.keySet().iterator().next());
        }
        return tree;
    }

    /** Rebuilds a tree, and collects the boxes whose cells it replaced. */
    private record Renewal(Key key, BoundingVolumeHierarchy solids, List<Solid.Box> replaced) {
        static Octree tree(Key key, FlightQuery query, @Nullable OctreeCell old, List<Solid.Box> changes) {
            Renewal renewal = new Renewal(key, query.solids(), new ArrayList<>());
            OctreeCell root = renewal.cell(key.room, old, changes);
            renewal.replaced.forEach(box -> forgetNeighbours(root, box));
            return new Octree(root, key.resolution);
        }

        private OctreeCell cell(Solid.Box box, @Nullable OctreeCell old, List<Solid.Box> changes) {
            List<Solid.Box> near = changes.stream()
                    .filter(it -> Geometry3d.distance(it, box) <= key.reach)
                    .toList();
            if (old != null && near.isEmpty()) {
                return old;
            }
            double longest = Geometry3d.magnitude(box.size());
            double block = Math.max(BLOCK * key.reach, 2 * key.resolution);
            boolean cut = longest > block && solids.isNear(box, key.reach - OctreeCell.ROUNDING);
            List<OctreeCell> before = old != null && cut ? old.children : List.of();
            if (old != null && before.isEmpty()) {
                replaced.add(box);
            }
            if (!cut) {
                return new OctreeCell(
                        box, solids.near(box, key.reach).stream().sorted(ORDER).toList(), key.reach);
            }
            double least = Math.max(block, longest / 2);
            Vector3 cuts = Vector3.of(
                    axis -> box.size().get(axis) > least ? box.center().get(axis) : Double.NaN);
            List<OctreeCell> children = new ArrayList<>();
            for (Solid.Box part : OctreeCell.parts(box, cuts)) {
                children.add(cell(part, before.isEmpty() ? null : before.get(children.size()), near));
            }
            return new OctreeCell(box, children);
        }

        private static void forgetNeighbours(OctreeCell cell, Solid.Box replaced) {
            if (Geometry3d.distance(cell.box, replaced) <= 0) {
                cell.neighbours = null;
                cell.children.forEach(child -> forgetNeighbours(child, replaced));
            }
        }
    }
}
