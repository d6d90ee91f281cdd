package dev.wend.drivers.internal.simulation;

import dev.wend.drivers.sensing.Scan;
import dev.wend.model.Pose;
import dev.wend.model.World;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Intersects a ring of beams with a world's obstacles. The bounds are no obstacle, but a map's own edge is. */
public final class PlanarRayCaster {
    /** Half a degree apart, as on common planar lidars. */
    private static final int BEAMS = 720;

    private static final double SPACING = Angles.FULL_TURN / BEAMS;

    /** A scene's first borders are its bounds. */
    private static final int BOUNDS = 4;

    private final Scene scene;
    private final double range;

    public PlanarRayCaster(World world, double range) {
        scene = new Scene(world);
        this.range = range;
    }

    public Scan scan(Pose pose) {
        Pose at = scene.toLocal(pose);
        Vector3[] directions = new Vector3[BEAMS];
        // Half a step aside, so that no beam runs along the lines of a map that the robot is aligned with.
        double first = Angles.wrap(at.heading()) + SPACING / 2;
        Arrays.setAll(directions, i -> new Vector3(Math.cos(first + i * SPACING), Math.sin(first + i * SPACING), 0));
        double[] lengths = new double[BEAMS];
        Arrays.setAll(lengths, i -> toEdge(at, directions[i]));
        List<ConvexPiece> near = new ArrayList<>();
        scene.collect(at.x() - range, at.y() - range, at.x() + range, at.y() + range, near);
        for (ConvexPiece piece : near) {
            double dx = (piece.minX + piece.maxX) / 2 - at.x();
            double dy = (piece.minY + piece.maxY) / 2 - at.y();
            double sine = Numbers.norm(piece.maxX - piece.minX, piece.maxY - piece.minY) / 2 / Numbers.norm(dx, dy);
            int half = sine < 1 ? (int) (Math.asin(sine) / SPACING) + 2 : BEAMS / 2;
            int middle = (int) Math.rint((Math.atan2(dy, dx) - first) / SPACING);
            for (int i = middle - half; i <= middle + half; i++) {
                int beam = Math.floorMod(i, BEAMS);
                lengths[beam] = Math.min(lengths[beam], entry(piece, at, directions[beam]));
            }
        }
        return SphericalRayCaster.scanOf(new Vector3(pose.x(), pose.y(), 0), SPACING, directions, lengths, range);
    }

    private double toEdge(Pose at, Vector3 direction) {
        double length = range;
        for (Scene.Border border :
                scene.borders().subList(BOUNDS, scene.borders().size())) {
            double closing = -(border.normalX() * direction.x() + border.normalY() * direction.y());
            length = closing > 0 ? Math.min(length, Math.max(0, border.gap(at.x(), at.y())) / closing) : length;
        }
        return length;
    }

    /** Clips a beam against the half-planes of a convex piece (Cyrus and Beck, 1978). */
    private static double entry(ConvexPiece piece, Pose at, Vector3 direction) {
        if (piece.size == 1) {
            return SphericalRayCaster.toBall(
                    new Vector3(piece.x[0] - at.x(), piece.y[0] - at.y(), 0), piece.radius, direction);
        }
        double in = 0;
        double out = Double.POSITIVE_INFINITY;
        for (int i = 0; i < piece.size; i++) {
            double depth = piece.normalX[i] * (piece.x[i] - at.x()) + piece.normalY[i] * (piece.y[i] - at.y());
            double rate = piece.normalX[i] * direction.x() + piece.normalY[i] * direction.y();
            if (rate < 0) {
                in = Math.max(in, depth / rate);
            } else {
                out = Math.min(out, rate > 0 ? depth / rate : depth < 0 ? -1 : out);
            }
        }
        return in <= out ? in : Double.POSITIVE_INFINITY;
    }
}
