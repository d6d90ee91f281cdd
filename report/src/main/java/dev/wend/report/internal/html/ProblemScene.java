package dev.wend.report.internal.html;

import dev.wend.model.MovingObstacle;
import dev.wend.model.Shape;
import dev.wend.model.Trailer;
import dev.wend.model.Via;
import dev.wend.model.Zone;
import dev.wend.model.flight.Vector3;
import java.util.List;
import java.util.Optional;

/** What differs between the scene of a problem on the ground and that of one in the air. */
sealed interface ProblemScene permits GroundScene, FlightScene {
    /** Returns the projections to show, the one from above first. */
    List<Projection> projections();

    Shape footprint();

    /** Returns a view that holds the robot at these places, and the whole world if that is asked for. */
    Page.View view(Projection projection, List<Vector3> places, boolean whole);

    /** Returns the opacity of obstacles. */
    double opacity();

    List<Mark> obstacles(Projection projection);

    List<Mark> start(Projection projection);

    List<Mark> goal(Projection projection);

    /** Spells a place for people. */
    String spell(Vector3 place);

    /** Returns the speed zones. */
    default List<Zone> zones() {
        return List.of();
    }

    default List<MovingObstacle> moving() {
        return List.of();
    }

    default List<Via> vias() {
        return List.of();
    }

    default Optional<Trailer> trailer() {
        return Optional.empty();
    }
}
