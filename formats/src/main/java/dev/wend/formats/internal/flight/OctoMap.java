package dev.wend.formats.internal.flight;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Wording;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.flight.Voxels;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Reads OctoMap's binary trees (Hornung and others, 2013). After a header in text, each inner node has two bytes, with
 * two bits for each child, and is followed by those of its children that are inner nodes too.
 */
final class OctoMap {
    private static final String MAGIC = "# Octomap OcTree binary file";
    private static final int DEPTH = 16;
    private static final int UNKNOWN = 0;
    private static final int OCCUPIED = 2;
    private static final int INNER = 3;

    /** In cells: a cube that overlaps the bounds by less only touches them, but for rounding. */
    private static final double LEAST_OVERLAP = 1e-6;

    private final Path file;
    private final InputStream in;
    private final boolean unknownBlocks;
    private final LongStream.Builder blocked = LongStream.builder();
    private Vector3 lowest = Vector3.of(axis -> 1 << DEPTH);
    private Vector3 highest = Vector3.ZERO;
    private double resolution;
    private double declared = -1;
    private int nodes = 1;
    private int cubes;
    private long offset;

    private OctoMap(Path file, InputStream in, boolean unknownBlocks) {
        this.file = file;
        this.in = in;
        this.unknownBlocks = unknownBlocks;
    }

    static Airspace read(Path file, InputStream in, boolean unknownBlocks, Optional<Solid.Box> bounds)
            throws IOException {
        OctoMap map = new OctoMap(file, in, unknownBlocks);
        map.header();
        map.node(0, 0, 0, DEPTH);
        if (map.nodes != map.declared) {
            throw map.damaged(
                    "the tree has " + map.nodes + " nodes, but the header says " + Numbers.text(map.declared));
        }
        if (Geometry3d.least(map.highest.minus(map.lowest)) <= 0) {
            throw map.damaged("the tree holds no known voxel");
        }
        return map.airspace(bounds.orElseGet(() -> new Solid.Box(map.place(map.lowest), map.place(map.highest))));
    }

    private int next() throws IOException {
        offset++;
        return in.read();
    }

    private void header() throws IOException {
        LineReader lines = new LineReader(file, this::next);
        String text = lines.next();
        if (text == null || !text.startsWith(MAGIC)) {
            throw lines.fault(
                    "the file does not begin with '" + MAGIC + "'; save the map as .bt, or use convert_octree");
        }
        for (text = lines.next(); !"data".equals(text); text = lines.next()) {
            if (text == null) {
                throw lines.fault("the header does not end with the line 'data'; the file is cut short");
            }
            String[] words = text.split("\\s+", 2);
            try {
                resolution = words.length == 2 && words[0].equals("res") ? Quantities.number(words[1]) : resolution;
                declared = words.length == 2 && words[0].equals("size") ? Quantities.number(words[1]) : declared;
            } catch (IllegalArgumentException refusal) {
                throw lines.fault(Wording.message(refusal));
            }
        }
        if (lines.endedWithReturn()) {
            throw lines.fault("the line ends of this binary file have been converted; copy it again, as binary");
        }
        if (resolution <= 0 || declared <= 0) {
            throw lines.fault("the header needs a 'res' and a 'size' above 0; save a map that is not empty");
        }
    }

    /** Reads the inner node whose lowest voxel is given, and whose side is 2 to the power {@code level}. */
    private void node(int x, int y, int z, int level) throws IOException {
        int children = next() | next() << 8;
        if (children < 0) {
            throw damaged("the file ends inside the tree");
        }
        int side = 1 << (level - 1);
        for (int child = 0; child < 8; child++) {
            int kind = (children >> (2 * child)) & 3;
            int cx = x + side * (child & 1);
            int cy = y + side * ((child >> 1) & 1);
            int cz = z + side * (child >> 2);
            nodes += kind == UNKNOWN ? 0 : 1;
            if (kind == OCCUPIED || (kind == UNKNOWN && unknownBlocks)) {
                blocked.add((long) (level - 1) << 48 | (long) cz << 32 | (long) cy << 16 | cx);
                cubes++;
            }
            if (cubes > InputLimits.VOXELS || nodes > 8 * InputLimits.VOXELS) {
                throw new FormatException(
                        file,
                        "the tree is larger than the limit of " + InputLimits.VOXELS
                                + " blocked leaves; save it at a coarser resolution");
            }
            if (kind == INNER && level == 1) {
                throw damaged("the tree is deeper than " + DEPTH + " levels");
            } else if (kind == INNER) {
                node(cx, cy, cz, level - 1);
            } else if (kind != UNKNOWN) {
                lowest = Geometry3d.lower(lowest, new Vector3(cx, cy, cz));
                highest = Geometry3d.upper(highest, new Vector3(cx + side, cy + side, cz + side));
            }
        }
    }

    /** Cubes of one size are merged with one another. Those that do not reach into the bounds are left out. */
    private Airspace airspace(Solid.Box bounds) {
        Voxels[] levels = new Voxels[DEPTH];
        Arrays.setAll(levels, level -> new Voxels(place(Vector3.ZERO), Math.scalb(resolution, level)));
        blocked.build().forEach(cube -> {
            int level = (int) (cube >> 48);
            Vector3 key = Vector3.of(axis -> (int) (cube >> (16 * axis)) & 0xFFFF);
            Solid.Box box = new Solid.Box(place(key), place(Vector3.of(axis -> key.get(axis) + (1 << level))));
            if (Geometry3d.least(Geometry3d.overlap(box, bounds)) > resolution * LEAST_OVERLAP) {
                levels[level].block((int) key.x() >> level, (int) key.y() >> level, (int) key.z() >> level);
            }
        });
        return Airspace.of(
                bounds,
                Arrays.stream(levels).flatMap(voxels -> voxels.boxes().stream()).toList());
    }

    private Vector3 place(Vector3 key) {
        return Vector3.of(axis -> (key.get(axis) - (1 << (DEPTH - 1))) * resolution);
    }

    private FormatException damaged(String fault) {
        return new FormatException(
                file, "at byte " + offset + ", " + fault + "; the file is damaged, so save or copy it again");
    }
}
