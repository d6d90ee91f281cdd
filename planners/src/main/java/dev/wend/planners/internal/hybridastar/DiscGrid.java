package dev.wend.planners.internal.hybridastar;

import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.collections.LongMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a body's core disc can stand and move, on a grid whose cells are made when first asked for. For one thread.
 *
 * <p>A cell's point is its centre, pushed off the obstacles as far as the disc needs. Moves between points are tested
 * against the true geometry. So a coarse grid leaks through no wall, and still finds most narrow passages.
 */
final class DiscGrid {
    private static final int BLOCK_BITS = 2; // 4 × 4 cells share one look-up of the obstacles
    private static final int BLOCK = 1 << BLOCK_BITS;
    private static final int PUSHES = 4; // enough to get out of a corner between two walls
    private static final double MOST_SHIFT = 0.72; // in cells, from the centre: just past the cell's corners
    private static final double FIT = 0.995; // pushes only approach the radius, so this share counts as a fit
    private static final double CAP_CELLS = 1.5; // clearance is measured this far beyond the body, for long moves

    private final Scene scene;
    private final Scene.Border[] borders;
    final double spacing;
    private final double radius;
    private final double enough;
    private final double cap;
    private final double overhang;
    private final LongMap<CellBlock> blocks = new LongMap<>();
    private final SignedDistance separation = new SignedDistance();
    private final List<ConvexPiece> scratch = new ArrayList<>();
    private long lastKey;
    private @Nullable CellBlock last;
    private int cells;
    private double awayX;
    private double awayY;

    /**
     * A cell's point.
     *
     * @param id counts from 0 in the order of making
     * @param clearance a lower bound of the point's distance from everything, in metres
     * @param free whether the disc fits there
     */
    record DiscCell(int id, int column, int row, double x, double y, double clearance, boolean free, CellBlock block) {
        double distanceTo(double toX, double toY) {
            return Numbers.norm(toX - x, toY - y);
        }
    }

    /** A square of cells, with the obstacles that can matter to them. */
    static final class CellBlock {
        private final ConvexPiece[] near;
        private final @Nullable DiscCell[] cells = new DiscCell[BLOCK * BLOCK];

        private CellBlock(ConvexPiece[] near) {
            this.near = near;
        }
    }

    DiscGrid(Scene scene, BodyMeasures body, double spacing) {
        this.scene = scene;
        this.spacing = spacing;
        borders = scene.borders().toArray(Scene.Border[]::new);
        radius = body.coreRadius();
        enough = FIT * radius;
        cap = body.reach() + CAP_CELLS * Math.max(spacing, body.size() / 2);
        overhang = scene.confinesFootprint() ? 0 : radius + Numbers.norm(body.coreX(), body.coreY());
    }

    /** Returns how many cells have been made. */
    int size() {
        return cells;
    }

    /** Returns the column or row whose centre lies at or below a coordinate. */
    int index(double coordinate) {
        return (int) Math.floor(coordinate / spacing);
    }

    DiscCell cell(int column, int row) {
        long key = ((long) (column >> BLOCK_BITS) << 32) | Integer.toUnsignedLong(row >> BLOCK_BITS);
        CellBlock block = key == lastKey ? last : blocks.get(key);
        if (block == null) {
            double left = (column & -BLOCK) * spacing;
            double bottom = (row & -BLOCK) * spacing;
            double side = (BLOCK - 1) * spacing;
            double room = cap + MOST_SHIFT * spacing;
            scratch.clear();
            scene.collect(left - room, bottom - room, left + side + room, bottom + side + room, scratch);
            block = new CellBlock(scratch.toArray(new ConvexPiece[0]));
            blocks.putIfAbsent(key, block);
        }
        lastKey = key;
        last = block;
        int slot = (row & (BLOCK - 1)) * BLOCK + (column & (BLOCK - 1));
        DiscCell cell = block.cells[slot];
        if (cell == null) {
            cell = make(column, row, block);
            block.cells[slot] = cell;
        }
        return cell;
    }

    /** Returns whether the disc can move from a cell to a nearby point that has this clearance, swerving a little. */
    boolean connects(DiscCell from, double x, double y, double clearance) {
        double length = from.distanceTo(x, y);
        double spare = Math.min(from.clearance, clearance);
        if (from.clearance + clearance - length >= 2 * enough
                || spare * spare - length * length / 4 >= enough * enough) {
            return true;
        }
        double left = Math.min(from.x, x) - radius;
        double right = Math.max(from.x, x) + radius;
        double bottom = Math.min(from.y, y) - radius;
        double top = Math.max(from.y, y) + radius;
        for (ConvexPiece obstacle : from.block.near) {
            double gap = length > 0 && obstacle.meets(left, bottom, right, top)
                    ? separation.ofSegment(from.x, from.y, x, y, obstacle)
                    : radius;
            if (gap < radius / 3) {
                return false;
            }
            if (gap < enough) {
                double asideX = from.x + separation.along * (x - from.x) + separation.normalX * (radius - gap);
                double asideY = from.y + separation.along * (y - from.y) + separation.normalY * (radius - gap);
                if (clearance(from.block, asideX, asideY, radius) < enough) {
                    return false;
                }
            }
        }
        return true;
    }

    private DiscCell make(int column, int row, CellBlock block) {
        double x = column * spacing;
        double y = row * spacing;
        double clearance = clearance(block, x, y, cap);
        for (int i = 0; i < PUSHES && clearance < enough; i++) {
            x += awayX * (radius - clearance);
            y += awayY * (radius - clearance);
            if (Numbers.norm(x - column * spacing, y - row * spacing) > MOST_SHIFT * spacing) {
                break;
            }
            clearance = clearance(block, x, y, cap);
        }
        return new DiscCell(cells++, column, row, x, y, clearance, clearance >= enough, block);
    }

    /** Returns a point's signed distance from everything, up to a cap, and notes the direction in which it grows. */
    private double clearance(CellBlock block, double x, double y, double most) {
        double least = most;
        for (Scene.Border border : borders) {
            double gap = border.gap(x, y) + overhang;
            if (gap < least) {
                least = gap;
                awayX = border.normalX();
                awayY = border.normalY();
            }
        }
        for (ConvexPiece obstacle : block.near) {
            double room = least > 0 ? least : 0;
            if (obstacle.meets(x - room, y - room, x + room, y + room)) {
                double gap = separation.ofPoint(x, y, obstacle);
                if (gap < least) {
                    least = gap;
                    awayX = separation.normalX;
                    awayY = separation.normalY;
                }
            }
        }
        return least;
    }
}
