package dev.wend.model.internal.robot;

import dev.wend.model.Range;
import java.util.Optional;

/** A model whose turning control is its turn rate: ω = u. */
interface TurnRateModel extends RobotModel {
    @Override
    default double turnRate(double speed, double turn) {
        return turn;
    }

    @Override
    default double turnRateBySpeed(double turn) {
        return 0;
    }

    @Override
    default double turnRateByTurn(double speed, double turn) {
        return 1;
    }

    @Override
    default double turnOnArc(double distance, double angle, double seconds) {
        return angle / seconds;
    }

    @Override
    default double scaledTurn(double turn, double factor) {
        return turn * factor;
    }

    @Override
    default Optional<Range> curvatures() {
        return Optional.empty();
    }

    @Override
    default boolean steersAtRest() {
        return false;
    }

    @Override
    default double steeredAxle() {
        return 0;
    }

    @Override
    default Motion slipping(Motion motion, double share) {
        return new Motion(
                motion.pace0(),
                motion.pace1(),
                motion.side0(),
                motion.side1(),
                motion.turn0() * share,
                motion.turn1() * share,
                this);
    }

    @Override
    default double turningChange(Motion motion) {
        return Math.abs(motion.turn1() - motion.turn0());
    }

    @Override
    default double lateralBend(Motion motion) {
        return 2 * Math.abs((motion.pace1() - motion.pace0()) * (motion.turn1() - motion.turn0()));
    }
}
