package dev.wend.drivers.internal.simulation;

import dev.wend.drivers.sensing.Scan;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.Arrays;
import java.util.List;

/** Intersects a Fibonacci lattice of beams with an airspace's obstacles. The bounds are no obstacle. */
public final class SphericalRayCaster {
    /** About 2.6° apart. More would find thinner obstacles, and cost time in every scan. */
    private static final int BEAMS = 6000;

    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final BoundingVolumeHierarchy solids;
    private final double range;

    public SphericalRayCaster(Airspace airspace, double range) {
        solids = new BoundingVolumeHierarchy(airspace.obstacles());
        this.range = range;
    }

    /** Each scan is turned a little further about the vertical, so that a hovering robot fills the gaps. */
    public Scan scan(Vector3 origin, int count) {
        Vector3[] directions = new Vector3[BEAMS];
        Arrays.setAll(directions, i -> {
            double z = 1 - (2 * i + 1.0) / BEAMS;
            double angle = i * GOLDEN_ANGLE + count;
            double ring = Math.sqrt(1 - z * z);
            return new Vector3(ring * Math.cos(angle), ring * Math.sin(angle), z);
        });
        double[] lengths = new double[BEAMS];
        Arrays.fill(lengths, range);
        for (RoundedBox solid : solids.near(Geometry3d.span(origin, origin), range)) {
            Vector3 centre = solid.core().center().minus(origin);
            // Beams are in order of height, so only a band of them can meet the ball about the solid.
            double sine = (solid.core().size().norm() / 2 + solid.rounding()) / centre.norm();
            double spread = sine < 1 ? Math.asin(sine) : 2;
            double height = Geometry3d.unit(centre).z();
            int last = Math.min(BEAMS - 1, (int) ((1 - height + spread) * BEAMS / 2));
            for (int i = Math.max(0, (int) ((1 - height - spread) * BEAMS / 2)); i <= last; i++) {
                lengths[i] = Math.min(
                        lengths[i],
                        solid.rounding() > 0
                                ? toBall(centre, solid.rounding(), directions[i])
                                : toBox(solid.core(), origin, directions[i]));
            }
        }
        return scanOf(origin, Math.sqrt(4 * Math.PI / BEAMS), directions, lengths, range);
    }

    /** Returns the scan in which each beam that falls short of the range is a hit. */
    static Scan scanOf(Vector3 origin, double spacing, Vector3[] directions, double[] lengths, double range) {
        Scan.Beam[] beams = new Scan.Beam[lengths.length];
        Arrays.setAll(beams, i -> new Scan.Beam(directions[i], lengths[i], lengths[i] < range));
        return new Scan(origin, spacing, List.of(beams));
    }

    /** Returns how far a ray from 0 runs before it enters a ball: 0 from inside, and infinity if it misses. */
    static double toBall(Vector3 centre, double radius, Vector3 direction) {
        double along = centre.dot(direction);
        double square = along * along - centre.dot(centre) + radius * radius;
        return square < 0 || along + Math.sqrt(square) < 0
                ? Double.POSITIVE_INFINITY
                : Math.max(0, along - Math.sqrt(square));
    }

    /** The same for a box, by the slab method (Kay and Kajiya, 1986). */
    private static double toBox(Solid.Box box, Vector3 origin, Vector3 direction) {
        double in = 0;
        double out = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3 && in <= out; axis++) {
            double low = box.min().get(axis) - origin.get(axis);
            double high = box.max().get(axis) - origin.get(axis);
            double rate = direction.get(axis);
            if (rate != 0) {
                in = Math.max(in, (rate > 0 ? low : high) / rate);
                out = Math.min(out, (rate > 0 ? high : low) / rate);
            } else if (low > 0 || high < 0) {
                out = -1;
            }
        }
        return in <= out ? in : Double.POSITIVE_INFINITY;
    }
}
