package dev.wend.drivers.flight;

import dev.wend.drivers.Run;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.util.List;

/**
 * What came of flying a plan.
 *
 * @param reason in plain words
 * @param stopSent whether the order to hold position went out; false too if the vehicle was never commanded
 * @param steps one for each setpoint from the plan's start on
 */
public record FlightRun(Run.Cause cause, String reason, boolean stopSent, List<Step> steps) {
    public FlightRun {
        steps = List.copyOf(steps);
    }

    /**
     * One turn of the control loop.
     *
     * @param time in seconds from the plan's start
     * @param reference where the plan was when the position was taken
     * @param position a simulator's true one, or else the measured one
     */
    public record Step(double time, Vector3 reference, Vector3 position, FlightSample setpoint) {
        /** Returns the distance from the reference, in metres. */
        public double positionError() {
            return position.distanceTo(reference);
        }
    }

    public Run.Status status() {
        return new Run(cause, reason, stopSent, List.of()).status();
    }

    /** Returns the largest distance from the reference, in metres. */
    public double maxPositionError() {
        return steps.stream().mapToDouble(Step::positionError).max().orElse(0);
    }
}
