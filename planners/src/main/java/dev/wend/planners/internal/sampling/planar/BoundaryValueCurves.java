package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Deadline;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.Motion;
import dev.wend.refinement.internal.BoundaryValueSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Replaces spans of a trajectory by the solutions of their two-point boundary value problems (Busch's algorithms 4 and
 * 5). A solution that collides is repaired by solving again with the obstacles as constraints. Where that fails too,
 * the span stays as it was, so the result is always whole.
 */
public final class BoundaryValueCurves {
    private static final double STRAIGHT = 1e-6; // radians, or m/s: less is rounding
    private static final double WAYPOINT_SPEED = 0.8; // of what the room allows, so that both curves stay solvable

    private final Query query;
    private final BoundaryValueSolver solver;
    private final Collisions collisions;
    private final CostWeights costs;
    private final Deadline deadline;
    private int repaired;

    /**
     * The trajectory, and how its boundary value problems went.
     *
     * @param repaired of the solved ones, how many collided at first
     */
    public record SolvedCurves(Trajectory trajectory, int solved, int repaired, int unsolved) {}

    private BoundaryValueCurves(Query query, Deadline deadline) {
        this.query = query;
        this.deadline = deadline;
        solver = new BoundaryValueSolver(query);
        collisions = query.collisions();
        costs = CostWeights.of(query.problem());
    }

    /** Solves the curves among spans that cover a clear trajectory from end to end. */
    public static SolvedCurves solve(Query query, Trajectory timed, List<CurveSpans.Span> spans, Deadline deadline) {
        BoundaryValueCurves curves = new BoundaryValueCurves(query, deadline);
        List<Trajectory> parts = new ArrayList<>();
        int solved = 0;
        int unsolved = 0;
        for (CurveSpans.Span span : spans) {
            Trajectory part = TrajectorySplicing.cut(timed, span.from(), span.to());
            if (span.curve() && turns(part)) {
                Optional<Trajectory> curve = curves.solve(part);
                solved += curve.isPresent() ? 1 : 0;
                unsolved += curve.isPresent() ? 0 : 1;
                part = curve.isPresent() && curves.costs.of(curve.get()) < curves.costs.of(part) ? curve.get() : part;
            }
            parts.add(part);
        }
        int repaired = curves.repaired;
        for (int i = 0; i + 1 < parts.size(); i++) {
            if (spans.get(i).toWaypoint()) {
                curves.keepMoving(parts, i);
            }
        }
        return new SolvedCurves(parts.isEmpty() ? timed : Trajectories.joined(parts), solved, repaired, unsolved);
    }

    private Optional<Trajectory> solve(Trajectory guess) {
        if (deadline.hasPassed()) {
            return Optional.empty();
        }
        Optional<Trajectory> free = solver.solve(guess, deadline);
        if (free.isPresent() && isClear(free.get())) {
            return free;
        }
        Optional<Trajectory> clear = solver.solveClear(guess, deadline);
        repaired += free.isPresent() && clear.isPresent() ? 1 : 0;
        return clear;
    }

    /**
     * Busch's robot has no acceleration limit, so his waypoints have no speed. One that has would stand still at each;
     * this gives it a speed there, if both curves can be solved for that and gain from it.
     */
    private void keepMoving(List<Trajectory> parts, int i) {
        Trajectory before = parts.get(i);
        Trajectory after = parts.get(i + 1);
        Robot robot = query.robot();
        double gear = gear(before);
        if (Double.isInfinite(robot.acceleration())
                || Math.abs(before.end().speed()) > STRAIGHT
                || gear != gear(after)) {
            return;
        }
        double room = Math.min(before.length(), after.length());
        double speed = WAYPOINT_SPEED
                * robot.speed().clamp(gear * Math.sqrt(SpeedChange.of(robot).least() * room));
        for (int attempt = 0; attempt < 2; attempt++, speed /= 2) {
            Optional<Trajectory> in = solve(withSpeed(before, before.samples().size() - 1, speed));
            Optional<Trajectory> out = in.isPresent() ? solve(withSpeed(after, 0, speed)) : in;
            if (in.isPresent()
                    && out.isPresent()
                    && costs.of(in.get()) + costs.of(out.get()) < costs.of(before) + costs.of(after)) {
                parts.set(i, in.get());
                parts.set(i + 1, out.get());
                return;
            }
        }
    }

    private static double gear(Trajectory part) {
        return Math.signum(part.sample(part.duration() / 2).speed());
    }

    private static Trajectory withSpeed(Trajectory part, int index, double speed) {
        List<Sample> samples = new ArrayList<>(part.samples());
        Sample old = samples.get(index);
        samples.set(index, new Sample(old.time(), old.pose(), speed, old.turn(), 0, old.turnChange()));
        return new Trajectory(part.drive(), samples);
    }

    private static boolean turns(Trajectory part) {
        double first = part.samples().get(0).pose().heading();
        return part.samples().stream().anyMatch(sample -> Math.abs(sample.pose().heading() - first) > STRAIGHT);
    }

    private boolean isClear(Trajectory part) {
        List<Sample> samples = part.samples();
        for (int i = 0; i + 1 < samples.size(); i++) {
            Motion motion = Trajectories.motion(part, i);
            if (!collisions.isClear(samples.get(i).pose(), motion, query.margin() / 2)) {
                return false;
            }
        }
        return true;
    }
}
