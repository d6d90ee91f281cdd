package dev.wend.report.internal.html;

import dev.wend.drivers.Command;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.html.Page.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A run on the ground or in the air, in the one form that its report needs. */
public final class RunLog {
    final ProblemScene problemScene;
    final Run ending;
    final List<TimedPose> motion = new ArrayList<>();
    final List<TimedPose> reference = new ArrayList<>();
    final List<TimedPose> planned;
    final List<Plot> plots = new ArrayList<>();
    final List<Fact> errors = new ArrayList<>();

    private RunLog(ProblemScene problemScene, Run ending, Stream<TimedPose> planned) {
        this.problemScene = problemScene;
        this.ending = ending;
        this.planned = planned.toList();
    }

    /**
     * Returns the log of a run on the ground.
     *
     * @param plan the samples that were to be driven, which need not be valid; none while exploring
     * @param maxError at which the robot is stopped
     */
    public static RunLog of(Problem problem, List<Sample> plan, Run run, Tolerance maxError) {
        GroundScene ground = new GroundScene(problem);
        List<Run.Step> steps = run.steps();
        Optional<Trajectory> valid =
                isValid(plan, run) ? Optional.of(new Trajectory(problem.robot().drive(), plan)) : Optional.empty();
        List<Sample> planned = valid.map(ground::states).orElse(plan);
        RunLog log = new RunLog(ground, run, planned.stream().map(TimedPose::of));
        steps.forEach(step -> log.motion.add(TimedPose.of(step.time(), step.pose())));
        steps.forEach(step -> log.reference.add(TimedPose.of(step.time(), step.reference())));
        if (!steps.isEmpty()) {
            List<Sample> commands = steps.stream().map(RunLog::commanded).toList();
            log.plots.add(Plot.error(
                    "Position error", "m", maxError.position(), steps, Run.Step::time, Run.Step::positionError));
            log.plots.add(Plot.error(
                    "Heading error", "rad", maxError.heading(), steps, Run.Step::time, Run.Step::headingError));
            log.plots.addAll(Plot.controls(problem.robot(), traces(valid.map(Plot::corners), commands)));
            log.errors.add(error("largest error", run.maxPositionError(), " m"));
            log.errors.add(error("largest heading error", run.maxHeadingError(), " rad"));
        }
        return log;
    }

    /** Returns the log of a flight. */
    public static RunLog of(FlightProblem problem, List<FlightSample> plan, FlightRun run, Tolerance maxError) {
        List<FlightRun.Step> steps = run.steps();
        Run ending = new Run(run.cause(), run.reason(), run.stopSent(), List.of());
        Optional<List<FlightSample>> valid =
                isValid(plan, ending) ? Optional.of(TimedPose.states(new FlightTrajectory(plan))) : Optional.empty();
        List<FlightSample> planned = valid.orElse(plan);
        RunLog log =
                new RunLog(new FlightScene(problem), ending, planned.stream().map(TimedPose::of));
        steps.forEach(step -> log.motion.add(new TimedPose(step.time(), step.position())));
        steps.forEach(step -> log.reference.add(new TimedPose(step.time(), step.reference())));
        if (!steps.isEmpty()) {
            List<FlightSample> setpoints = steps.stream().map(RunLog::commanded).toList();
            log.plots.add(Plot.error(
                    "Position error",
                    "m",
                    maxError.position(),
                    steps,
                    FlightRun.Step::time,
                    FlightRun.Step::positionError));
            log.plots.addAll(Plot.controls(problem.robot(), traces(valid, setpoints)));
            log.errors.add(error("largest error", run.maxPositionError(), " m"));
        }
        return log;
    }

    private static Sample commanded(Run.Step step) {
        Command command = step.command();
        return new Sample(
                step.time(), step.pose(), command.meanSpeed(), command.meanTurn(), 0, 0, command.meanSideways(), 0);
    }

    private static FlightSample commanded(FlightRun.Step step) {
        FlightSample setpoint = step.setpoint();
        return new FlightSample(
                step.time(), step.position(), setpoint.velocity(), setpoint.acceleration(), Vector3.ZERO);
    }

    /** Leaves out the digits that are only a simulator's rounding. */
    private static Fact error(String name, double value, String unit) {
        return Fact.of(name, Math.rint(value * 1e6) / 1e6, unit);
    }

    private static boolean isValid(List<?> plan, Run run) {
        return !plan.isEmpty() && run.cause() != Run.Cause.INVALID_PLAN;
    }

    private static <T> List<Plot.Trace<T>> traces(Optional<List<T>> planned, List<T> commanded) {
        return List.of(
                new Plot.Trace<>("planned", Plot.PLANNED, planned.orElse(List.of())),
                new Plot.Trace<>("commanded", Palette.FORWARD, commanded));
    }
}
