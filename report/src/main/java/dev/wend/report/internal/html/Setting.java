package dev.wend.report.internal.html;

import dev.wend.model.Shape;
import dev.wend.model.flight.Vector3;
import java.util.List;

/** What differs between the scene of a problem on the ground and that of one in the air. */
sealed interface Setting permits Ground, Air {
    /** Returns the planes to look at, the one from above first. */
    List<Plane> planes();

    Shape footprint();

    /** Returns a view that holds the robot at these places, and the whole world if that is asked for. */
    Page.View view(Plane plane, List<Vector3> places, boolean whole);

    /** Returns the opacity of obstacles. */
    double opacity();

    List<Mark> obstacles(Plane plane);

    List<Mark> start(Plane plane);

    List<Mark> goal(Plane plane);

    /** Spells a place for people. */
    String spell(Vector3 place);
}
