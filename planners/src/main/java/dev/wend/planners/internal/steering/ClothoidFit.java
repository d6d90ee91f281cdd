package dev.wend.planners.internal.steering;

import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.Optional;

/**
 * Follows arcs with a robot that can neither stop nor let its turning control jump, and so cannot drive them exactly.
 *
 * <p>The robot keeps its lowest speed, and the control is linear between evenly spaced knots. The knots are fitted to
 * the arcs by least squares, a window at a time; the last window also stretches in time, and must hit the end. Each
 * fit minimises Σₖ |poseₖ − wantedₖ|², in turning radii, plus squared penalties on the limits.
 */
final class ClothoidFit {
    private static final int WINDOW = 12; // knots fitted at once, of which half are kept; the work is cubic in it
    private static final int MOST_KNOTS = 20_000; // bounds the time on a very long route
    /** The fit is pushed back beyond this share of a limit. */
    private static final double HEADROOM = 0.97;

    private static final double KNOT_SPACING = 0.35; // of the time to turn a radian or to reach full lock
    private static final double[] END_WEIGHTS = {3, 100, 1e4}; // raised by stages, to stay well conditioned
    private static final double END_TOLERANCE = 2e-6; // metres and radians: the end counts as hit
    private static final double FIRST_GUESS = 0.9; // of the arcs' own controls, to begin inside the limits
    private static final double HEADING_WEIGHT = 0.3; // low, since it is the position that must stay clear
    private static final int LIMIT_WEIGHT = 10; // a broken limit fails the fit, so it outweighs a miss
    private static final int RATE_WEIGHT = 20; // the same for the control's rate
    private static final double TRIAL_RANGE = 1.5; // of the limit: trials may break it, so the penalty has a slope
    private static final double STEEPEST = 1.55; // radians: a steering angle must stay short of a right angle

    private final ArcLimits limits;
    private final Trajectory wanted;
    private final double speed;
    private final double radius;
    private final double interval;
    private final TrajectoryBuilder builder;

    private ClothoidFit(Query query, Trajectory wanted, double speed) {
        this.wanted = wanted;
        this.speed = speed;
        limits = ArcLimits.of(query.robot());
        radius = Math.min(limits.radius(1, speed), limits.radius(-1, speed));
        interval =
                KNOT_SPACING * Math.max(radius / limits.slowest(), limits.turn().magnitude() / limits.turnChange());
        double turn = query.problem().start().turn().isEmpty()
                ? limits.model().atRest(wanted.samples().get(0).turn())
                : BrakingManoeuvres.startTurn(query);
        builder = new TrajectoryBuilder(query, speed, turn);
    }

    /** Returns a clear trajectory near the arcs that ends where they do, if the fit finds one. */
    static Optional<Trajectory> follow(Query query, List<Arc> arcs) {
        ArcLimits limits = ArcLimits.of(query.robot());
        double speed = query.robot().speed().clamp(0);
        TrajectoryBuilder ideal = new TrajectoryBuilder(query, speed, BrakingManoeuvres.startTurn(query));
        for (Arc arc : arcs) {
            double seconds = arc.distance() / speed;
            double turn = limits.model().turnOnArc(arc.distance(), arc.angle(), seconds);
            ideal.add(seconds, speed, turn, 0, 0);
        }
        Trajectory wanted = ideal.finish(speed, ideal.turn());
        if (arcs.isEmpty()) {
            return ideal.turn() == limits.model().atRest(ideal.turn()) ? Optional.of(wanted) : Optional.empty();
        }
        ClothoidFit fit = new ClothoidFit(query, wanted, speed);
        return fit.fit() && fit.builder.isClear(query.collisions(), query.margin(), 0)
                ? Optional.of(fit.builder.finish(speed, fit.builder.turn()))
                : Optional.empty();
    }

