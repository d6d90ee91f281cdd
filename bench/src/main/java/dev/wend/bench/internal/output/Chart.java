package dev.wend.bench.internal.output;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.output.Statistics.StepFunction;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws curves as SVG. A setup has the same colour and dashes in every chart. */
final class Chart {
    /** Okabe and Ito's colours, which the colour-blind can tell apart, without their yellow. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555");

    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");
    private static final int LEFT = 62;
    private static final int TOP = 12;
    private static final int WIDTH = 470;
    private static final int HEIGHT = 250;

    private final List<Setup> setups;
    private final ChartAxis across;
    private final ChartAxis up;

    Chart(List<Setup> setups, ChartAxis across, ChartAxis up) {
        this.setups = setups;
        this.across = across;
        this.up = up;
    }

    /** @param fromZero whether a curve is 0 before its first point, rather than unknown */
    String draw(String title, Map<Setup, StepFunction> curves, boolean fromZero) {
        StringBuilder svg = new StringBuilder(format(
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
                LEFT + WIDTH + 22, TOP + HEIGHT + 44, SummaryPage.text(title)));
        for (double tick : across.ticks()) {
            svg.append(format(
                    "<path class=\"grid\" d=\"M%d %dv%d\"/><text x=\"%1$d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                    x(tick), TOP, HEIGHT, TOP + HEIGHT + 18, across.label().apply(tick)));
        }
        for (double tick : up.ticks()) {
            svg.append(format(
                    "<path class=\"grid\" d=\"M%d %dh%d\"/><text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>\n",
                    LEFT, y(tick), WIDTH, LEFT - 7, y(tick) + 4, up.label().apply(tick)));
        }
        svg.append(format(
                "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                LEFT + WIDTH / 2, TOP + HEIGHT + 38, across.title()));
        svg.append(format(
                "<text transform=\"translate(13 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>\n",
                TOP + HEIGHT / 2, up.title()));
        curves.forEach((setup, curve) -> svg.append(format(
                "<path class=\"curve\" %s d=\"%s\"><title>%s</title></path>\n",
                stroke(setups, setup), path(curve, fromZero), SummaryPage.text(setup.nameAmong(setups)))));
        return svg.append("</svg>\n").toString();
    }

    /** Returns a short piece of a setup's line, for a legend. */
    static String swatch(List<Setup> setups, Setup setup) {
        return "<svg class=\"swatch\" viewBox=\"0 0 30 8\"><path class=\"curve\" " + stroke(setups, setup)
                + " d=\"M0 4h30\"/></svg>";
    }

    /** Draws only the last step in each column of pixels, which keeps the page small for any number of runs. */
    private String path(StepFunction curve, boolean fromZero) {
        StringBuilder path = new StringBuilder(fromZero ? "M" + LEFT + " " + y(0) : "");
        List<StepFunction.Step> steps = curve.steps();
        for (int i = 0; i < steps.size(); i++) {
            int x = x(steps.get(i).x());
            if (i + 1 == steps.size() || x(steps.get(i + 1).x()) > x) {
                path.append(path.isEmpty() ? "M" + x + " " : "H" + x + "V")
                        .append(y(steps.get(i).y()));
            }
        }
        return path.isEmpty() ? "" : path.append('H').append(LEFT + WIDTH).toString();
    }

    private static String stroke(List<Setup> setups, Setup setup) {
        int index = setups.indexOf(setup);
        return "stroke=\"" + COLOURS.get(index % COLOURS.size()) + "\" stroke-dasharray=\""
                + DASHES.get(index % DASHES.size()) + "\"";
    }

    private int x(double value) {
        return LEFT + (int) Math.round(WIDTH * across.place(value));
    }

    private int y(double value) {
        return TOP + (int) Math.round(HEIGHT * (1 - up.place(value)));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String form, Object... values) {
        return String.format(Locale.ROOT, form, values);
    }

    /** A range of values with its ticks. */
    record ChartAxis(
            String title,
            double low,
            double high,
            boolean logarithmic,
            List<Double> ticks,
            DoubleFunction<String> label) {
        /** Returns an axis from 0 to 100%. */
        static ChartAxis share(String title) {
            return new ChartAxis(
                    title, 0, 1, false, List.of(0.0, 0.25, 0.5, 0.75, 1.0), value -> Math.round(100 * value) + "%");
        }

        /** Returns a logarithmic axis that holds both values, and leaves room after the higher. */
        static ChartAxis logarithmic(String title, double least, double most) {
            double from = Math.max(least, 1e-6);
            double to = Math.max(1.01 * most, 2 * from);
            double decades = Math.log10(to / from);
            double[] marks = decades > 3
                    ? new double[] {1}
                    : decades > 0.7 ? new double[] {1, 2, 5} : new double[] {1, 1.5, 2, 3, 5, 7};
            List<Double> ticks = new ArrayList<>();
            for (double power = Math.floor(Math.log10(from));
                    ticks.isEmpty() || ticks.get(ticks.size() - 1) < to;
                    power++) {
                for (double mark : marks) {
                    double tick = mark * Math.pow(10, power);
                    if (tick <= from) {
                        ticks.clear();
                    }
                    if (ticks.isEmpty() || ticks.get(ticks.size() - 1) < to) {
                        ticks.add(tick);
                    }
                }
            }
            return new ChartAxis(title, ticks.get(0), ticks.get(ticks.size() - 1), true, ticks, Numbers::text);
        }

        /** Returns a linear axis from 1 up to the value or beyond. */
        static ChartAxis ratio(String title, double most) {
            double least = Math.max(most - 1, 0.02) / 5;
            double power = Math.pow(10, Math.floor(Math.log10(least)));
            double step = DoubleStream.of(1, 2, 5)
                    .map(mark -> mark * power)
                    .filter(size -> size >= least)
                    .findFirst()
                    .orElse(10 * power);
            List<Double> ticks = IntStream.rangeClosed(0, (int) Math.ceil(5 * least / step))
                    .mapToObj(i -> 1 + i * step)
                    .toList();
            return new ChartAxis(title, 1, ticks.get(ticks.size() - 1), false, ticks, Numbers::text);
        }

        /** Returns where a value lies, from 0 to 1. */
        double place(double value) {
            return Numbers.clamp(
                    logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low), 0, 1);
        }
    }
}
