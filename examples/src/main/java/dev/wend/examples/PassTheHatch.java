package dev.wend.examples;

import dev.wend.model.PlanOptions;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Placement;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.planners.RigidBox;
import java.util.List;
import java.util.Optional;

/** Moves a table top through a slot that is too narrow for it to pass lying flat, with the roadmap in six degrees of freedom. */
public final class PassTheHatch {
    static final RigidBox TABLE_TOP = new RigidBox(new Vector3(1.6, 1.0, 0.1));

    /** A wall across the room, with a slot that is 0.8 m wide and 2 m high. */
    static final Airspace ROOM = Airspace.of(
            new Solid.Box(Vector3.ZERO, new Vector3(6, 4, 3)),
            List.of(
                    new Solid.Box(new Vector3(2.9, 0, 0), new Vector3(3.1, 1.6, 3)),
                    new Solid.Box(new Vector3(2.9, 2.4, 0), new Vector3(3.1, 4, 3)),
                    new Solid.Box(new Vector3(2.9, 1.6, 0), new Vector3(3.1, 2.4, 0.5)),
                    new Solid.Box(new Vector3(2.9, 1.6, 2.5), new Vector3(3.1, 2.4, 3))));

    private PassTheHatch() {}

    static Optional<List<Placement>> path(PlanOptions options) {
        Placement start = new Placement(new Vector3(1.2, 1, 0.8), 0, 0, 0);
        Placement goal = new Placement(new Vector3(4.8, 3, 0.8), 0, 0, 0);
        return TABLE_TOP.path(ROOM, start, goal, options);
    }

    public static void main(String[] args) {
        path(PlanOptions.defaults())
                .ifPresentOrElse(
                        path -> path.forEach(System.out::println), () -> System.out.println("no path was found"));
    }
}
