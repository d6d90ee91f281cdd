package dev.wend.planners.internal.steering;

import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Motion;
import dev.wend.model.internal.Numbers;
import dev.wend.model.internal.Query;
import java.util.List;
import java.util.Optional;

/**
 * Follows arcs with a robot that can neither stop nor let its turning control jump, and so cannot drive them exactly.
 *
 * <p>The robot keeps its lowest speed, and the control is linear between evenly spaced knots. The knots are fitted to
 * the arcs by least squares, a window at a time; the last window also stretches in time, and must hit the end.
 */
final class Ramps {
    private static final int WINDOW = 12;
    private static final int MOST_KNOTS = 20_000;
    /** The fit is pushed back beyond this share of a limit. */
    private static final double HEADROOM = 0.97;

    private final Limits limits;
    private final Trajectory wanted;
    private final double speed;
    private final double radius;
    private final double interval;
    private final Script script;

    private Ramps(Query query, Trajectory wanted, double speed) {
        this.wanted = wanted;
        this.speed = speed;
        limits = Limits.of(query.robot());
        radius = Math.min(limits.radius(1, speed), limits.radius(-1, speed));
        interval = 0.35 * Math.max(radius / limits.slowest(), limits.turn().magnitude() / limits.turnChange());
        double turn = limits.isCar() && query.problem().start().turn().isEmpty()
                ? wanted.samples().get(0).turn()
                : LeadIns.startTurn(query);
        script = new Script(query.robot().drive(), query.start(), speed, turn);
    }

    /** Returns a clear trajectory near the arcs that ends where they do, if the fit finds one. */
    static Optional<Trajectory> follow(Query query, List<Arc> arcs) {
        Limits limits = Limits.of(query.robot());
        double speed = query.robot().speed().clamp(0);
        Script ideal = new Script(query.robot().drive(), query.start(), speed, LeadIns.startTurn(query));
        for (Arc arc : arcs) {
            double seconds = arc.distance() / speed;
            double turn = limits.isCar() ? limits.steering(arc.distance(), arc.angle()) : arc.angle() / seconds;
            ideal.add(seconds, speed, turn, 0, 0);
        }
        Trajectory wanted = ideal.finish(speed, ideal.turn());
        if (arcs.isEmpty()) {
            return limits.isCar() || ideal.turn() == 0 ? Optional.of(wanted) : Optional.empty();
        }
        Ramps ramps = new Ramps(query, wanted, speed);
        return ramps.fit() && ramps.script.isClear(query.collisions(), query.margin(), 0)
                ? Optional.of(ramps.script.finish(speed, ramps.script.turn()))
                : Optional.empty();
    }

    private boolean fit() {
        int knots = Math.max(WINDOW / 2, (int) Math.min(MOST_KNOTS, Math.ceil(wanted.duration() / interval)));
        double step = wanted.duration() / knots;
        int done = 0;
        for (; knots - done > 3 * WINDOW / 2; done += WINDOW / 2) {
            double from = done * step;
            double[] fitted = LeastSquares.minimise(x -> residuals(x, from, step, 0), guess(from, step, WINDOW));
            if (!append(fitted, WINDOW / 2, step)) {
                return false;
            }
        }
        double from = done * step;
        double[] fitted = guess(from, step, knots - done);
        for (double weight : new double[] {3, 100, 1e4}) {
            fitted = LeastSquares.minimise(x -> residuals(x, from, step, weight), fitted);
        }
        int count = knots - done;
        fitted[count - 1] = limits.isCar() ? fitted[count - 1] : 0;
        return append(fitted, count, step * Math.exp(fitted[count]))
                && script.pose().distanceTo(wanted.end().pose()) < 2e-6
                && Math.abs(script.pose().heading() - wanted.end().pose().heading()) < 2e-6;
    }

    /** Returns the arcs' own controls at the knots, and then the logarithm of the stretch in time. */
    private double[] guess(double from, double step, int count) {
        double[] unknowns = new double[count + 1];
        for (int i = 0; i < count; i++) {
            unknowns[i] = 0.9 * wanted.sample(from + (i + 1) * step).turn();
        }
        return unknowns;
    }

    /** Returns the misses of the arcs and the excesses over the limits; a weight above 0 marks the last window. */
    private double[] residuals(double[] unknowns, double from, double step, double endWeight) {
        int count = unknowns.length - 1;
        double seconds = step * Math.exp(endWeight > 0 ? Numbers.clamp(unknowns[count], -1, 1) : 0);
        double scale = limits.turn().magnitude();
        double slack = (1 - HEADROOM) * scale;
        double[] residuals = new double[5 * count];
        Pose pose = script.pose();
        double turn = script.turn();
        for (int i = 0; i < count; i++) {
            boolean last = endWeight > 0 && i == count - 1;
            double next = last && !limits.isCar()
                    ? 0
                    : Numbers.clamp(unknowns[i], -1.5 * scale, limits.isCar() ? 1.55 : 1.5 * scale);
            next = limits.isCar() ? Math.max(-1.55, next) : next;
            double factor = limits.isCar() ? 1 : seconds;
            pose = new Motion(speed * seconds, speed * seconds, turn * factor, next * factor, limits.wheelbase())
                    .apply(pose);
            Pose there = wanted.sample(from + (i + 1) * step).pose();
            double weight = last ? endWeight : 1;
            double inside = Numbers.clamp(
                    unknowns[i], limits.turn().min() + slack, limits.turn().max() - slack);
            double change = Math.abs(next - turn) - HEADROOM * limits.turnChange() * seconds;
            residuals[5 * i] = weight * (pose.x() - there.x()) / radius;
            residuals[5 * i + 1] = weight * (pose.y() - there.y()) / radius;
            residuals[5 * i + 2] = weight * (pose.heading() - there.heading()) * 0.3;
            residuals[5 * i + 3] = 10 * (unknowns[i] - inside) / scale;
            residuals[5 * i + 4] = 20 * Math.max(0, change) / scale;
            turn = next;
        }
        return residuals;
    }

    /** Appends the first knots, and returns whether they keep the limits. */
    private boolean append(double[] knots, int count, double seconds) {
        for (int i = 0; i < count; i++) {
            double change = (knots[i] - script.turn()) / seconds;
            if (!limits.turn().contains(knots[i]) || !(Math.abs(change) <= limits.turnChange())) {
                return false;
            }
            script.add(seconds, speed, script.turn(), 0, change);
        }
        return true;
    }
}
