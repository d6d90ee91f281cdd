package dev.wend.drivers.internal.execution;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.internal.tracking.FlightReference;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** Waits for a position, has the vehicle hover at the start, streams the plan, lets it settle and judges where it ends. */
public final class FlightPilot extends Pilot<FlightDriver, FlightReference, FlightRun.Step> {
    /** How long a person has to arm the vehicle and hand it over, in seconds. */
    private static final double HANDOVER = 60;

    /** How long the vehicle must hover at the start under our setpoints, and at the goal, in seconds. */
    private static final double HOVER = 1;

    /** How long it may take to get to the goal after the plan's end, in seconds. */
    private static final double SETTLING = 4;

    private final Consumer<FlightRun.Step> listener;

    public FlightPilot(
            FlightDriver driver, FlightReference reference, DriveOptions options, Consumer<FlightRun.Step> listener) {
        super(driver, reference, options);
        this.listener = listener;
    }

    @Override
    double tick() throws Halt, IOException {
        FlightDriver.Fix fix = driver.read().orElse(null);
        double now = driver.now();
        opened = Double.isNaN(opened) ? now : opened;
        if (fix == null || now - fix.time() > options.poseTimeout()) {
            awaitFix(now, "position", "", "");
        } else if (Double.isNaN(origin) || now < origin) {
            hover(now, fix);
        } else {
            fly(now - origin, fix);
        }
        return now + driver.period();
    }

    private void hover(double now, FlightDriver.Fix fix) throws Halt, IOException {
        Vector3 start = reference.at(0).position();
        double off = fix.position().distanceTo(start);
        if (off > options.startTolerance().position()) {
            throw new Halt(
                    Run.Cause.NOT_AT_START,
                    "the vehicle is at " + fix.position() + ", " + Numbers.text(off)
                            + " m from the plan's start; move it, or plan from there");
        }
        Optional<String> refusal = driver.refusal();
        if (refusal.isPresent() && now - opened > HANDOVER) {
            throw new Halt(Run.Cause.NOT_AT_START, "after " + Numbers.text(HANDOVER) + " s " + refusal.get());
        }
        origin = refusal.isPresent() ? Double.NaN : Double.isNaN(origin) ? now + HOVER : origin;
        commanded = true;
        boolean soon = now + driver.period() > origin;
        driver.send(soon ? reference.setpoint(now - origin, driver.period()) : FlightSample.atRest(0, start));
    }

    private void fly(double time, FlightDriver.Fix fix) throws Halt, IOException {
        FlightSample setpoint = reference.setpoint(time, driver.period());
        Optional<Vector3> truth = driver.truth();
        double taken = Math.min(time, fix.time() - origin);
        Vector3 planned = reference.at(truth.isPresent() ? time : taken).position();
        FlightRun.Step step = new FlightRun.Step(time, planned, truth.orElse(fix.position()), setpoint);
        steps.add(step);
        String when = at(time);
        if (fix.contact()) {
            throw new Halt(Run.Cause.COLLISION, "collided" + when + ", " + step.position());
        }
        Optional<String> refusal = driver.refusal();
        if (refusal.isPresent()) {
            throw new Halt(Run.Cause.CANCELLED, "control was taken away" + when + ": " + refusal.get());
        }
        double allowed = options.maxError().position();
        if (hasStrayed(taken, then -> reference.at(then).position().distanceTo(fix.position()) > allowed)) {
            throw new Halt(
                    Run.Cause.TRACKING_ERROR,
                    "the vehicle is " + Numbers.text(step.positionError()) + " m off the plan" + when);
        }
        judge(time, step.position());
        driver.send(setpoint);
        listener.accept(step);
    }

    private void judge(double time, Vector3 position) throws Halt {
        synchronized (reference) {
            FlightProblem problem = reference.problem();
            double miss = position.distanceTo(problem.goal());
            boolean there = miss <= problem.tolerance() + options.arrivalSlack().position();
            if (time > reference.end() + (there ? HOVER : SETTLING)) {
                reference.close();
                throw new Halt(
                        there ? Run.Cause.ARRIVED : Run.Cause.MISSED_GOAL,
                        "the plan ended with the vehicle " + Numbers.text(miss) + " m from the goal");
            }
        }
    }
}
