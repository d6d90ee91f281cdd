package dev.wend.cli.internal.report;

import dev.wend.cli.picture.FlightPicture;
import dev.wend.cli.picture.Picture;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;

/** Makes the pages of {@code --html}. */
public final class Reports {
    private Reports() {}

    public static String of(String title, Problem problem, Plan plan) {
        return page(Picture.svg(title, problem, plan));
    }

    public static String of(String title, FlightProblem problem, FlightPlan plan) {
        return page(FlightPicture.svg(title, problem, plan));
    }

    private static String page(String svg) {
        return "<!doctype html>\n<meta charset='utf-8'>\n<title>Wend</title>\n" + svg;
    }
}
