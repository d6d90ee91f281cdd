package dev.wend.drivers.internal.simulation;

import dev.wend.drivers.Link;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.internal.Clock;
import java.util.ArrayDeque;
import java.util.Deque;

/** A simulated vehicle, whose clock moves only while it is asked to sleep, and whose commands {@code C} are delayed. */
abstract class SimulatedLink<C> implements Link {
    /** In seconds: 50 Hz, the rate of Chen's position controller and a usual one for a wheeled base. */
    static final double PERIOD = 0.02;

    final SimOptions options;
    final Deque<Timed<C>> pending = new ArrayDeque<>();
    Timed<C> active;
    private double wallOrigin;

    /** A command, and when it reaches the actuators. */
    record Timed<C>(double time, C command) {}

    SimulatedLink(SimOptions options, C initial) {
        this.options = options;
        active = new Timed<>(0, initial);
    }

    @Override
    public final void open() {
        wallOrigin = Clock.SYSTEM.now();
    }

    @Override
    public final double period() {
        return PERIOD;
    }

    final void enqueue(C command) {
        pending.addLast(new Timed<>(now() + options.delay(), command));
    }

    /** Puts in force the commands that have reached the actuators by a time. */
    final void deliver(double time) {
        while (!pending.isEmpty() && pending.getFirst().time <= time) {
            active = pending.removeFirst();
        }
    }

    final void awaitWallClock(double time) throws InterruptedException {
        if (options.realTime()) {
            Clock.SYSTEM.sleepUntil(wallOrigin + time);
        }
    }

    @Override
    public final void close() {}
}
