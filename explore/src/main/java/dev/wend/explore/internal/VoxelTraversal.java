package dev.wend.explore.internal;

import dev.wend.model.flight.Vector3;

/** Amanatides and Woo's walk (1987) along a ray through a grid of unit cells: always across the nearest grid line. */
final class VoxelTraversal {
    private VoxelTraversal() {}

    /** Shows each cell that the ray leaves within a length. The cell in which it ends is not one of them. */
    static void walk(Vector3 from, Vector3 direction, double length, LogOddsMap.Visitor visitor) {
        int x = (int) Math.floor(from.x());
        int y = (int) Math.floor(from.y());
        int z = (int) Math.floor(from.z());
        double nextX = crossing(from.x(), direction.x());
        double nextY = crossing(from.y(), direction.y());
        double nextZ = crossing(from.z(), direction.z());
        int stepX = direction.x() > 0 ? 1 : -1;
        int stepY = direction.y() > 0 ? 1 : -1;
        int stepZ = direction.z() > 0 ? 1 : -1;
        double strideX = 1 / Math.abs(direction.x());
        double strideY = 1 / Math.abs(direction.y());
        double strideZ = 1 / Math.abs(direction.z());
        double end = length + 1e-6;
        while (nextX <= end || nextY <= end || nextZ <= end) {
            visitor.visit(x, y, z);
            if (nextX <= nextY && nextX <= nextZ) {
                x += stepX;
                nextX += strideX;
            } else if (nextY <= nextZ) {
                y += stepY;
                nextY += strideY;
            } else {
                z += stepZ;
                nextZ += strideZ;
            }
        }
    }

    /** Returns after what length the ray first crosses a line of the grid on one axis. */
    private static double crossing(double from, double rate) {
        return rate == 0 ? Double.POSITIVE_INFINITY : (Math.floor(from) + (rate > 0 ? 1 : 0) - from) / rate;
    }
}
