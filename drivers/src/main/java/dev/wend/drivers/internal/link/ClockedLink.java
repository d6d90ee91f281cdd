package dev.wend.drivers.internal.link;

import dev.wend.drivers.Link;
import dev.wend.drivers.internal.Clock;

/** A link whose time is that of a {@link Clock}. */
public abstract class ClockedLink implements Link {
    private final Clock clock;

    protected ClockedLink(Clock clock) {
        this.clock = clock;
    }

    @Override
    public final double now() {
        return clock.now();
    }

    @Override
    public final void sleepUntil(double time) throws InterruptedException {
        clock.sleepUntil(time);
    }
}
