package dev.wend.report.internal.html;

import dev.wend.explore.Replan;
import dev.wend.model.ProgramReport;
import dev.wend.model.ProgramReport.Progress;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.report.internal.drawing.Palette;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Values over time.
 *
 * @param unit of the values, or empty text
 * @param limits drawn as dashed levels
 * @param followsRobot whether its time is the slider's, and not the time spent planning
 * @param note shown under it, or empty text
 */
record Plot(String title, String unit, List<Series> series, List<Double> limits, boolean followsRobot, String note) {
    /** The colour of a plan beside what became of it. */
    static final String PLANNED = "#8a94a3";

    /** An error's limit is drawn once the error reaches this share of it; before that it would flatten the plot. */
    private static final double NEAR_LIMIT = 0.25;

    /** How a series' points are drawn. */
    enum Style {
        LINE,
        /** Each value holds until the next, and the last until the plot ends. */
        STEPS,
        /** Separate events. */
        STEMS
    }

    /** Values at times in seconds, which do not decrease. */
    record Series(String name, String colour, Style style, List<Double> times, List<Double> values) {
        /** Returns the series of those items whose value is finite. */
        static <T> Series of(
                String name,
                String colour,
                Style style,
                List<T> items,
                ToDoubleFunction<T> time,
                ToDoubleFunction<T> value) {
            List<T> known = items.stream()
                    .filter(item -> Double.isFinite(value.applyAsDouble(item)))
                    .toList();
            return new Series(
                    name,
                    colour,
                    style,
                    known.stream().map(time::applyAsDouble).toList(),
                    known.stream().map(value::applyAsDouble).toList());
        }
    }

    Plot {
        series = series.stream().filter(one -> !one.times().isEmpty()).toList();
    }

    /** States whose controls make one line in each plot. */
    record Trace<T>(String name, String colour, List<T> states) {}

    /** Returns the speed, the turning control and whatever else the robot limits, against those limits. */
    static List<Plot> controls(Robot robot, List<Trace<Sample>> traces) {
        RobotModel model = RobotModel.of(robot.drive());
        RobotModel.Names names = model.names();
        String turn =
                Character.toUpperCase(names.turn().charAt(0)) + names.turn().substring(1);
        List<Plot> plots = new ArrayList<>();
        if (model.isHolonomic()) {
            ToDoubleFunction<Sample> speed = state -> Numbers.norm(state.speed(), state.sideways());
            plots.add(plot("Speed", "m/s", List.of(0.0, robot.speed().max()), traces, Sample::time, speed));
            plots.add(plot("Speed to the left", "m/s", ends(robot.speed()), traces, Sample::time, Sample::sideways));
        } else {
            plots.add(plot("Speed", "m/s", ends(robot.speed()), traces, Sample::time, Sample::speed));
        }
        plots.add(plot(turn, names.unit(), ends(robot.drive().turn()), traces, Sample::time, Sample::turn));
        model.towing()
                .map(towing -> ends(Range.symmetric(towing.maxAngle())))
                .ifPresent(limits -> plots.add(plot(
                        "Hitch angle",
                        "rad",
                        limits,
                        traces,
                        Sample::time,
                        state -> state.pose().hitch())));
        ToDoubleFunction<Sample> turnRate = state -> model.turnRate(state.speed(), state.turn());
        if (Double.isFinite(robot.lateralAcceleration())) {
            plots.add(plot(
                    "Lateral acceleration",
                    "m/s²",
                    ends(Range.symmetric(robot.lateralAcceleration())),
                    traces,
                    Sample::time,
                    state -> state.speed() * turnRate.applyAsDouble(state)));
        }
        robot.wheels()
                .ifPresent(wheels -> plots.add(plot(
                        "Faster wheel",
                        "m/s",
                        List.of(wheels.speed()),
                        traces,
                        Sample::time,
                        state -> Math.abs(state.speed())
                                + Math.abs(turnRate.applyAsDouble(state)) * wheels.track() / 2)));
        return plots;
    }

