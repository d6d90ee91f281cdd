package dev.wend.drivers.internal;

import dev.wend.drivers.Command;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Fix;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.internal.tracking.Limits;
import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.World;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** Shows what a driver would send, at its own rate, to a robot that is exact but can only hold a command. */
public final class DryRun implements Driver {
    private final Robot robot;
    private final Driver shown;
    private final Consumer<String> lines;
    private final Simulator simulator;
    private Command last;

    public DryRun(Problem problem, Driver shown, Consumer<String> lines) {
        this.shown = shown;
        this.lines = lines;
        robot = problem.robot();
        last = Limits.initial(problem);
        Pose start = problem.start().pose();
        double far = 1e6;
        World open = World.of(new Bounds(start.x() - far, start.y() - far, start.x() + far, start.y() + far));
        simulator = new Simulator(Problem.of(open, robot, problem.start(), problem.goal()), SimOptions.EXACT);
    }

    @Override
    public void open() {}

    @Override
    public Optional<Fix> read() {
        return simulator.read();
    }

    @Override
    public void send(Command command) {
        last = command;
        lines.accept(String.format(Locale.ROOT, "%.3f %s", now(), shown.describe(command)));
        simulator.send(Command.steady(command.duration(), command.meanSpeed(), command.meanTurn()));
    }

    @Override
    public void stop() {
        send(Limits.stop(robot, last));
    }

    @Override
    public double period() {
        return shown.period();
    }

    @Override
    public double now() {
        return simulator.now();
    }

    @Override
    public void sleepUntil(double time) throws InterruptedException {
        simulator.sleepUntil(time);
    }

    @Override
    public void close() {}
}
