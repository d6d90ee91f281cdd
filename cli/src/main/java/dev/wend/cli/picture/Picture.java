package dev.wend.cli.picture;

import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.report.internal.svg.PlanSvg;

/** Draws a problem and its plan. */
public final class Picture {
    private Picture() {}

    /** Returns a self-contained SVG document with this name in its caption. */
    public static String svg(String name, Problem problem, Plan plan) {
        return PlanSvg.svg(name, problem, plan);
    }
}