    /** Returns the speed, the thrust and the greater of roll and pitch against their limits. */
    static List<Plot> controls(Quadrotor robot, List<Trace<FlightSample>> traces) {
        Function<FlightSample, Vector3> force = state ->
                state.acceleration().plus(Quadrotor.GRAVITY, Geometry3d.UP).times(robot.mass());
        ToDoubleFunction<FlightSample> time = FlightSample::time;
        ToDoubleFunction<FlightSample> speed = state -> state.velocity().norm();
        ToDoubleFunction<FlightSample> thrust = state -> force.apply(state).norm();
        return List.of(
                plot("Speed", "m/s", List.of(robot.speed()), traces, time, speed),
                plot("Thrust", "N", ends(robot.thrust()), traces, time, thrust),
                plot("Tilt", "rad", List.of(robot.tilt()), traces, time, state -> tilt(force.apply(state))));
    }

    /** Returns the controls at both ends of every interval, so that a jump is drawn upright. */
    static List<Sample> corners(Trajectory trajectory) {
        List<Sample> samples = trajectory.samples();
        List<Sample> corners = new ArrayList<>();
        for (int i = 0; i + 1 < samples.size(); i++) {
            corners.add(samples.get(i));
            corners.add(trajectory.sample(Math.nextDown(samples.get(i + 1).time())));
        }
        return corners.isEmpty() ? samples : corners;
    }

    static Plot progress(ProgramReport program) {
        List<Progress> steps = program.progress().stream()
                .sorted(Comparator.comparingDouble(Progress::seconds))
                .toList();
        // A bound of 0, with which solving begins, would flatten all that follows.
        List<Progress> bounds = program.bound() > 0
                ? steps.stream().filter(step -> step.bound() > 0).toList()
                : steps;
        List<Series> series = List.of(
                Series.of("incumbent", Palette.PROGRAM, Style.STEPS, steps, Progress::seconds, Progress::objective),
                Series.of("bound", Palette.FORWARD, Style.STEPS, bounds, Progress::seconds, Progress::bound));
        return new Plot("The program's incumbent and bound", "", series, List.of(), false, "");
    }

    /** Returns a tracking error, with the limit at which the robot is stopped. */
    static <T> Plot error(
            String title,
            String unit,
            double limit,
            List<T> steps,
            ToDoubleFunction<T> time,
            ToDoubleFunction<T> error) {
        Series series = Series.of("", Palette.REVERSE, Style.LINE, steps, time, error);
        boolean near = series.values().stream().anyMatch(value -> value >= NEAR_LIMIT * limit);
        String note = near || !Double.isFinite(limit)
                ? ""
                : "The limit is " + Numbers.text(limit) + " " + unit + ", far above.";
        return new Plot(title, unit, List.of(series), near ? List.of(limit) : List.of(), true, note);
    }

    static Plot replans(List<Replan> replans) {
        Series series =
                Series.of("", Palette.PROGRAM, Style.STEMS, replans, Replan::time, replan -> 1000 * replan.seconds());
        return new Plot("Time to replan", "ms", List.of(series), List.of(), true, "");
    }

    private static <T> Plot plot(
            String title,
            String unit,
            List<Double> limits,
            List<Trace<T>> traces,
            ToDoubleFunction<T> time,
            ToDoubleFunction<T> value) {
        List<Series> series = traces.stream()
                .map(trace -> Series.of(trace.name(), trace.colour(), Style.LINE, trace.states(), time, value))
                .toList();
        return new Plot(title, unit, series, limits, true, "");
    }

    private static List<Double> ends(Range range) {
        return List.of(range.min(), range.max());
    }

    private static double tilt(Vector3 force) {
        return Math.atan2(Math.max(Math.abs(force.x()), Math.abs(force.y())), force.z());
    }
}
