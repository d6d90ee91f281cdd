package dev.wend.drivers.internal.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.drivers.Course;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.Run;
import dev.wend.drivers.SteppedClock;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives a model of ros_arduino_bridge's firmware through a pseudo-terminal. */
@Timeout(120)
class ArduinoDriverTest {
    private final List<String> commands = new ArrayList<>();
    private final SteppedClock clock = new SteppedClock(this::advance);
    private Course course = Course.tour();
    private final Chassis chassis = new Chassis(course.problem().start().pose());
    private Terminal terminal;
    private String fault = "";

    @TempDir
    Path folder;

    private Run run() throws IOException, InterruptedException {
        try (Terminal opened = new Terminal(folder, Drivers.ARDUINO_BAUD)) {
            terminal = opened;
            Run run = course.run(
                    new ArduinoDriver(course.problem(), opened, Chassis.WHEELS, List.of(20, 12, 0, 50), clock));
            obey();
            return run;
        }
    }

    private void advance(double from, double to) throws IOException, InterruptedException {
        String now = from > 3 ? fault : "";
        chassis.leftEncoderDead = now.equals("encoder");
        if (from < 1.5) {
            terminal.take();
            terminal.answer("\0boot\r\n".getBytes(StandardCharsets.UTF_8));
        } else if (now.equals("unplugged")) {
            terminal.unplug();
        } else {
            String replies = obey();
            terminal.answer((now.equals("mute") ? "" : replies).getBytes(StandardCharsets.UTF_8));
        }
        chassis.advance(to - from);
    }

    private String obey() {
        StringBuilder replies = new StringBuilder();
        for (String command :
                new String(terminal.take(), StandardCharsets.UTF_8).lines().toList()) {
            commands.add(command);
            String[] words = command.split(" ", -1);
            if (words[0].equals("m")) {
                Arrays.setAll(chassis.target, side -> Integer.parseInt(words[1 + side]) * 30 * Chassis.TICK);
            }
            replies.append(command.equals("e") ? chassis.count(0) + " " + chassis.count(1) : "OK")
                    .append("\r\n");
        }
        return replies.toString();
    }

    @Test
    void waitsForTheBoardToBootSetsItsGainsAndArrives() throws Exception {
        Run run = run();
        assertThat(run.cause()).as(run.reason()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(chassis.pose.distanceTo(course.trajectory().end().pose())).isLessThan(0.015);
        assertThat(commands).startsWith("e", "u 20:12:0:50").endsWith("m 0 0").containsOnlyOnce("u 20:12:0:50");
        assertThat(commands).allMatch(command -> command.matches("e|u .*|m -?\\d+ -?\\d+"));
    }

    @Test
    void roundingToTicksNeverExceedsALimit() throws Exception {
        course = Course.random(Course.BOX, 1, chassis.pose, 3);
        run();
        List<String> moves =
                commands.stream().filter(command -> command.startsWith("m")).toList();
        assertThat(moves).hasSizeGreaterThan(60).allSatisfy(command -> {
            String[] words = command.split(" ", -1);
            double left = Integer.parseInt(words[1]) * 30 * Chassis.TICK;
            double right = Integer.parseInt(words[2]) * 30 * Chassis.TICK;
            assertThat((left + right) / 2).isBetween(-1.0, 1.0);
            assertThat((right - left) / 0.3).isBetween(-1.5, 1.5);
        });
    }

    @ParameterizedTest
    @CsvSource({"mute, LOST_LINK", "encoder, TRACKING_ERROR STALE_POSE"})
    void stopsOnAFaultInMidRun(String what, String causes) throws Exception {
        fault = what;
        assertThat(run().cause().name()).isIn((Object[]) causes.split(" ", -1));
        assertThat(clock.now()).isBetween(3.0, 3.8);
        assertThat(commands)
                .contains("m 0 0")
                .anyMatch(command -> command.matches("m 8\\d 8\\d"))
                .endsWith("m 0 0");
    }

    @Test
    void noticesAtOnceThatThePeerHasDied() throws Exception {
        fault = "unplugged";
        Run run = run();
        assertThat(run.cause()).isEqualTo(Run.Cause.LOST_LINK);
        assertThat(run.stopSent()).isFalse();
        assertThat(clock.now()).isLessThan(3.1);
    }

    @Test
    void aMissingPortIsNamed() {
        String port = folder.resolve("absent").toString();
        Run run = course.run(Drivers.serial(course.problem(), port, 57600, Chassis.WHEELS, List.of()));
        assertThat(run.reason()).isEqualTo("no link: there is no serial port " + port);
    }

    @Test
    void refusesGainsThatWouldOverrunOrDivideByZeroOnTheBoard() {
        for (List<Integer> gains : List.of(List.of(1, 2, 3), List.of(1, 2, 3, 0), List.of(1000, 1000, 1000, 1000))) {
            assertThatThrownBy(() -> Drivers.serial(course.problem(), "unused", 57600, Chassis.WHEELS, gains))
                    .hasMessageContaining("Ko above 0");
        }
    }
}
