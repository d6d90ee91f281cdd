package dev.wend.refinement.internal;

import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.Visit;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A guess with a sample at each of its visits, and with each wait as one interval.
 *
 * @param visits the vias that are visited at each such sample, in order; only the last of them may have a wait
 * @param dwells the intervals that are waits
 */
record VisitSamples(Trajectory trajectory, Map<Integer, List<Integer>> visits, BitSet dwells) {
    /** Times that differ by less, in seconds, are the same. */
    private static final double ROUNDING = 1e-7;

    static VisitSamples of(Query query, Trajectory guess) {
        Map<Integer, List<Integer>> visits = new HashMap<>();
        BitSet dwells = new BitSet();
        if (guess.visits().isEmpty()) {
            return new VisitSamples(guess, visits, dwells);
        }
        List<Sample> given = guess.samples();
        List<Sample> samples = new ArrayList<>(given.subList(0, 1));
        int next = 1;
        for (Visit visit : guess.visits()) {
            for (; next < given.size() && given.get(next).time() <= visit.time() + ROUNDING; next++) {
                addIfLater(samples, given.get(next));
            }
            addIfLater(samples, guess.sample(visit.time()));
            int at = samples.size() - 1;
            visits.computeIfAbsent(at, sample -> new ArrayList<>()).add(visit.via());
            double dwell = query.via(visit.via()).dwell();
            if (dwell > 0) {
                double end = samples.get(at).time() + Math.max(dwell, 2 * ROUNDING);
                while (next < given.size() && given.get(next).time() <= end + ROUNDING) {
                    next++;
                }
                Sample last = given.get(next - 1);
                dwells.set(at);
                samples.set(at, Trajectories.standing(guess.drive(), samples.get(at)));
                samples.add((Math.abs(last.time() - end) <= ROUNDING ? last : guess.sample(end)).at(end));
            }
        }
        given.subList(next, given.size()).forEach(sample -> addIfLater(samples, sample));
        return new VisitSamples(new Trajectory(guess.drive(), samples, guess.visits()), visits, dwells);
    }

    private static void addIfLater(List<Sample> samples, Sample sample) {
        if (sample.time() > samples.get(samples.size() - 1).time() + ROUNDING) {
            samples.add(sample);
        }
    }

    /** Returns whether the mesh must keep a sample. */
    boolean isKnot(int sample) {
        return visits.containsKey(sample) || dwells.get(sample - 1);
    }

    Optional<List<Integer>> visitsAt(int sample) {
        return Optional.ofNullable(visits.get(sample));
    }
}
