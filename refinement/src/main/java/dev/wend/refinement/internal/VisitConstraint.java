package dev.wend.refinement.internal;

import dev.wend.model.Range;
import dev.wend.model.Sample;
import dev.wend.model.Via;
import dev.wend.model.Visit;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Vias;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Keeps the visits. Each is made at a knot of the mesh, whose position, heading and clock it limits. A wait is the stage after that
 * knot, with a fixed duration and no motion. The stages about it are free, so the robot passes at speed wherever it need not wait.
 */
final class VisitConstraint implements PathConstraint {
    /** What is kept of each limit against the solver's error, in metres, radians or seconds. */
    private static final double RESERVE = 1e-5;

    private final Query query;
    private final Transcription problem;
    private final StageModel robot;

    /** The vias that are visited at each knot, in order. */
    private final Map<Integer, List<Integer>> visits;

    VisitConstraint(Query query, Transcription problem, Map<Integer, List<Integer>> visits) {
        this.query = query;
        this.problem = problem;
        this.visits = visits;
        robot = problem.robot;
    }

    private List<Via> at(int knot) {
        List<Integer> indices = visits.get(knot);
        return indices == null ? List.of() : indices.stream().map(query::via).toList();
    }

    /** Returns how long the robot waits in stage k, or 0. */
    double dwell(int k) {
        List<Via> vias = at(k);
        return vias.isEmpty() ? 0 : vias.get(vias.size() - 1).dwell();
    }

    @Override
    public Optional<Range> duration(int k) {
        return dwell(k) > 0 ? Optional.of(new Range(dwell(k), dwell(k))) : Optional.empty();
    }

    @Override
    public void evaluate(Iterate iterate, int k) {
        double[] z = iterate.stages[k + 1];
        for (Via via : at(k + 1)) {
            iterate.violate(k, Numbers.norm(z[StageModel.X] - via.x(), z[StageModel.Y] - via.y()) - radius(via), 0);
            headings(via, z)
                    .ifPresent(range -> iterate.violate(k, problem.reach * excess(range, z[StageModel.HEADING]), 0));
            times(via).ifPresent(range -> iterate.violate(k, metresPerSecond() * excess(range, z[robot.clock]), 0));
        }
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double[] z = iterate.stages[k + 1];
        for (Via via : at(k + 1)) {
            double x = z[StageModel.X] - via.x();
            double y = z[StageModel.Y] - via.y();
            for (StageModel.Facet facet : HolonomicStage.disc(x, y)) {
                double[] row = model.emptyRow();
                row[StageModel.X] = facet.along();
                row[StageModel.Y] = facet.across();
                model.addConstraint(
                        k, k + 1, row, 1, facet.share() * radius(via) - facet.along() * x - facet.across() * y);
            }
            headings(via, z).ifPresent(range -> keep(k, z, StageModel.HEADING, range, problem.reach, model));
            times(via).ifPresent(range -> keep(k, z, robot.clock, range, metresPerSecond(), model));
        }
        for (int variable : resting(k)) {
            double value = iterate.stages[k][variable];
            model.qp.addBounds(k, variable, -value, -value, problem.limitPenalty);
        }
    }

    private static void keep(int k, double[] z, int state, Range range, double scale, ConvexModel model) {
        double[] row = model.emptyRow();
        row[state] = 1;
        model.addConstraint(k, k + 1, row, scale, scale * (range.max() - z[state]));
        model.addConstraint(k, k + 1, row, -scale, scale * (z[state] - range.min()));
    }

    /** Returns the variables of stage k that are 0 because the robot waits in it. A car may steer meanwhile. */
    private int[] resting(int k) {
        if (dwell(k) == 0) {
            return new int[0];
        }
        boolean steers = robot.model.steersAtRest();
        return IntStream.of(
                        robot.speed,
                        robot.sideways,
                        robot.drive,
                        robot.slide,
                        steers ? -1 : robot.turn,
                        steers ? -1 : robot.steer)
                .filter(variable -> variable >= (k == 0 ? robot.states : 0))
                .toArray();
    }

    /** Makes each wait exact: as long as it is to be, and without the solver's rounding in its speeds. */
    void settle(double[][] stages) {
        for (int k : visits.keySet()) {
            for (int variable : resting(k)) {
                stages[k][variable] = 0;
                if (variable < robot.states) {
                    stages[k + 1][variable] = 0;
                }
            }
            duration(k).ifPresent(range -> stages[k][robot.duration] = range.min());
        }
    }

    /** Returns the visits of a trajectory that has a sample for each knot. */
    List<Visit> madeBy(List<Sample> samples) {
        List<Visit> made = new ArrayList<>();
        new TreeMap<>(visits)
                .forEach((knot, vias) -> vias.forEach(
                        via -> made.add(new Visit(via, samples.get(knot).time()))));
        return made;
    }

    private double radius(Via via) {
        return Math.max(0, Vias.radius(query.problem(), via) - RESERVE);
    }

    private Optional<Range> headings(Via via, double[] z) {
        double slack = Math.max(0, query.problem().tolerance().heading() - RESERVE);
        if (via.heading().isEmpty() || slack >= Math.PI) {
            return Optional.empty();
        }
        double middle = Angles.nearest(via.heading().getAsDouble(), z[StageModel.HEADING]);
        return Optional.of(new Range(middle - slack, middle + slack));
    }

    /** A window may close in a year, which no solver should have to hold beside a millisecond. */
    private Optional<Range> times(Via via) {
        return via.window().map(window -> {
            double reserve = Math.min(RESERVE, window.width() / 4);
            double latest = Math.min(window.max() - reserve, Math.max(window.min() + reserve, 0) + problem.horizon);
            return new Range(Math.min(latest, Math.max(window.min() + reserve, -1)), latest);
        });
    }

    private double metresPerSecond() {
        return Math.max(1, robot.topSpeed);
    }

    private static double excess(Range range, double value) {
        return Math.abs(range.clamp(value) - value);
    }
}
