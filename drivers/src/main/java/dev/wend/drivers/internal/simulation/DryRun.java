package dev.wend.drivers.internal.simulation;

import dev.wend.drivers.Command;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Fix;
import dev.wend.drivers.Link;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.internal.tracking.CommandLimits;
import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.World;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Shows each command {@code C} that a driver would send, at the driver's own rate, to a vehicle that is exact. */
public abstract class DryRun<C> implements Link {
    private final Link shown;
    private final Function<C, String> describe;
    private final Consumer<String> lines;

    private DryRun(Link shown, Function<C, String> describe, Consumer<String> lines) {
        this.shown = shown;
        this.describe = describe;
        this.lines = lines;
    }

    final void print(C command) {
        lines.accept(String.format(Locale.ROOT, "%.3f %s", now(), describe.apply(command)));
    }

    @Override
    public final double period() {
        return shown.period();
    }

    @Override
    public final void open() {}

    @Override
    public final void close() {}

    /** A planar robot on an empty plane, which can only hold a command. */
    public static final class Ground extends DryRun<Command> implements Driver {
        private final Robot robot;
        private final GroundSimulator simulator;
        private Command last;

        public Ground(Problem problem, Driver shown, Consumer<String> lines) {
            super(shown, shown::describe, lines);
            robot = problem.robot();
            last = CommandLimits.initial(problem);
            Pose start = problem.start().pose();
            double far = 1e6;
            World open = World.of(new Bounds(start.x() - far, start.y() - far, start.x() + far, start.y() + far));
            simulator = new GroundSimulator(Problem.of(open, robot, problem.start(), problem.goal()), SimOptions.EXACT);
        }

        @Override
        public Optional<Fix> read() {
            return simulator.read();
        }

        @Override
        public void send(Command command) {
            last = command;
            print(command);
            simulator.send(Command.steady(command.duration(), command.meanSpeed(), command.meanTurn())
                    .withSideways(command.meanSideways(), command.meanSideways()));
        }

        @Override
        public void stop() {
            send(CommandLimits.stop(robot, last));
        }

        @Override
        public double now() {
            return simulator.now();
        }

        @Override
        public void sleepUntil(double time) throws InterruptedException {
            simulator.sleepUntil(time);
        }
    }

    /** A quadrotor that follows every setpoint. */
    public static final class Flight extends DryRun<FlightSample> implements FlightDriver {
        private FlightSample state;
        private double now;

        public Flight(Vector3 start, FlightDriver shown, Consumer<String> lines) {
            super(shown, shown::describe, lines);
            state = FlightSample.atRest(0, start);
        }

        @Override
        public Optional<FlightDriver.Fix> read() {
            return Optional.of(new FlightDriver.Fix(now, state.position(), false));
        }

        @Override
        public void send(FlightSample setpoint) {
            state = setpoint;
            print(setpoint);
        }

        @Override
        public void stop() {
            send(FlightSample.atRest(now, state.position()));
        }

        @Override
        public double now() {
            return now;
        }

        @Override
        public void sleepUntil(double time) {
            state = state.after(time - now);
            now = time;
        }
    }
}
