package dev.wend.cli;

import dev.wend.model.Plan;
import dev.wend.model.PlanListener;
import dev.wend.model.flight.FlightPlan;

/** One line on a terminal that says what is going on, and is wiped at the end. Elsewhere it writes nothing. */
final class ProgressLine implements PlanListener, AutoCloseable {
    /** One less than the usual terminal has: a line that wraps could not be wiped. */
    private static final int WIDTH = 79;

    private final Context context;
    private String best = "";
    private String stage = "";
    private int shown;

    ProgressLine(Context context) {
        this.context = context;
    }

    @Override
    public synchronized void improved(Plan.Solved plan) {
        if (context.terminal()) {
            best = "best "
                    + PlanSummary.of(
                            plan.trajectory().duration(), plan.trajectory().length());
            showBoth();
        }
    }

    synchronized void flown(FlightPlan.Solved plan) {
        if (context.terminal()) {
            best = "best "
                    + PlanSummary.of(
                            plan.trajectory().duration(), plan.trajectory().length());
            showBoth();
        }
    }

    @Override
    public synchronized void stage(String description) {
        stage = description;
        showBoth();
    }

    /** Writes a message that stays, terminal or not. */
    synchronized void say(String message) {
        show("");
        context.say(message);
    }

    @Override
    public synchronized void close() {
        show("");
    }

    private void showBoth() {
        show(best + (best.isEmpty() || stage.isEmpty() ? "" : "; ") + stage);
    }

    private void show(String text) {
        if (context.terminal()) {
            String line = text.substring(0, Math.min(text.length(), WIDTH)).replaceAll("\\p{Cc}", "?");
            context.err().print("\r" + " ".repeat(shown) + "\r" + line);
            context.err().flush();
            shown = line.length();
        }
    }
}
