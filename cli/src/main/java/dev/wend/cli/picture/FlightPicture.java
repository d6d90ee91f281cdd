package dev.wend.cli.picture;

import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.report.internal.svg.FlightSvg;

/** Draws a flight from above and from the side. */
public final class FlightPicture {
    private FlightPicture() {}

    /** Returns a self-contained SVG document with this title in its caption. */
    public static String svg(String title, FlightProblem problem, FlightPlan plan) {
        return FlightSvg.svg(title, problem, plan);
    }
}
