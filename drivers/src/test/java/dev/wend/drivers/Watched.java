package dev.wend.drivers;

import dev.wend.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A simulator whose traffic is noted, and which a test can break by overriding. */
class Watched implements Driver {
    final List<String> calls = new ArrayList<>();
    private final Driver inner;

    Watched(Problem problem) {
        inner = Drivers.sim(problem);
    }

    @Override
    public void open() throws IOException {
        calls.add("open");
    }

    @Override
    public Optional<Fix> read() throws IOException {
        return inner.read();
    }

    @Override
    public void send(Command command) throws IOException {
        calls.add(command.meanSpeed() == 0 && command.meanTurn() == 0 ? "stand" : "move");
        inner.send(command);
    }

    @Override
    public void stop() throws IOException {
        calls.add("stop");
        inner.stop();
    }

    @Override
    public double now() {
        return inner.now();
    }

    @Override
    public void sleepUntil(double time) throws InterruptedException {
        inner.sleepUntil(time);
    }

    @Override
    public void close() {
        calls.add("close");
    }
}
