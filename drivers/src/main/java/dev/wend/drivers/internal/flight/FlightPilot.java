package dev.wend.drivers.internal.flight;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.internal.Halt;
import dev.wend.drivers.internal.SafetyLoop;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Waits for a position, has the vehicle hover at the start, streams the plan, lets it settle and judges where it ends. */
public final class FlightPilot implements SafetyLoop.Pilot {
    /** How long the first position may take, in seconds. */
    private static final double FIRST_POSITION = 5;

    /** How long a person has to arm the vehicle and hand it over, in seconds. */
    private static final double HANDOVER = 60;

    /** How long the vehicle must hover at the start under our setpoints, and at the goal, in seconds. */
    private static final double HOVER = 1;

    /** How long it may take to get to the goal after the plan's end, in seconds. */
    private static final double SETTLING = 4;

    /** How late the vehicle may be without that counting as error, in seconds. */
    private static final double LATENESS = 0.3;

    private static final int LOOKS = 30;

    private final FlightDriver driver;
    private final FlightReference reference;
    private final DriveOptions options;
    private final Consumer<FlightRun.Step> listener;
    private final List<FlightRun.Step> steps = new ArrayList<>();
    private double opened = Double.NaN;

    /** The link's time of the plan's start, once the vehicle obeys. */
    private double origin = Double.NaN;

    private volatile boolean commanded;

    public FlightPilot(
            FlightDriver driver, FlightReference reference, DriveOptions options, Consumer<FlightRun.Step> listener) {
        this.driver = driver;
        this.reference = reference;
        this.options = options;
        this.listener = listener;
    }

    public List<FlightRun.Step> steps() {
        return steps;
    }

    @Override
    public boolean hasCommanded() {
        return commanded;
    }

    @Override
    public double tick() throws Halt, IOException {
        FlightDriver.Fix fix = driver.read().orElse(null);
        double now = driver.now();
        opened = Double.isNaN(opened) ? now : opened;
        if (fix == null || now - fix.time() > options.poseTimeout()) {
            if (commanded) {
                throw new Halt(
                        Run.Cause.STALE_POSE, "no fresh position for " + Numbers.text(options.poseTimeout()) + " s");
            }
            if (now - opened > FIRST_POSITION) {
                throw new Halt(Run.Cause.STALE_POSE, "no position came within " + Numbers.text(FIRST_POSITION) + " s");
            }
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
        FlightRun.Step step = new FlightRun.Step(
                time,
                reference.at(truth.isPresent() ? time : taken).position(),
                truth.orElse(fix.position()),
                setpoint);
        steps.add(step);
        String when = " at t = " + Numbers.text(time) + " s";
        if (fix.contact()) {
            throw new Halt(Run.Cause.COLLISION, "collided" + when + ", " + step.position());
        }
        Optional<String> refusal = driver.refusal();
        if (refusal.isPresent()) {
            throw new Halt(Run.Cause.CANCELLED, "control was taken away" + when + ": " + refusal.get());
        }
        if (IntStream.rangeClosed(0, LOOKS)
                .mapToObj(i -> reference.at(taken - LATENESS * i / LOOKS).position())
                .allMatch(due ->
                        due.distanceTo(fix.position()) > options.maxError().position())) {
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
                reference.commit(Double.POSITIVE_INFINITY);
                throw new Halt(
                        there ? Run.Cause.ARRIVED : Run.Cause.MISSED_GOAL,
                        "the plan ended with the vehicle " + Numbers.text(miss) + " m from the goal");
            }
        }
    }
}