    private boolean fit() {
        int knots = Math.max(WINDOW / 2, (int) Math.min(MOST_KNOTS, Math.ceil(wanted.duration() / interval)));
        double step = wanted.duration() / knots;
        int done = 0;
        for (; knots - done > 3 * WINDOW / 2; done += WINDOW / 2) {
            double from = done * step;
            double[] fitted = LevenbergMarquardt.minimise(x -> residuals(x, from, step, 0), guess(from, step, WINDOW));
            if (!append(fitted, WINDOW / 2, step)) {
                return false;
            }
        }
        double from = done * step;
        double[] fitted = guess(from, step, knots - done);
        for (double weight : END_WEIGHTS) {
            fitted = LevenbergMarquardt.minimise(x -> residuals(x, from, step, weight), fitted);
        }
        int count = knots - done;
        fitted[count - 1] = limits.model().atRest(fitted[count - 1]);
        return append(fitted, count, step * Math.exp(fitted[count]))
                && builder.pose().distanceTo(wanted.end().pose()) < END_TOLERANCE
                && Math.abs(builder.pose().heading() - wanted.end().pose().heading()) < END_TOLERANCE;
    }

    /** Returns the arcs' own controls at the knots, and then the logarithm of the time scale. */
    private double[] guess(double from, double step, int count) {
        double[] unknowns = new double[count + 1];
        for (int i = 0; i < count; i++) {
            unknowns[i] = FIRST_GUESS * wanted.sample(from + (i + 1) * step).turn();
        }
        return unknowns;
    }

    /** Returns the misses of the arcs and the excesses over the limits; a weight above 0 marks the last window. */
    private double[] residuals(double[] unknowns, double from, double step, double endWeight) {
        int count = unknowns.length - 1;
        double seconds = step * Math.exp(endWeight > 0 ? Numbers.clamp(unknowns[count], -1, 1) : 0);
        double scale = limits.turn().magnitude();
        double slack = (1 - HEADROOM) * scale;
        RobotModel model = limits.model();
        Range trial = model.steersAtRest()
                ? new Range(-Math.min(TRIAL_RANGE * scale, STEEPEST), STEEPEST)
                : Range.symmetric(TRIAL_RANGE * scale);
        double[] residuals = new double[5 * count + 1];
        Pose pose = builder.pose();
        double turn = builder.turn();
        for (int i = 0; i < count; i++) {
            boolean last = endWeight > 0 && i == count - 1;
            double next = trial.clamp(unknowns[i]);
            next = last ? model.atRest(next) : next;
            pose = model.motion(speed, speed, turn, next, seconds).apply(pose);
            Pose there = wanted.sample(from + (i + 1) * step).pose();
            double weight = last ? endWeight : 1;
            double inside = Numbers.clamp(
                    unknowns[i], limits.turn().min() + slack, limits.turn().max() - slack);
            double change = Math.abs(next - turn) - HEADROOM * limits.turnChange() * seconds;
            residuals[5 * i] = weight * (pose.x() - there.x()) / radius;
            residuals[5 * i + 1] = weight * (pose.y() - there.y()) / radius;
            residuals[5 * i + 2] = weight * (pose.heading() - there.heading()) * HEADING_WEIGHT;
            residuals[5 * i + 3] = LIMIT_WEIGHT * (unknowns[i] - inside) / scale;
            residuals[5 * i + 4] = RATE_WEIGHT * Math.max(0, change) / scale;
            residuals[5 * count] = endWeight * (pose.hitch() - there.hitch()) * HEADING_WEIGHT;
            turn = next;
        }
        return residuals;
    }

    /** Appends the first knots, and returns whether they keep the limits. */
    private boolean append(double[] knots, int count, double seconds) {
        for (int i = 0; i < count; i++) {
            double change = (knots[i] - builder.turn()) / seconds;
            if (!limits.turn().contains(knots[i]) || !(Math.abs(change) <= limits.turnChange())) {
                return false;
            }
            builder.add(seconds, speed, builder.turn(), 0, change);
        }
        return true;
    }
}
