package dev.wend.planners.internal.steering;

import dev.wend.model.Drive;
import dev.wend.model.Start;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.List;

/**
 * Ways to bring a holonomic robot that starts in motion to rest. It may first push to one side for half of its braking time, and
 * then brakes in a straight line. Its turning dies down as fast as it can all the while.
 */
final class HolonomicStops {
    /** The directions of the push, in radians from straight back. */
    private static final double[] PUSHES = {0, 0.5, -0.5, 1, -1, 1.5, -1.5};

    private final Drive drive;
    private final TrajectoryBuilder builder;
    private Vector2 velocity;
    private double turn;

    private HolonomicStops(Query query) {
        drive = query.robot().drive();
        velocity = startVelocity(query).rotated(query.start().heading());
        turn = BrakingManoeuvres.startTurn(query);
        builder = new TrajectoryBuilder(query, 0, 0);
    }

    /** Returns the velocity that binds at the start, ahead and to the left. */
    static Vector2 startVelocity(Query query) {
        Start start = query.problem().start();
        return Double.isFinite(query.robot().acceleration())
                ? new Vector2(start.speed(), start.sideways())
                : Vector2.ZERO;
    }

    /** Returns them all, the plainest first, whether they are clear or not. */
    static List<TrajectoryBuilder> all(Query query) {
        double most = query.robot().acceleration();
        List<TrajectoryBuilder> found = new ArrayList<>();
        for (double push : startVelocity(query).norm() > 0 ? PUSHES : new double[] {0}) {
            HolonomicStops stop = new HolonomicStops(query);
            double speed = stop.velocity.norm();
            if (speed > 0) {
                // A push that lasts no longer than this leaves the robot no faster than it was.
                double seconds = Math.min(0.5, 2 * Math.cos(push)) * speed / most;
                stop.accelerate(seconds, Vector2.polar(-most, stop.velocity.direction() + push));
                stop.accelerate(stop.velocity.norm() / most, Vector2.polar(-most, stop.velocity.direction()));
            }
            stop.velocity = Vector2.ZERO;
            stop.accelerate(Math.abs(stop.turn) / stop.drive.turnChange(), Vector2.ZERO);
            found.add(stop.builder);
        }
        return found;
    }

    private void accelerate(double seconds, Vector2 acceleration) {
        double turning = Math.min(seconds, Math.abs(turn) / drive.turnChange());
        if (turning > 0) {
            add(turning, acceleration, -Math.copySign(drive.turnChange(), turn));
        }
        if (turning < seconds) {
            turn = 0;
            add(seconds - turning, acceleration, 0);
        }
    }

    private void add(double seconds, Vector2 acceleration, double turnChange) {
        builder.slide(seconds, velocity, turn, acceleration, turnChange);
        velocity = velocity.plus(acceleration.times(seconds));
        turn += turnChange * seconds;
    }
}
