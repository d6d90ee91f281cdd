package dev.wend.drivers.internal.sensing;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;

/** How far a ray runs before it enters a body: 0 from inside, and infinity if it misses. */
final class Rays {
    private Rays() {}

    /** The centre is relative to the ray's origin. */
    static double ball(Vector3 centre, double radius, Vector3 direction) {
        double along = centre.dot(direction);
        double square = along * along - centre.dot(centre) + radius * radius;
        return square < 0 || along + Math.sqrt(square) < 0
                ? Double.POSITIVE_INFINITY
                : Math.max(0, along - Math.sqrt(square));
    }

    static double box(Solid.Box box, Vector3 origin, Vector3 direction) {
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
