package dev.wend.planners.internal.classical;

import dev.wend.model.Point;
import dev.wend.model.internal.collision.Scene;

/**
 * U = ½·|q − goal|² + ½·k·(1/d − 1/d₀)², where d is the disc's distance from the nearest obstacle, and the second term
 * counts only while d is below d₀.
 *
 * @param influence d₀, in metres
 * @param gain k
 */
record Potential(Trip trip, double influence, double gain) {
    private static final double PROBE = 1e-6;

    /**
     * The influence ends short of the goal where it can, so that the goal is the lowest point. The push equals the pull
     * at the start when d is half of d₀.
     */
    static Potential of(Trip trip) {
        double radius = trip.radius();
        double influence =
                Math.max(radius / 2, trip.gap(trip.to().x(), trip.to().y(), 3 * radius) - radius);
        double pull = Math.max(influence, Polylines.distance(trip.from().position(), trip.to()));
        return new Potential(trip, influence, pull * influence * influence * influence / 4);
    }

    /** Returns d, up to a little beyond d₀. */
    double room(double x, double y) {
        double room = trip.gap(x, y, trip.radius() + 1.5 * influence) - trip.radius();
        for (Scene.Border border : trip.query().scene().borders()) {
            room = Math.min(room, border.gap(x, y) - trip.inset(trip.radius()));
        }
        return room;
    }

    /** Returns the direction in which d grows fastest, in radians. */
    double away(Point at) {
        return Math.atan2(
                room(at.x(), at.y() + PROBE) - room(at.x(), at.y() - PROBE),
                room(at.x() + PROBE, at.y()) - room(at.x() - PROBE, at.y()));
    }

    /** Returns the direction of −∇U, in radians. */
    double downhill(Point at) {
        double x = trip.to().x() - at.x();
        double y = trip.to().y() - at.y();
        double room = Math.max(PROBE, room(at.x(), at.y()));
        if (room < influence) {
            double push = gain * (1 / room - 1 / influence) / (room * room);
            double away = away(at);
            x += push * Math.cos(away);
            y += push * Math.sin(away);
        }
        return Math.atan2(y, x);
    }
}
