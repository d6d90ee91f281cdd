package dev.wend.explore.internal;

import dev.wend.model.flight.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Cuts and ends one kind of trajectory {@code T}, whose samples are {@code S}. Every one of them ends at rest. */
abstract class TrajectoryEditor<T, S> {
    /** Times closer than this are the same, in seconds. */
    static final double INSTANT = 1e-8;

    private final Function<T, List<S>> samples;
    private final ToDoubleFunction<S> timeOf;
    private final BiFunction<T, List<S>, T> withSamples;

    /** The last function makes other samples into a trajectory of the same robot. */
    TrajectoryEditor(Function<T, List<S>> samples, ToDoubleFunction<S> timeOf, BiFunction<T, List<S>, T> withSamples) {
        this.samples = samples;
        this.timeOf = timeOf;
        this.withSamples = withSamples;
    }

    /** Returns the motion from the problem's start to rest. */
    abstract T first();

    abstract Vector3 position(T motion, double time);

    /** Returns the motion up to a time, and the quickest stop from there. */
    abstract T stopAfter(T motion, double time);

    /** Returns the state at a time, with the controls of a sample that follows within an instant. */
    abstract S state(T motion, double time);

    /** Returns the state in which a motion ends, at another time. */
    abstract S rest(T motion, double time);

    abstract S retimed(double time, S sample);

    final double duration(T motion) {
        List<S> all = samples.apply(motion);
        return timeOf.applyAsDouble(all.get(all.size() - 1));
    }

    /** Returns what is left after a time. */
    final T from(T motion, double time) {
        if (time >= duration(motion) - INSTANT) {
            return withSamples.apply(motion, List.of(rest(motion, 0)));
        }
        List<S> left = new ArrayList<>(List.of(retimed(0, state(motion, time))));
        samples.apply(motion).stream()
                .filter(it -> timeOf.applyAsDouble(it) > time + INSTANT)
                .forEach(it -> left.add(retimed(timeOf.applyAsDouble(it) - time, it)));
        return withSamples.apply(motion, left);
    }

    /** Returns the samples before a time, in a list that may be added to. */
    final List<S> before(T motion, double time) {
        List<S> kept = new ArrayList<>(samples.apply(motion));
        kept.removeIf(it -> timeOf.applyAsDouble(it) >= time - INSTANT);
        return kept;
    }

    /** Returns the motion, and then a wait of so many seconds. */
    final T thenWait(T motion, double seconds) {
        List<S> all = new ArrayList<>(samples.apply(motion));
        all.set(all.size() - 1, rest(motion, duration(motion)));
        all.add(rest(motion, duration(motion) + seconds));
        return withSamples.apply(motion, all);
    }
}
