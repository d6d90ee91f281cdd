package dev.wend.drivers.internal.sensing;

import dev.wend.drivers.sensing.Scan;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Intersects a Fibonacci lattice of beams with an airspace's obstacles. The bounds are no obstacle. */
public final class SphericalCaster {
    private static final int BEAMS = 6000;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final BoundingVolumeHierarchy solids;
    private final double range;

    public SphericalCaster(Airspace airspace, double range) {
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
        for (RoundedBox lump : solids.near(Geometry3d.span(origin, origin), range)) {
            Vector3 centre = lump.core().center().minus(origin);
            // Beams are in order of height, so only a band of them can meet the ball about the lump.
            double sine = (lump.core().size().norm() / 2 + lump.rounding()) / centre.norm();
            double spread = sine < 1 ? Math.asin(sine) : 2;
            double height = Geometry3d.unit(centre).z();
            int last = Math.min(BEAMS - 1, (int) ((1 - height + spread) * BEAMS / 2));
            for (int i = Math.max(0, (int) ((1 - height - spread) * BEAMS / 2)); i <= last; i++) {
                lengths[i] = Math.min(
                        lengths[i],
                        lump.rounding() > 0
                                ? Rays.ball(centre, lump.rounding(), directions[i])
                                : Rays.box(lump.core(), origin, directions[i]));
            }
        }
        return new Scan(
                origin,
                Math.sqrt(4 * Math.PI / BEAMS),
                IntStream.range(0, BEAMS)
                        .mapToObj(i -> new Scan.Beam(directions[i], lengths[i], lengths[i] < range))
                        .toList());
    }
}
