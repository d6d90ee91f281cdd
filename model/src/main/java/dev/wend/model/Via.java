package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A place to visit on the way, in metres, seconds and radians. The robot passes it at speed unless it must wait there.
 *
 * @param heading the heading at the visit, within the problem's tolerance; empty if any will do
 * @param within how near the robot's origin must come; if empty, the problem's position tolerance
 * @param dwell how long the robot waits there, at rest
 * @param window the times at which the visit may begin; empty if any will do
 */
public record Via(
        double x, double y, OptionalDouble heading, OptionalDouble within, double dwell, Optional<Range> window) {
    public Via {
        Numbers.requireFinite("a via", x, y, heading.orElse(0));
        Numbers.requireNotNegative("a via's radius", within.orElse(0));
        Numbers.requireNotNegative("a via's wait", dwell);
    }

    /** Returns a place to pass at any time and heading. */
    public static Via at(double x, double y) {
        return new Via(x, y, OptionalDouble.empty(), OptionalDouble.empty(), 0, Optional.empty());
    }

    /** Returns a copy that must be visited at a heading. */
    public Via withHeading(double heading) {
        return new Via(x, y, OptionalDouble.of(heading), within, dwell, window);
    }

    /** Returns a copy that is visited from anywhere within so many metres. */
    public Via withRadius(double within) {
        return new Via(x, y, heading, OptionalDouble.of(within), dwell, window);
    }

    /** Returns a copy at which the robot waits so many seconds. */
    public Via withDwell(double dwell) {
        return new Via(x, y, heading, within, dwell, window);
    }

    /** Returns a copy whose visit must begin between two times. */
    public Via withWindow(double earliest, double latest) {
        return new Via(x, y, heading, within, dwell, Optional.of(new Range(earliest, latest)));
    }
}
