package dev.wend.drivers.internal.flight;

import dev.wend.drivers.Fix;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** Shows what a driver would send, at its own rate, to a vehicle that follows every setpoint exactly. */
public final class DryFlight implements FlightDriver {
    private final FlightDriver shown;
    private final Consumer<String> lines;
    private FlightSample state;
    private double now;

    public DryFlight(Vector3 start, FlightDriver shown, Consumer<String> lines) {
        this.shown = shown;
        this.lines = lines;
        state = FlightSample.atRest(0, start);
    }

    @Override
    public void open() {}

    @Override
    public Optional<Fix> read() {
        return Optional.of(new Fix(now, state.position(), false));
    }

    @Override
    public void send(FlightSample setpoint) {
        state = setpoint;
        lines.accept(String.format(Locale.ROOT, "%.3f %s", now, shown.describe(setpoint)));
    }

    @Override
    public void stop() {
        send(FlightSample.atRest(now, state.position()));
    }

    @Override
    public double period() {
        return shown.period();
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void sleepUntil(double time) {
        state = state.after(time - now);
        now = time;
    }

    @Override
    public void close() {}
}
