package dev.wend.cli.picture;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Angles;
import dev.wend.model.internal.Motion;
import dev.wend.model.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws a trajectory: the area that the footprint sweeps, its outline now and then, and the origin's track. */
final class SweptFootprint {
    private static final String AREA = "#8fb8ee";
    private static final String FORWARD = "#1456b8";
    private static final String REVERSE = "#c2185b";
    private static final int MOST_STEPS = 4000;

    private SweptFootprint() {}

    /** Returns how far the footprint reaches from the origin, in metres. */
    static double reach(Shape footprint) {
        if (footprint instanceof Shape.Circle circle) {
            return Numbers.norm(circle.center().x(), circle.center().y()) + circle.radius();
        }
        return ((Shape.Polygon) footprint)
                .shell().stream()
                        .mapToDouble(at -> Numbers.norm(at.x(), at.y()))
                        .max()
                        .orElseThrow();
    }

    /** Returns states along the trajectory, between which no point of the robot moves much more than {@code step} metres. */
    static List<Sample> states(Trajectory trajectory, double reach, double step) {
        List<Sample> samples = trajectory.samples();
        double[] travel = new double[samples.size() - 1];
        Arrays.setAll(travel, i -> {
            Motion motion = Motion.between(
                    trajectory.drive(), samples.get(i), samples.get(i + 1).time());
            return motion.fastestPace() + reach * motion.fastestTurn();
        });
        double spacing = Math.max(step, Arrays.stream(travel).sum() / MOST_STEPS);
        List<Sample> states = new ArrayList<>();
        for (int i = 0; i < travel.length; i++) {
            double from = samples.get(i).time();
            int parts = (int) Math.ceil(travel[i] / spacing);
            for (int part = 0; part < parts; part++) {
                states.add(trajectory.sample(from + (samples.get(i + 1).time() - from) * part / parts));
            }
        }
        states.add(trajectory.end());
        return states;
    }

    static void drawArea(Canvas canvas, Shape footprint, List<Sample> states, Legend legend) {
        canvas.add("<g fill='{}' opacity='.5'><title>swept footprint</title>", AREA);
        states.forEach(state -> canvas.add("<path d='{}'/>", canvas.shape(footprint, state.pose())));
        canvas.add("</g><g fill='none' stroke='{}' stroke-width='.7' opacity='.5'>", FORWARD);
        double reach = reach(footprint);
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
        legend.add("swept footprint", AREA, Legend.Swatch.AREA);
    }

    static void drawTrack(Canvas canvas, List<Sample> states, Legend legend) {
        canvas.add("<g fill='none' stroke-width='2.2'><title>trajectory</title>");
        boolean reverses = false;
        int from = 0;
        for (int i = 1; i < states.size(); i++) {
            boolean back = isReversing(states, from);
            if (i == states.size() - 1 || isReversing(states, i) != back) {
                List<Point> stretch = states.subList(from, i + 1).stream()
                        .map(state -> state.pose().position())
                        .toList();
                canvas.add("<path stroke='{}' d='{}'/>", back ? REVERSE : FORWARD, canvas.line(stretch));
                reverses |= back;
                from = i;
            }
        }
        canvas.add("</g>");
        legend.add("trajectory", FORWARD, Legend.Swatch.LINE);
        if (reverses) {
            legend.add("in reverse", REVERSE, Legend.Swatch.LINE);
        }
    }

    private static boolean isReversing(List<Sample> states, int i) {
        Sample state = states.get(i);
        return state.speed() + state.acceleration() * (states.get(i + 1).time() - state.time()) / 2 < -1e-9;
    }
}
