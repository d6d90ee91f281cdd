package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.planners.internal.MethodPlanner;

/** Runs the default planner for its fixed amount of work, however long the machine takes over it. */
final class Plans {
    static final Robot CART = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
    static final Bounds ROOM = new Bounds(0, 0, 8, 8);
    static final PlanOptions COLD = PlanOptions.defaults().withWarmStart("none");

    private Plans() {}

    static Planner planner() {
        return new MethodPlanner(new Pipeline(), Double.POSITIVE_INFINITY);
    }

    static Plan plan(Problem problem, PlanOptions options) {
        Plan plan = planner().plan(problem, options);
        if (plan instanceof Plan.Solved) {
            assertThat(Verifier.verify(problem, plan.trajectory())).isEqualTo(new Verdict.Valid());
        }
        return plan;
    }

    static Trajectory solve(Problem problem) {
        return plan(problem, PlanOptions.defaults()).trajectory();
    }

    /** A wall across the room through its middle, turned by an angle, with a door in it. */
    static World door(double width, double angle) {
        double offset = 5 + width / 2;
        return World.of(
                ROOM,
                Shape.box(new Point(4 - offset * Math.sin(angle), 4 + offset * Math.cos(angle)), 0.15, 10, angle),
                Shape.box(new Point(4 + offset * Math.sin(angle), 4 - offset * Math.cos(angle)), 0.15, 10, angle));
    }

    static int gearChanges(Trajectory trajectory) {
        int changes = 0;
        double last = 0;
        for (Sample sample : trajectory.samples()) {
            if (Math.abs(sample.speed()) > 1e-3) {
                changes += sample.speed() * last < 0 ? 1 : 0;
                last = sample.speed();
            }
        }
        return changes;
    }
}
