package dev.wend.formulation.internal.schedule;

import dev.wend.model.Range;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The timing of a given route, after Peng and Akella (2005). The route is a row of stations, each with the time at which the robot
 * reaches it if nothing holds it up. The unknown is the delay d(i) with which it does, which never falls. It passes
 *
 * <pre>
 * before an obstacle if   time(i) + d(i + 1) ≤ begin(i)   at each station that the encounter blocks, and
 * after it if             time(i) + d(i) ≥ end(i).
 * </pre>
 *
 * It stays at the last station, so there it can only come after.
 *
 * @param slack for each station but the last, the most delay that the robot can add on its way to the next; infinite if it can stop
 */
public record RouteSchedule(List<Double> times, List<Double> slack, List<Encounter> encounters, List<Window> windows) {
    private static final double ROUNDING = 1e-6;

    /** The times at which the robot may reach a station. */
    public record Window(int station, Range times) {}

    /** A limit on the delay at a station. */
    record Limit(int station, double delay) {}

    int last() {
        return times.size() - 1;
    }

    /** Returns the least delays that passing after an encounter needs. */
    Stream<Limit> floors(Encounter encounter) {
        return encounter.blocks().stream()
                .map(block -> new Limit(block.station(), block.end() - times.get(block.station())));
    }

    /** Returns the greatest delays that passing before it allows. */
    Stream<Limit> ceilings(Encounter encounter) {
        return encounter.blocks().stream()
                .map(block -> block.station() == last()
                        ? new Limit(last(), -1)
                        : new Limit(block.station() + 1, block.begin() - times.get(block.station())));
    }

    /** Returns the least delay at each station, if the robot passes after the encounters that are set. */
    public double[] leastDelays(BitSet after) {
        double[] delays = new double[times.size()];
        windows.forEach(window -> delays[window.station] =
                Math.max(delays[window.station], window.times.min() - times.get(window.station)));
        after.stream()
                .boxed()
                .flatMap(i -> floors(encounters.get(i)))
                .forEach(floor -> delays[floor.station] = Math.max(delays[floor.station], floor.delay));
        for (int i = 1; i <= last(); i++) {
            delays[i] = Math.max(delays[i], delays[i - 1]);
        }
        for (int i = last() - 1; i >= 0; i--) {
            delays[i] = Double.isFinite(slack.get(i)) ? Math.max(delays[i], delays[i + 1] - slack.get(i)) : delays[i];
        }
        return delays;
    }

    /** Returns the greatest delays, likewise, as far as the way up to each station limits them. */
    public double[] greatestDelays(BitSet after) {
        double[] delays = new double[times.size()];
        Arrays.fill(delays, 1, delays.length, Double.POSITIVE_INFINITY);
        windows.forEach(window -> delays[window.station] =
                Math.min(delays[window.station], window.times.max() - times.get(window.station)));
        IntStream.range(0, encounters.size())
                .filter(i -> !after.get(i))
                .boxed()
                .flatMap(i -> ceilings(encounters.get(i)))
                .forEach(ceiling -> delays[ceiling.station] = Math.min(delays[ceiling.station], ceiling.delay));
        for (int i = 1; i <= last(); i++) {
            delays[i] = Math.min(delays[i], delays[i - 1] + slack.get(i - 1));
        }
        return delays;
    }

    /** Returns whether the robot can pass after the encounters that are set, and before the others. */
    public boolean allows(BitSet after) {
        double[] least = leastDelays(after);
        double[] greatest = greatestDelays(after);
        return Double.isFinite(least[last()])
                && IntStream.rangeClosed(0, last()).allMatch(i -> least[i] <= greatest[i] + ROUNDING);
    }

    /**
     * Passes after the given encounters, and after every other that the robot then comes too late for. From none, that is the
     * earliest arrival, as a search over safe intervals would find it (Phillips and Likhachev, 2011).
     */
    public Optional<BitSet> yieldingFrom(BitSet given) {
        BitSet after = (BitSet) given.clone();
        for (int count = -1; after.cardinality() > count; ) {
            count = after.cardinality();
            double[] delays = leastDelays(after);
            for (int i = after.nextClearBit(0); i < encounters.size(); i = after.nextClearBit(i + 1)) {
                after.set(
                        i,
                        ceilings(encounters.get(i))
                                .anyMatch(ceiling -> delays[ceiling.station] > ceiling.delay + ROUNDING));
            }
        }
        return Optional.of(after).filter(this::allows);
    }

    /** Lets every obstacle pass first that does not make the route impossible by it. */
    public Optional<BitSet> alwaysYielding() {
        Optional<BitSet> chosen = yieldingFrom(new BitSet());
        for (int i = 0; i < encounters.size() && chosen.isPresent(); i++) {
            BitSet more = (BitSet) chosen.get().clone();
            more.set(i);
            Optional<BitSet> trial = yieldingFrom(more);
            chosen = trial.isPresent() ? trial : chosen;
        }
        return chosen;
    }
}
