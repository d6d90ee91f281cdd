/** Flies a quadrotor's plan, in the simulator or over MAVLink. Begin with {@link dev.wend.drivers.flight.FlightExecutor}. */
@NullMarked
package dev.wend.drivers.flight;

import org.jspecify.annotations.NullMarked;
