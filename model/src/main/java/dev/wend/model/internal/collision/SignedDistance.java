package dev.wend.model.internal.collision;

import dev.wend.model.internal.math.Numbers;

/**
 * Signed distances between convex things: negative by the depth of an overlap. By the separating axis theorem that is the
 * largest of min n·a − max n·b over the unit normals n of the edges, unless two vertices are nearest. Each query also leaves the unit normal
 * that points from the obstacle to the other party. For one thread at a time.
 */
public final class SignedDistance {
    public double normalX;
    public double normalY;

    /** After {@link #ofSegment}: where along the segment, from 0 to 1, the distance is attained. */
    public double along;

    private double best;

    /** Returns the signed distance of two pieces; if that is at least {@code cap}, any value from cap up to it. */
    public double of(ConvexPiece piece, ConvexPiece obstacle, double cap) {
        double radii = piece.radius + obstacle.radius;
        if (piece.size == 1) {
            return ofPoint(piece.x[0], piece.y[0], obstacle) - piece.radius;
        }
        if (obstacle.size == 1) {
            double gap = ofPoint(obstacle.x[0], obstacle.y[0], piece) - obstacle.radius;
            point(-normalX, -normalY);
            return gap;
        }
        best = Double.NEGATIVE_INFINITY;
        if (faces(obstacle, piece, 1, cap + radii) || faces(piece, obstacle, -1, cap + radii) || best <= 0) {
            return best - radii;
        }
        // Disjoint polygons are nearest along a face's normal or between two vertices.
        for (int i = 0; i < piece.size; i++) {
            for (int j = 0; j < obstacle.size; j++) {
                double dx = piece.x[i] - obstacle.x[j];
                double dy = piece.y[i] - obstacle.y[j];
                if (isExtreme(obstacle, j, dx, dy) && isExtreme(piece, i, -dx, -dy)) {
                    double length = Numbers.norm(dx, dy);
                    point(dx / length, dy / length);
                    return length - radii;
                }
            }
        }
        return best - radii;
    }

    /** Returns how far apart two pieces are along the last query's normal. */
    double alongNormal(ConvexPiece piece, ConvexPiece obstacle) {
        return piece.lowest(normalX, normalY) + obstacle.lowest(-normalX, -normalY) - piece.radius - obstacle.radius;
    }

    /** Returns the signed distance of a point from a piece. */
    public double ofPoint(double x, double y, ConvexPiece obstacle) {
        double highest = Double.NEGATIVE_INFINITY;
        int face = 0;
        for (int i = 0; i < obstacle.normalX.length; i++) {
            double height = obstacle.normalX[i] * (x - obstacle.x[i]) + obstacle.normalY[i] * (y - obstacle.y[i]);
            if (height > highest) {
                highest = height;
                face = i;
            }
        }
        int vertex = face;
        // Rounding may pick the wrong one of two edges that are nearly in line, so walk on from it.
        for (int walked = 0, direction = 0; walked < obstacle.normalX.length; walked++) {
            double nx = obstacle.normalX[face];
            double ny = obstacle.normalY[face];
            int next = obstacle.next(face);
            boolean before = nx * (y - obstacle.y[face]) - ny * (x - obstacle.x[face]) < 0;
            boolean after = nx * (y - obstacle.y[next]) - ny * (x - obstacle.x[next]) > 0;
            if (highest <= 0 || (!before && !after)) {
                point(nx, ny);
                return highest - obstacle.radius;
            }
            vertex = before ? face : next;
            if (direction == (before ? 1 : -1)) {
                break;
            }
            direction = before ? -1 : 1;
            face = before ? (face == 0 ? obstacle.size : face) - 1 : next;
            if (obstacle.normalX[face] * nx + obstacle.normalY[face] * ny < 1 - 1e-9) {
                break;
            }
        }
        double dx = x - obstacle.x[vertex];
        double dy = y - obstacle.y[vertex];
        double length = Numbers.norm(dx, dy);
        point(length > 0 ? dx / length : 1, length > 0 ? dy / length : 0);
        return length - obstacle.radius;
    }

    /** Returns the signed distance of a segment from a piece. */
    public double ofSegment(double x0, double y0, double x1, double y1, ConvexPiece obstacle) {
        double dx = x1 - x0;
        double dy = y1 - y0;
        // The distance is convex along the segment, so an end where it grows inwards is the nearest point.
        double gap0 = ofPoint(x0, y0, obstacle);
        along = 0;
        if (normalX * dx + normalY * dy >= 0) {
            return gap0;
        }
        double gap1 = ofPoint(x1, y1, obstacle);
        along = 1;
        if (normalX * dx + normalY * dy <= 0) {
            return gap1;
        }
        double length = Numbers.norm(dx, dy);
        double sideX = dy / length;
        double sideY = -dx / length;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int lowest = 0;
        int highest = 0;
        for (int i = 0; i < obstacle.size; i++) {
            double side = sideX * (obstacle.x[i] - x0) + sideY * (obstacle.y[i] - y0);
            if (side < low) {
                low = side;
                lowest = i;
            }
            if (side > high) {
                high = side;
                highest = i;
            }
        }
        double sign = low >= -high ? -1 : 1;
        int vertex = sign < 0 ? lowest : highest;
        point(sign * sideX, sign * sideY);
        along = Numbers.clamp(
                ((obstacle.x[vertex] - x0) * dx + (obstacle.y[vertex] - y0) * dy) / (length * length), 0, 1);
        return Math.max(low, -high) - obstacle.radius;
    }

    private boolean faces(ConvexPiece owner, ConvexPiece other, double sign, double enough) {
        for (int i = 0; i < owner.size; i++) {
            double nx = owner.normalX[i];
            double ny = owner.normalY[i];
            double gap = other.lowest(nx, ny) - (nx * owner.x[i] + ny * owner.y[i]);
            if (gap > best) {
                best = gap;
                point(sign * nx, sign * ny);
                if (gap >= enough) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether the vertex lies furthest in the direction. */
    private static boolean isExtreme(ConvexPiece piece, int vertex, double dx, double dy) {
        int before = vertex == 0 ? piece.size - 1 : vertex - 1;
        return piece.normalX[before] * dy - piece.normalY[before] * dx >= 0
                && piece.normalX[vertex] * dy - piece.normalY[vertex] * dx <= 0
                && (piece.normalX[before] + piece.normalX[vertex]) * dx
                                + (piece.normalY[before] + piece.normalY[vertex]) * dy
                        > 0;
    }

    private void point(double x, double y) {
        normalX = x;
        normalY = y;
    }
}
