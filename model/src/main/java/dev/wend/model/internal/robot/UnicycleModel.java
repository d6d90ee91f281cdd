package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Range;
import java.util.Optional;

/** A differential or skid-steer drive, whose turning control is its turn rate: ω = u. */
record UnicycleModel(Drive.Unicycle drive) implements RobotModel {

    private static final Names NAMES = new Names("unicycle", "turn rate", "rad/s", "omega", "alpha");

    @Override
    public Names names() {
        return NAMES;
    }

    @Override
    public Drive withTurnLimits(Range turn, double turnChange) {
        return new Drive.Unicycle(turn, turnChange);
    }

    @Override
    public double turnRate(double speed, double turn) {
        return turn;
    }

    @Override
    public double turnRateBySpeed(double turn) {
        return 0;
    }

    @Override
    public double turnRateByTurn(double speed, double turn) {
        return 1;
    }

    @Override
    public double turnOnArc(double distance, double angle, double seconds) {
        return angle / seconds;
    }

    @Override
    public double scaledTurn(double turn, double factor) {
        return turn * factor;
    }

    @Override
    public Optional<Range> curvatures() {
        return Optional.empty();
    }

    @Override
    public boolean steersAtRest() {
        return false;
    }

    @Override
    public double steeredAxle() {
        return 0;
    }

    @Override
    public Motion slipping(Motion motion, double share) {
        return new Motion(motion.pace0(), motion.pace1(), motion.turn0() * share, motion.turn1() * share, this);
    }

    @Override
    public boolean isArc(Motion motion) {
        return motion.pace0() * motion.turn1() == motion.pace1() * motion.turn0();
    }

    @Override
    public double turningChange(Motion motion) {
        return Math.abs(motion.turn1() - motion.turn0());
    }

    @Override
    public double lateralBend(Motion motion) {
        return 2 * Math.abs((motion.pace1() - motion.pace0()) * (motion.turn1() - motion.turn0()));
    }
}
