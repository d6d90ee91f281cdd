package dev.wend.drivers.internal.sensing;

import dev.wend.drivers.Link;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Scan;
import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import java.util.function.IntFunction;

/** Scans at a fixed rate on a simulator's clock. */
public final class SimulatedLidar implements Lidar {
    private static final double PERIOD = 0.1;

    private final Link simulator;
    private final double range;
    private final IntFunction<Optional<Scan>> caster;
    private double due = Double.NEGATIVE_INFINITY;
    private int count;

    /** The caster is given the number of the scan. */
    public SimulatedLidar(Link simulator, double range, IntFunction<Optional<Scan>> caster) {
        Numbers.requireSize("the lidar's range", range);
        this.simulator = simulator;
        this.range = range;
        this.caster = caster;
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public Optional<Scan> read() {
        if (simulator.now() < due) {
            return Optional.empty();
        }
        due = simulator.now() + PERIOD - 1e-6;
        return caster.apply(count++);
    }
}
