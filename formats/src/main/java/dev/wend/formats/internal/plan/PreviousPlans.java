package dev.wend.formats.internal.plan;

import dev.wend.formats.StoredPlan;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.Node;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;

/** Reads the plan that a new one is to go on from. */
public final class PreviousPlans {
    private PreviousPlans() {}

    /** Returns the options with the plan's trajectory. A loop passes on its last answer, which may have none. */
    public static PlanOptions addTo(PlanOptions options, Node plan, Drive drive, ReadContext reading) {
        StoredPlan stored = PlanReader.read(plan, drive);
        if (stored.status() != Plan.Status.SOLVED) {
            reading.warn(plan, "the previous plan has no trajectory, so it is not used");
            return options;
        }
        return plan.check(() -> options.withPrevious(new Trajectory(drive, stored.samples())));
    }
}
