package dev.wend.cli;

import dev.wend.formats.internal.Words;
import dev.wend.model.Plan;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A plan in a few lines, for people. */
final class Summary {
    private Summary() {}

    static String of(Plan plan) {
        List<String> lines = new ArrayList<>();
        Plan.Report report = plan.report();
        String total = Numbers.text(report.seconds()) + " s";
        if (plan instanceof Plan.Solved solved) {
            lines.add("solved: " + of(solved.trajectory()) + ", source " + solved.source());
            lines.add("planner " + report.planner() + ": first trajectory after " + Numbers.text(solved.firstSeconds())
                    + " s, done after " + total);
        } else if (plan instanceof Plan.Unsolved unsolved) {
            lines.add(Words.of(plan.status()) + ": " + unsolved.reason());
            lines.add("planner " + report.planner() + ": done after " + total);
        }
        report.program().ifPresent(program -> {
            lines.add("program (" + program.solver() + "): " + Words.of(program.status())
                    + figure("objective", program.objective(), 6, "")
                    + figure("bound", program.bound(), 6, "")
                    + figure("gap", 100 * program.gap(), 3, "%"));
            lines.add("  status and bound hold for this model only: " + program.model());
        });
        report.notes().forEach(note -> lines.add("note: " + note));
        return String.join("\n", lines);
    }

    static String of(Trajectory trajectory) {
        return "duration " + Numbers.text(trajectory.duration()) + " s, length " + Numbers.text(trajectory.length())
                + " m";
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
