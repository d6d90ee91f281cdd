package dev.wend.drivers;

import dev.wend.drivers.internal.Clock;
import java.io.IOException;

/** A clock that jumps, and has a model of the robot catch up each time. */
public final class SteppedClock implements Clock {
    private final Model model;
    private volatile double time;

    /** What moves with the clock. */
    public interface Model {
        /** Takes in what was sent at the earlier time, and runs until the later. */
        void advance(double from, double to) throws IOException, InterruptedException;
    }

    public SteppedClock(Model model) {
        this.model = model;
    }

    @Override
    public double now() {
        return time;
    }

    @Override
    public void sleepUntil(double until) throws InterruptedException {
        double from = time;
        time = until;
        try {
            model.advance(from, until);
        } catch (IOException fault) {
            throw new AssertionError(fault);
        }
    }
}
