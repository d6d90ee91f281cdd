package dev.wend.cli;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Plan;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.PlanDigest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A plan in a few lines, for people. */
final class PlanSummary {
    private PlanSummary() {}

    static String of(PlanDigest plan) {
        List<String> lines = new ArrayList<>();
        Plan.Report report = plan.report();
        String total = Numbers.text(report.seconds()) + " s";
        PlanDigest.Found found = plan.found().orElse(null);
        if (found != null) {
            String figures = of(found.duration(), found.length()) + ", source " + found.source();
            lines.add("solved: " + plan.guarantee().map(proved -> proved + "\n").orElse("") + figures);
            lines.add("planner " + report.planner() + ": first trajectory after " + Numbers.text(found.firstSeconds())
                    + " s, done after " + total);
        } else {
            lines.add(Wording.of(plan.status()) + ": " + plan.reason());
            lines.add("planner " + report.planner() + ": done after " + total);
        }
        report.program().ifPresent(program -> {
            lines.add("discrete program (" + program.solver() + "): " + Wording.of(program.status())
                    + figure("objective", program.objective(), 6, "")
                    + figure("bound", program.bound(), 6, "")
                    + figure("program gap", 100 * program.gap(), 3, "%"));
            lines.add("  these hold for this model only, and not for the trajectory: " + program.model());
        });
        report.notes().forEach(note -> lines.add("note: " + note));
        return String.join("\n", lines);
    }

    static String of(double duration, double length) {
        return "duration " + Numbers.text(duration) + " s, length " + Numbers.text(length) + " m";
    }

    private static String figure(String name, double value, int digits, String unit) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(Math.abs(value) < 1e-9 ? 0 : value).round(new MathContext(digits));
        return ", " + name + " " + rounded.stripTrailingZeros().toPlainString() + unit;
    }
}
