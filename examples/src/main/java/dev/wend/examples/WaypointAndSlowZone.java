package dev.wend.examples;

import dev.wend.model.Bounds;
import dev.wend.model.Itinerary;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Via;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.planners.Wend;
import java.util.List;

/** A cart calls at three places in the best order, one of them within a window, past a wet floor and a person. */
public final class WaypointAndSlowZone {
    private WaypointAndSlowZone() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Wend.plan(problem()).trajectory().visits().forEach(System.out::println);
    }

    static Problem problem() {
        MovingObstacle person = new MovingObstacle(
                "person",
                Shape.circle(0, 0, 0.3),
                List.of(new MovingObstacle.Keyframe(0, 6, 0, 0), new MovingObstacle.Keyframe(10, 6, 6, 0)),
                true);
        Zone wet = new Zone(Shape.circle(5, 5, 0.8), 0.4);
        World room = World.of(new Bounds(0, 0, 10, 6)).withZones(List.of(wet)).withMoving(List.of(person));
        Robot cart = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5).withAcceleration(1);
        List<Via> places = List.of(
                Via.at(3, 5),
                Via.at(8, 3).withDwell(2).withWindow(0, 9),
                Via.at(7, 5).withRadius(0.5));
        return Problem.of(room, cart, new Pose(1, 3, 0), new Pose(1, 5, Math.PI))
                .withItinerary(Itinerary.inAnyOrder(places));
    }
}
