package dev.wend.planners.internal.miqp;

import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A trajectory that may be worth refining or following, the stage that it stems from, and its cost. */
record Candidate(Trajectory trajectory, String source, double cost) {
    /** Headings that differ by more than this many radians belong to different manoeuvres. */
    private static final double UNLIKE_HEADING = 0.8;

    /** A trace has four poses for each reach of its length, within these limits. */
    private static final int FEWEST_POSES = 40;

    private static final int MOST_POSES = 8000;

    /** The nearest pose of another trace is looked for among so many after the last, so that a loop is not skipped. */
    private static final int LOOK_AHEAD = 20;

    static Candidate of(Query query, Trajectory trajectory, String source) {
        return new Candidate(
                trajectory, source, CostWeights.ranking(query.problem()).of(trajectory));
    }

    /** Returns the candidates, cheapest first, without those that go much the same way as a cheaper one. */
    static List<Candidate> distinct(List<Candidate> candidates, double reach) {
        List<Candidate> kept = new ArrayList<>();
        for (Candidate candidate : candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate::cost))
                .toList()) {
            if (kept.stream().noneMatch(other -> other.resembles(candidate, reach))) {
                kept.add(candidate);
            }
        }
        return kept;
    }

    /** Returns whether the two stay within half the body's reach of each other, facing much the same way. */
    boolean resembles(Candidate other, double reach) {
        List<Pose> own = trace(reach);
        List<Pose> others = other.trace(reach);
        return follows(own, others, reach / 2) && follows(others, own, reach / 2);
    }

    /** Returns whether the two pass every obstacle on the same side, facing the same way nearly all the time. */
    boolean sharesChannel(Candidate other, Query query) {
        List<Pose> own = trace(4 * query.body().reach());
        List<Pose> others = other.trace(4 * query.body().reach());
        int at = 0;
        int opposed = 0;
        for (Pose pose : own) {
            for (int next = at + 1; next < others.size() && next < at + LOOK_AHEAD; next++) {
                at = pose.distanceTo(others.get(next)) < pose.distanceTo(others.get(at)) ? next : at;
            }
            Pose near = others.get(at);
            if (query.scene().isCrossed(pose.x(), pose.y(), near.x(), near.y())) {
                return false;
            }
            opposed += Math.cos(pose.heading() - near.heading()) < 0 ? 1 : 0;
        }
        return 4 * opposed < own.size();
    }

    private List<Pose> trace(double reach) {
        return Trajectories.poses(
                trajectory, (int) Math.min(FEWEST_POSES + 4 * trajectory.length() / reach, MOST_POSES));
    }

    /** Returns whether every pose of one trace has one of the other near it, in the same order. */
    private static boolean follows(List<Pose> trace, List<Pose> other, double near) {
        int at = 0;
        for (Pose pose : trace) {
            while (pose.distanceTo(other.get(at)) > near
                    || Math.abs(Angles.wrap(pose.heading() - other.get(at).heading())) > UNLIKE_HEADING) {
                if (++at == other.size()) {
                    return false;
                }
            }
        }
        return true;
    }
}
