package dev.wend.examples;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Bounds;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.planners.PlanningProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds a choice that no problem file can state: between 4 s and 6 s a cart must pass one of two counters, whichever suits it
 * better. That holds in the trajectory that comes back.
 */
public final class EitherCounter {
    static final List<Bounds> COUNTERS = List.of(new Bounds(3.7, 0, 4.3, 0.4), new Bounds(3.7, 2.6, 4.3, 3.2));
    static final Range WINDOW = new Range(4, 6);

    /** No position in this room differs from another by more. */
    private static final double BIG = 12;

    private EitherCounter() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Plan plan = plan(PlanOptions.defaults().withGap(0.05));
        plan.trajectory().samples().forEach(System.out::println);
    }

    static Plan plan(PlanOptions options) {
        ProgramOptions horizon =
                ProgramOptions.AUTOMATIC.withDt(1).withSteps(12).withModes(7).withHeadingRange(Range.symmetric(1.05));
        World room = World.of(new Bounds(0, 0, 10, 5)).withConfine(World.Confine.ORIGIN);
        Robot cart = Robot.unicycle(Shape.box(0.6, 0.4), 1.2, 1);
        Problem problem =
                Problem.of(room, cart, new Pose(1, 2, 0), new Pose(9, 2, 0)).withProgram(horizon);

        PlanningProgram planning = PlanningProgram.of(problem, options);
        Program.Builder builder = planning.program().toBuilder();
        visitCounter(planning, builder);
        return planning.solve(builder.build(), options);
    }

    /** At one of the states in the time window, the cart is at one of the counters. */
    private static void visitCounter(PlanningProgram planning, Program.Builder builder) {
        List<Variable> visits = new ArrayList<>();
        for (int k = 0; k <= planning.steps(); k++) {
            for (int i = 0; i < COUNTERS.size() && WINDOW.contains(k * planning.dt()); i++) {
                Bounds counter = COUNTERS.get(i);
                String name = i + "_" + k;
                Variable there = builder.binary("there_" + name);
                builder.atLeast("west_" + name, planning.x(k).plus(-BIG, there), counter.minX() - BIG);
                builder.atMost("east_" + name, planning.x(k).plus(BIG, there), counter.maxX() + BIG);
                builder.atLeast("south_" + name, planning.y(k).plus(-BIG, there), counter.minY() - BIG);
                builder.atMost("north_" + name, planning.y(k).plus(BIG, there), counter.maxY() + BIG);
                visits.add(there);
            }
        }
        builder.equal("one_visit", Linear.sum(visits), 1);
    }
}
