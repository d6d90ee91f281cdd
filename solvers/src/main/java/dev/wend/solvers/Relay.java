package dev.wend.solvers;

import dev.wend.solvers.internal.Incumbent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Passes on a backend's improvements only, and none once the solve is over. It keeps the best values that it is given. */
final class Relay implements Incumbent.Keeper {
    private final SolveOptions.Listener listener;
    private double objective = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private double @Nullable [] kept;
    private double keptObjective = Double.POSITIVE_INFINITY;
    private boolean handedOver;
    private boolean shut;

    Relay(SolveOptions.Listener listener) {
        this.listener = listener;
    }

    @Override
    public synchronized void improved(double newObjective, double newBound) {
        if (!shut && (newObjective < objective || newBound > bound)) {
            objective = newObjective < objective ? newObjective : objective;
            bound = newBound > bound ? newBound : bound;
            listener.improved(objective, Math.min(bound, objective));
        }
    }

    @Override
    public synchronized void keep(double[] values, double newObjective) {
        if (!shut && newObjective < keptObjective) {
            kept = values;
            keptObjective = newObjective;
            if (listener instanceof Incumbent.Keeper outer) {
                outer.keep(values, newObjective);
            }
        }
    }

    @Override
    public synchronized void handedOver() {
        handedOver = true;
    }

    synchronized boolean isHandedOver() {
        return handedOver;
    }

    synchronized Optional<double[]> kept() {
        return Optional.ofNullable(kept);
    }

    synchronized void shut() {
        shut = true;
    }
}
