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
 * Adds to a planning program: a cart must pass a counter between 4 s and 6 s, and cross a wet strip at a crawl. Both
 * hold in the trajectory that comes back.
 */
public final class WaypointAndSlowZone {
    static final Bounds COUNTER = new Bounds(3.7, 2.6, 4.3, 3.2);
    static final Range WINDOW = new Range(4, 6);
    static final Range WET_STRIP = new Range(6, 7);
    static final double CRAWL = 0.4;

    /** No position or speed in this room differs from another by more. */
    private static final double BIG = 12;

    private WaypointAndSlowZone() {}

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
        crawlOverStrip(planning, builder);
        return planning.solve(builder.build(), options);
    }

    /** At one of the states in the time window, the cart is at the counter. */
    private static void visitCounter(PlanningProgram planning, Program.Builder builder) {
        List<Variable> visits = new ArrayList<>();
        for (int k = 0; k <= planning.steps(); k++) {
            if (WINDOW.contains(k * planning.dt())) {
                Variable there = builder.binary("there_" + k);
                builder.atLeast("west_" + k, planning.x(k).plus(-BIG, there), COUNTER.minX() - BIG);
                builder.atMost("east_" + k, planning.x(k).plus(BIG, there), COUNTER.maxX() + BIG);
                builder.atLeast("south_" + k, planning.y(k).plus(-BIG, there), COUNTER.minY() - BIG);
                builder.atMost("north_" + k, planning.y(k).plus(BIG, there), COUNTER.maxY() + BIG);
                visits.add(there);
            }
        }
        builder.equal("one_visit", Linear.sum(visits), 1);
    }

    /** Each step goes forwards, and ends before the strip, begins after it, or is slow. */
    private static void crawlOverStrip(PlanningProgram planning, Program.Builder builder) {
        for (int k = 0; k < planning.steps(); k++) {
            Variable before = builder.binary("before_" + k);
            Variable after = builder.binary("after_" + k);
            builder.atMost("ends_before_" + k, planning.x(k + 1).plus(BIG, before), WET_STRIP.min() + BIG);
            builder.atLeast("begins_after_" + k, planning.x(k).plus(-BIG, after), WET_STRIP.max() - BIG);
            builder.atLeast("forwards_" + k, planning.speed(k), 0);
            builder.atMost("crawl_" + k, planning.speed(k).plus(-1, before).plus(-1, after), CRAWL);
        }
    }
}
