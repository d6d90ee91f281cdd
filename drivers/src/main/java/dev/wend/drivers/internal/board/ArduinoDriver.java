package dev.wend.drivers.internal.board;

import dev.wend.drivers.Command;
import dev.wend.drivers.Wheels;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.link.Transport;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The {@code serial} driver, for the text protocol of ros_arduino_bridge: {@code e} reads the encoders, {@code m} sets
 * the speeds in whole ticks for each 1/30 s, and {@code u} sets the gains. A carriage return ends each command.
 */
public final class ArduinoDriver extends BoardDriver {
    /** The period of the firmware's speed loop, in seconds. */
    private static final double FRAME = 1.0 / 30;

    private static final Pattern COUNTS = Pattern.compile("(-?\\d{1,10}) (-?\\d{1,10})");

    /** The firmware reads an argument into 16 bytes, without a check, and converts it to a 16-bit number. */
    private static final int LONGEST_ARGUMENT = 15;

    /** No reply is so long, and a line that is counts for nothing, however it begins. */
    private static final int LONGEST_LINE = 64;

    private final Robot robot;
    private final StringBuilder line = new StringBuilder();
    private String gains;
    private double asked;
    private double leftCarry;
    private double rightCarry;

    public ArduinoDriver(Problem problem, Transport transport, Wheels wheels, List<Integer> gains, Clock clock) {
        super(problem, transport, wheels, FRAME, clock);
        robot = problem.robot();
        this.gains = gains.stream().map(String::valueOf).collect(Collectors.joining(":"));
        if (!gains.isEmpty()
                && (gains.size() != 4
                        || gains.get(3) == 0
                        || this.gains.length() > LONGEST_ARGUMENT
                        || gains.stream().anyMatch(gain -> gain < 0 || gain > Short.MAX_VALUE))) {
            throw new IllegalArgumentException("the board's gains are " + this.gains
                    + "; give Kp, Kd, Ki and Ko from 0 to 32767, in 12 digits at most, with Ko above 0");
        }
        double top =
                wheels.right(robot.speed().magnitude(), robot.drive().turn().magnitude());
        if (ticks(top) > Short.MAX_VALUE || ticks(robot.speed().magnitude()) < 1) {
            throw new IllegalArgumentException(
                    "the top speed is " + Numbers.text(ticks(top))
                            + " ticks in 1/30 s, and the board takes 1 to 32767; check the wheel radius and the ticks per turn");
        }
    }

    @Override
    boolean receive(byte[] bytes) throws IOException {
        boolean replied = false;
        for (byte each : bytes) {
            if (each != '\n') {
                line.append(line.length() < LONGEST_LINE ? String.valueOf((char) (each & 0xff)) : "");
                continue;
            }
            String reply = line.length() < LONGEST_LINE ? line.toString().strip() : "";
            line.setLength(0);
            Matcher counts = COUNTS.matcher(reply);
            boolean counted = counts.matches() && has32Bits(counts.group(1)) && has32Bits(counts.group(2));
            if (counted) {
                odometry.count(asked, (int) Long.parseLong(counts.group(1)), (int) Long.parseLong(counts.group(2)));
            }
            replied |= counted || reply.equals("OK");
        }
        return replied;
    }

    /** A counter may be printed with or without a sign. */
    private static boolean has32Bits(String digits) {
        long count = Long.parseLong(digits);
        return count == (int) count || count >>> Integer.SIZE == 0;
    }

    @Override
    void poll() throws IOException {
        if (!gains.isEmpty() && odometry.fix().isPresent()) {
            write("u " + gains);
            gains = "";
        }
        asked = now();
        write("e");
    }

    @Override
    public synchronized void send(Command command) throws IOException {
        double left = wheels.left(command.meanSpeed(), command.meanTurn());
        double right = wheels.right(command.meanSpeed(), command.meanTurn());
        odometry.expect(left * command.duration(), right * command.duration());
        // What rounding loses is carried to the next command, so that slow speeds are right on average.
        double leftTicks = left == 0 ? 0 : ticks(left) + leftCarry;
        double rightTicks = right == 0 ? 0 : ticks(right) + rightCarry;
        long[] whole = round(leftTicks, rightTicks);
        leftCarry = Numbers.clamp(leftTicks - whole[0], -0.5, 0.5);
        rightCarry = Numbers.clamp(rightTicks - whole[1], -0.5, 0.5);
        write("m " + whole[0] + " " + whole[1]);
    }

    @Override
    public String describe(Command command) {
        long[] whole = round(
                ticks(wheels.left(command.meanSpeed(), command.meanTurn())),
                ticks(wheels.right(command.meanSpeed(), command.meanTurn())));
        return "m " + whole[0] + " " + whole[1];
    }

    /** Returns the nearest whole speeds that are neither faster nor turn harder than the robot may. */
    private long[] round(double left, double right) {
        long[] best = {0, 0};
        double least = Double.POSITIVE_INFINITY;
        double unit = wheels.metresPerTick() / FRAME;
        for (long l = Math.round(left) - 2; l <= Math.round(left) + 2; l++) {
            for (long r = Math.round(right) - 2; r <= Math.round(right) + 2; r++) {
                double speed = (l + r) * unit / 2;
                double miss = Numbers.norm(l - left, r - right);
                if (miss < least
                        && speed >= Math.min(0, robot.speed().min())
                        && speed <= Math.max(0, robot.speed().max())
                        && robot.drive().turn().contains(wheels.turnRate(l * unit, r * unit))) {
                    least = miss;
                    best = new long[] {l, r};
                }
            }
        }
        return best;
    }

    private double ticks(double speed) {
        return speed * FRAME / wheels.metresPerTick();
    }

    /** Twice, since the first may be joined to a command that was cut short. */
    @Override
    public synchronized void stop() throws IOException {
        write("m 0 0\rm 0 0");
    }

    private void write(String command) throws IOException {
        transport.write((command + "\r").getBytes(StandardCharsets.US_ASCII));
    }
}
