package dev.wend.explore.internal;

import dev.wend.explore.SeenMap;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** Finds up to which time within a span a robot touches no unseen cell. That is below the span if it does at once. */
final class Unseen {
    private Unseen() {}

    static double until(LogOddsMap map, Body body, Robot robot, Trajectory motion, double from, double to) {
        // Between two looks no point moves over half a cell, so a quarter more than half the diagonal covers all.
        double step = map.resolution() / 2 / (robot.speed().magnitude() + robot.topTurnRate() * body.lever());
        double slack = 0.96 * map.resolution();
        ConvexPiece[] placed = body.scratch();
        SignedDistance separation = new SignedDistance();
        return until(from, to, step, time -> {
            Pose pose = motion.sample(time).pose();
            body.place(placed, pose.x(), pose.y(), pose.heading());
            for (ConvexPiece piece : placed) {
                Solid.Box about = new Solid.Box(
                        new Vector3(piece.minX - slack, piece.minY - slack, 0),
                        new Vector3(piece.maxX + slack, piece.maxY + slack, 0));
                if (any(map, about, centre -> separation.ofPoint(centre.x(), centre.y(), piece) < slack)) {
                    return true;
                }
            }
            return false;
        });
    }

    static double until(LogOddsMap map, Quadrotor robot, FlightTrajectory motion, double from, double to) {
        double radius = robot.radius() + map.resolution() / 8;
        Vector3 size = new Vector3(1, 1, 1).times(map.resolution());
        return until(from, to, map.resolution() / 4 / robot.speed(), time -> {
            Vector3 at = motion.sample(time).position();
            return any(
                    map,
                    Geometry3d.inset(Geometry3d.span(at, at), -radius, 0),
                    centre -> Geometry3d.distance(Solid.Box.centered(centre, size), at) < radius);
        });
    }

    private static double until(double from, double to, double step, DoublePredicate touches) {
        double seen = -1;
        for (double time = from; seen < to && !touches.test(time); time = Math.min(to, time + step)) {
            seen = time;
        }
        return seen;
    }

    private static boolean any(LogOddsMap map, Solid.Box box, Predicate<Vector3> touched) {
        boolean[] found = {false};
        map.forEach(box, SeenMap.State.UNSEEN, (x, y, z) -> found[0] = found[0] || touched.test(map.centre(x, y, z)));
        return found[0];
    }
}
