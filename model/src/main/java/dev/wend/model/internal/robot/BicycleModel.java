package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Trailer;
import dev.wend.model.internal.math.Arctangent;
import java.util.Optional;

/** A car as the kinematic bicycle about its rear axle: ω = v tan(u) / L, for the steering angle u and the wheelbase L. */
record BicycleModel(Drive.Car drive, Optional<Towing> towing) implements RobotModel {
    private static final Names NAMES = new Names("car", "steering", "rad", "steering", "steering_rate");

    BicycleModel(Drive.Car drive) {
        this(drive, drive.trailer().map(trailer -> new Towing(trailer.length(), trailer.maxAngle())));
    }

    @Override
    public Names names() {
        return NAMES;
    }

    @Override
    public Drive withTurnLimits(Range turn, double turnChange) {
        return new Drive.Car(drive.wheelbase(), turn, turnChange, drive.trailer());
    }

    @Override
    public Drive withHitchLimit(double maxAngle) {
        return drive.trailer()
                .map(it -> drive.withTrailer(new Trailer(it.length(), it.footprint(), maxAngle)))
                .orElse(drive);
    }

    @Override
    public double turnRate(double speed, double turn) {
        return speed * Math.tan(turn) / drive.wheelbase();
    }

    @Override
    public double turnRateBySpeed(double turn) {
        return Math.tan(turn) / drive.wheelbase();
    }

    @Override
    public double turnRateByTurn(double speed, double turn) {
        double tan = Math.tan(turn);
        return speed * (1 + tan * tan) / drive.wheelbase();
    }

    @Override
    public double turnOnArc(double distance, double angle, double seconds) {
        return distance == 0 ? 0 : drive.steering().clamp(Arctangent.of(drive.wheelbase() * angle / distance, 1));
    }

    @Override
    public double scaledTurn(double turn, double factor) {
        return Math.atan2(Math.sin(turn) * factor, Math.cos(turn));
    }

    @Override
    public Optional<Range> curvatures() {
        Range steering = drive.steering();
        return Optional.of(new Range(turnRateBySpeed(steering.min()), turnRateBySpeed(steering.max())));
    }

    @Override
    public boolean steersAtRest() {
        return true;
    }

    @Override
    public double steeredAxle() {
        return drive.wheelbase();
    }

    @Override
    public Motion arc(double distance, double angle, double bearing) {
        if (towing.isEmpty()) {
            return Motion.arc(distance, angle);
        }
        double steering = distance == 0 ? 0 : Arctangent.of(drive.wheelbase() * angle / distance, 1);
        return new Motion(distance, distance, steering, steering, this);
    }

    @Override
    public Pose advance(Motion motion, Pose pose, double from, double to) {
        Pose reached = Rolling.advance(motion, pose, from, to);
        return towing.isEmpty() ? reached : reached.withHitch(towing.get().advance(motion, pose.hitch(), from, to));
    }

    @Override
    public Motion slipping(Motion motion, double share) {
        Drive.Car longer =
                new Drive.Car(drive.wheelbase() / share, drive.steering(), drive.steeringRate(), drive.trailer());
        return new Motion(motion.pace0(), motion.pace1(), motion.turn0(), motion.turn1(), new BicycleModel(longer));
    }

    @Override
    public boolean isArc(Motion motion) {
        return motion.turn0() == motion.turn1();
    }

    @Override
    public double turningChange(Motion motion) {
        double tan = Math.tan(Math.max(Math.abs(motion.turn0()), Math.abs(motion.turn1())));
        double steering = motion.fastestPace() * Math.abs(motion.turn1() - motion.turn0()) * (1 + tan * tan);
        return (Math.abs(motion.pace1() - motion.pace0()) * tan + steering) / drive.wheelbase();
    }

    @Override
    public double lateralBend(Motion motion) {
        double tan = Math.tan(Math.max(Math.abs(motion.turn0()), Math.abs(motion.turn1())));
        double faster = Math.abs(motion.pace1() - motion.pace0());
        double steered = motion.fastestPace() * Math.abs(motion.turn1() - motion.turn0());
        return 2
                * (faster * faster * tan + (1 + tan * tan) * steered * (2 * faster + steered * tan))
                / drive.wheelbase();
    }
}
