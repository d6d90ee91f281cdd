package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.Towing;
import java.util.Arrays;
import java.util.List;

/** The stage of a robot that rolls along its heading, with or without a trailer. Its speed has a sign, and no sideways part. */
final class RollingStage extends StageModel {
    private static final List<Facet> GEARS = List.of(new Facet(1, 0, 1), new Facet(-1, 0, 1));

    /** Bounds the work for a stage that is many times as long as its trailer. */
    private static final int MOST_PANELS = 16;

    RollingStage(Robot robot, boolean timed) {
        super(robot, timed);
    }

    @Override
    Motion motion(double[] z) {
        double scale = model.timeScale(z[duration]);
        return new Motion(
                amount(z, speed, drive, 0),
                amount(z, speed, drive, 1),
                turn < 0 ? z[steer] : scale * z[turn],
                turn < 0 ? z[steer] : scale * (z[turn] + z[steer]),
                model);
    }

    /** The integrals are taken by Simpson's rule. */
    @Override
    void jacobian(double[] z, Motion motion, double fraction, double[][] rows) {
        Arrays.fill(rows[X], 0);
        Arrays.fill(rows[Y], 0);
        Arrays.fill(rows[HEADING], 0);
        double rate0 = motion.turning(0);
        double rate1 = motion.turning(fraction / 2);
        double rate2 = motion.turning(fraction);
        double[] heading = rows[HEADING];
        heading[HEADING] = 1;
        addNode(z, motion, 0, z[HEADING], fraction / 6, rows);
        addTurningGradient(z, motion, 0, fraction * 5 / 24, heading);
        addTurningGradient(z, motion, fraction / 2, fraction / 3, heading);
        addTurningGradient(z, motion, fraction, -fraction / 24, heading);
        double middle = z[HEADING] + fraction * (5 * rate0 + 8 * rate1 - rate2) / 24;
        addNode(z, motion, fraction / 2, middle, fraction * 4 / 6, rows);
        addTurningGradient(z, motion, 0, -fraction / 24, heading);
        addTurningGradient(z, motion, fraction / 2, fraction / 3, heading);
        addTurningGradient(z, motion, fraction, fraction * 5 / 24, heading);
        addNode(z, motion, fraction, z[HEADING] + fraction * (rate0 + 4 * rate1 + rate2) / 6, fraction / 6, rows);
        rows[X][X] = 1;
        rows[Y][Y] = 1;
        if (hitch >= 0) {
            hitchGradient(z, motion, fraction, rows[hitch]);
        }
    }

    private void addNode(double[] z, Motion motion, double fraction, double heading, double weight, double[][] rows) {
        double cos = weight * Math.cos(heading);
        double sin = weight * Math.sin(heading);
        double pace = motion.pace(fraction);
        addPaceGradient(z, fraction, cos, rows[X]);
        addPaceGradient(z, fraction, sin, rows[Y]);
        for (int i = HEADING; i < width; i++) {
            rows[X][i] -= pace * sin * rows[HEADING][i];
            rows[Y][i] += pace * cos * rows[HEADING][i];
        }
    }

    /**
     * Integrates the variational equation δφ′ = −d δφ + δθ′ − δs sin φ / L, whose decay is d = s cos φ / L. What each node
     * adds reaches the end of its panel times exp(−∫d).
     */
    private void hitchGradient(double[] z, Motion motion, double fraction, double[] row) {
        Towing towing = model.towing().orElseThrow();
        Arrays.fill(row, 0);
        row[hitch] = 1;
        int panels = (int) Math.min(MOST_PANELS, 1 + fraction * towing.fastestSwing(motion));
        double h = fraction / panels;
        double[] angles = {0, 0, z[hitch]};
        double[] decays = new double[3];
        for (int panel = 0; panel < panels; panel++) {
            double begin = panel * h;
            angles[0] = angles[2];
            for (int node = 0; node < 3; node++) {
                double at = begin + node * h / 2;
                angles[node] = node == 0 ? angles[0] : towing.advance(motion, angles[node - 1], at - h / 2, at);
                decays[node] = motion.pace(at) * Math.cos(angles[node]) / towing.length();
            }
            double whole = Math.exp(-h * (decays[0] + 4 * decays[1] + decays[2]) / 6);
            double half = Math.exp(-h * (5 * decays[2] + 8 * decays[1] - decays[0]) / 24);
            for (int i = 0; i < width; i++) {
                row[i] *= whole;
            }
            for (int node = 0; node < 3; node++) {
                double weight = h / 6 * (node == 0 ? whole : node == 1 ? 4 * half : 1);
                addTurningGradient(z, motion, begin + node * h / 2, weight, row);
                addPaceGradient(z, begin + node * h / 2, -weight * Math.sin(angles[node]) / towing.length(), row);
            }
        }
    }

    @Override
    List<Facet> facets(double along, double across) {
        return GEARS;
    }

    @Override
    CostTerm travelCost(CostWeights weights) {
        return new TravelCost(weights, this);
    }

    @Override
    Vector2 velocity(Sample sample, double seconds) {
        return new Vector2(sample.speed() + sample.acceleration() * seconds, 0);
    }

    @Override
    Vector2 withinLimits(Vector2 velocity) {
        return new Vector2(limits.speed().clamp(velocity.x()), 0);
    }

    @Override
    Vector2 acceleration(Vector2 from, Vector2 to, double seconds) {
        double most = speedChange.between(from.x(), to.x());
        return new Vector2(Numbers.clamp((to.x() - from.x()) / seconds, -most, most), 0);
    }

    @Override
    Sample sample(double time, Pose pose, Vector2 velocity, double turn, Vector2 acceleration, double turnChange) {
        return new Sample(time, pose, velocity.x(), turn, acceleration.x(), turnChange);
    }
}
