package dev.wend.drivers.internal.simulation;

import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;

/**
 * Chen's position controller (equations 5.1 and 5.2): 125(2s + 1) / (s + 10)² from the error to an acceleration, by the
 * bilinear rule at 50 Hz, saturated at ±5 m/s² on each axis.
 */
final class ChenPositionController {

    private static final double SATURATION = 5;

    private Vector3 error = Vector3.ZERO;
    private Vector3 earlierError = Vector3.ZERO;
    private Vector3 output = Vector3.ZERO;
    private Vector3 earlierOutput = Vector3.ZERO;

    /** Takes the setpoint less the position, in metres, once in each period. */
    Vector3 acceleration(Vector3 newError) {
        Vector3 next = newError.times(25125)
                .plus(250, error)
                .plus(-24875, earlierError)
                .plus(19800, output)
                .plus(-8100, earlierOutput)
                .times(1 / 12100.0);
        earlierError = error;
        error = newError;
        earlierOutput = output;
        output = next;
        return Vector3.of(axis -> Numbers.clamp(next.get(axis), -SATURATION, SATURATION));
    }
}
