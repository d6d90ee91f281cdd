package dev.wend.report.internal.svg;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Angles;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.TrajectorySampling;
import java.util.List;

/** Draws a trajectory: the area that the footprint sweeps, its outline now and then, and the origin's track. */
final class SweptFootprint {
    private SweptFootprint() {}

    static void drawArea(SvgCanvas canvas, Shape footprint, List<Sample> states, Legend legend) {
        canvas.add("<g fill='{}' opacity='.5'><title>swept footprint</title>", Palette.SWEPT);
        states.forEach(state -> canvas.add("<path d='{}'/>", canvas.shape(footprint, state.pose())));
        canvas.add("</g><g fill='none' stroke='{}' stroke-width='.7' opacity='.5'>", Palette.FORWARD);
        double reach = TrajectorySampling.reach(footprint);
        Pose last = states.get(0).pose();
        for (Sample state : states) {
            Pose pose = state.pose();
            if (pose.distanceTo(last) + reach * Math.abs(Angles.wrap(pose.heading() - last.heading()))
                    > Math.max(reach, 12 / canvas.scale())) {
                canvas.add("<path d='{}'/>", canvas.shape(footprint, pose));
                last = pose;
            }
        }
        canvas.add("</g>");
        legend.add("swept footprint", Palette.SWEPT, Legend.Swatch.AREA);
    }

    static void drawTrack(SvgCanvas canvas, List<Sample> states, Legend legend) {
        canvas.add("<g fill='none' stroke-width='2.2'><title>trajectory</title>");
        List<TrajectorySampling.Stretch> stretches = TrajectorySampling.stretches(states);
        stretches.forEach(stretch -> canvas.add(
                "<path stroke='{}' d='{}'/>",
                stretch.reverse() ? Palette.REVERSE : Palette.FORWARD,
                canvas.line(stretch.points())));
        canvas.add("</g>");
        legend.add("trajectory", Palette.FORWARD, Legend.Swatch.LINE);
        if (stretches.stream().anyMatch(TrajectorySampling.Stretch::reverse)) {
            legend.add("in reverse", Palette.REVERSE, Legend.Swatch.LINE);
        }
    }
}
