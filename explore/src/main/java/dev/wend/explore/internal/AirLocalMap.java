package dev.wend.explore.internal;

import dev.wend.decomposition.internal.flight.OctreeCache;
import dev.wend.explore.SeenMap;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Voxels;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The occupied cells about a window, as the planners' obstacles. A change renews only the chunk that it is in. */
final class AirLocalMap implements ExploringVehicle.LocalMap {
    /** A chunk's side, in cells. */
    private static final int SIDE = 16;

    private final LogOddsMap map;
    private final Solid.Box bounds;
    private final OctreeCache octrees = new OctreeCache();
    private final Map<Place, Chunk> chunks = new LinkedHashMap<>();
    private final Set<Place> stale = new LinkedHashSet<>();
    private BoundingVolumeHierarchy solids = new BoundingVolumeHierarchy(List.of());

    /** A chunk's lowest cell. */
    private record Place(int x, int y, int z) {}

    private record Chunk(List<Solid.Box> boxes, BoundingVolumeHierarchy solids) {}

    /** It holds the cells up to {@code overhang} metres beyond the bounds too, for a robot that may stick out. */
    AirLocalMap(LogOddsMap map, Solid.Box bounds, double overhang) {
        this.map = map;
        this.bounds = bounds;
        map.forEach(Geometry3d.inset(bounds, -overhang, 0), SeenMap.State.OCCUPIED, this::changed);
    }

    Solid.Box bounds() {
        return bounds;
    }

    @Override
    public void changed(int x, int y, int z) {
        stale.add(new Place(x & -SIDE, y & -SIDE, z & -SIDE));
    }

    BoundingVolumeHierarchy solids() {
        if (!stale.isEmpty()) {
            stale.forEach(this::renew);
            stale.clear();
            solids = BoundingVolumeHierarchy.union(
                    chunks.values().stream().map(Chunk::solids).toList());
        }
        return solids;
    }

    /** Returns the octrees of the {@link #solids}. */
    OctreeCache octrees() {
        solids();
        return octrees;
    }

    private void renew(Place place) {
        Voxels voxels = new Voxels(map.origin(), map.resolution());
        Solid.Box centres = new Solid.Box(
                map.centre(place.x, place.y, place.z),
                map.centre(place.x + SIDE - 1, place.y + SIDE - 1, place.z + SIDE - 1));
        map.forEach(centres, SeenMap.State.OCCUPIED, voxels::block);
        List<Solid.Box> boxes = voxels.boxes();
        Chunk old = chunks.put(place, new Chunk(boxes, new BoundingVolumeHierarchy(boxes)));
        Set<Solid.Box> gone = new HashSet<>(old == null ? List.of() : old.boxes);
        for (Solid.Box box : boxes) {
            if (!gone.remove(box)) {
                octrees.changed(box);
            }
        }
        gone.forEach(octrees::changed);
    }
}
