package dev.wend.drivers.internal.board;

import dev.wend.drivers.Command;
import dev.wend.drivers.Wheels;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.link.Transport;
import dev.wend.model.Problem;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The {@code rcp} driver, for the message set of Busch's Robot Communication Protocol. It gives no pose, and so no
 * command goes out, until the board has answered a heartbeat and has confirmed and read back its watchdog.
 */
public final class RcpDriver extends BoardDriver {
    static final int LOG = 0x11;
    static final int HEARTBEAT = 0x12;
    static final int SET_PWM = 0x22;
    static final int GET_ENCODERS = 0x42;
    static final int SET_PWM_GET_ENCODERS = 0x62;
    static final int SET_PARAMETER = 0xf2;
    static final int GET_PARAMETER = 0xf4;

    private static final int VERSION = 1;
    private static final byte WATCHDOG = 1;

    /** The board stops its motors after this silence: a dozen periods, so that a few lost frames do not trip it. */
    private static final int WATCHDOG_MILLIS = 250;

    /** In seconds: short, since the wheels' speed loops run on this side of the line. */
    private static final double PERIOD = 0.02;

    private final RcpFrames frames = new RcpFrames();
    private final Consumer<String> log;
    private final WheelSpeedController left;
    private final WheelSpeedController right;
    private final Map<Integer, Request> requests = new HashMap<>();
    private int handshake = HEARTBEAT;
    private int sequence;
    private boolean driving;
    private double leftSpeed;
    private double rightSpeed;
    private Request latest = new Request(0, 0, 0);
    private @Nullable Reading reading;

    /** When a message went out, and how many metres each wheel had been asked to roll by then. */
    private record Request(double time, double left, double right) {}

    private record Reading(Request request, int millis, int left, int right) {}

    public RcpDriver(
            Problem problem, Transport transport, Wheels wheels, double fullSpeed, Consumer<String> log, Clock clock) {
        super(problem, transport, wheels, PERIOD, clock);
        Numbers.requireSize("the wheel speed at full power", fullSpeed);
        this.log = log;
        left = new WheelSpeedController(fullSpeed);
        right = new WheelSpeedController(fullSpeed);
    }

    @Override
    boolean receive(byte[] bytes) throws IOException {
        boolean replied = false;
        for (RcpFrames.Frame frame : frames.decode(bytes)) {
            if (frame.code() == LOG) {
                // A control character would break the line, or be obeyed by a terminal.
                log.accept(StandardCharsets.UTF_8
                        .decode(frame.payload())
                        .toString()
                        .replaceAll("\\p{Cc}", " "));
                continue;
            }
            Request request = frame.code() % 2 == 1 ? requests.remove(frame.sequence()) : null;
            if (request != null) {
                replied = true;
                accept(frame.code() - 1, frame.payload(), request);
            }
        }
        return replied;
    }

    private void accept(int code, ByteBuffer payload, Request request) throws IOException {
        if ((code == GET_ENCODERS || code == SET_PWM_GET_ENCODERS) && payload.remaining() == 12) {
            count(new Reading(request, payload.getInt(), payload.getInt(), payload.getInt()));
        } else if (code == handshake && code == HEARTBEAT) {
            if (payload.remaining() != 1 || payload.get() != VERSION) {
                throw new IOException("the board speaks another version of the protocol than " + VERSION);
            }
            handshake = SET_PARAMETER;
        } else if (code == handshake && code != GET_ENCODERS) {
            if (payload.remaining() != 3 || payload.get() != WATCHDOG || payload.getShort() != WATCHDOG_MILLIS) {
                throw new IOException("the board did not set its watchdog to " + WATCHDOG_MILLIS + " ms");
            }
            handshake = code == SET_PARAMETER ? GET_PARAMETER : GET_ENCODERS;
        }
    }

    private void count(Reading next) throws IOException {
        if (reading != null) {
            double span = (next.millis - reading.millis) / 1000.0;
            if (span < 0) {
                throw new IOException("the board has restarted");
            }
            if (span == 0) {
                return;
            }
            double tick = wheels.metresPerTick();
            left.observe(next.request.left - reading.request.left - (next.left - reading.left) * tick, span);
            right.observe(next.request.right - reading.request.right - (next.right - reading.right) * tick, span);
        }
        reading = next;
        odometry.count(next.request.time, next.left, next.right);
    }

    @Override
    void poll() throws IOException {
        if (driving) {
            return;
        }
        write(
                handshake,
                switch (handshake) {
                    case SET_PARAMETER -> new byte[] {WATCHDOG, (byte) WATCHDOG_MILLIS, WATCHDOG_MILLIS >> 8};
                    case GET_PARAMETER -> new byte[] {WATCHDOG};
                    default -> new byte[0];
                });
    }

    @Override
    public synchronized void send(Command command) throws IOException {
        double nextLeft = wheels.left(command.meanSpeed(), command.meanTurn());
        double nextRight = wheels.right(command.meanSpeed(), command.meanTurn());
        write(SET_PWM_GET_ENCODERS, powers(left.power(nextLeft), right.power(nextRight)));
        driving = true;
        leftSpeed = nextLeft;
        rightSpeed = nextRight;
        odometry.expect(nextLeft * command.duration(), nextRight * command.duration());
    }

    /** Shows the power before the speed loop's correction, which needs a robot. */
    @Override
    public String describe(Command command) {
        int leftPower = left.openLoop(wheels.left(command.meanSpeed(), command.meanTurn()));
        int rightPower = right.openLoop(wheels.right(command.meanSpeed(), command.meanTurn()));
        byte[] frame = RcpFrames.encode(SET_PWM_GET_ENCODERS, 0, powers(leftPower, rightPower));
        return "pwm " + leftPower + " " + rightPower + ": "
                + HexFormat.ofDelimiter(" ").formatHex(frame);
    }

    /** Several times over, against lost bytes. The board's watchdog answers for the rest. */
    @Override
    public synchronized void stop() throws IOException {
        driving = false;
        for (int i = 0; i < 4; i++) {
            write(SET_PWM, powers(0, 0));
            leftSpeed = 0;
            rightSpeed = 0;
        }
    }

    private static byte[] powers(int left, int right) {
        return RcpFrames.payload(4)
                .putShort((short) left)
                .putShort((short) right)
                .array();
    }

    private void write(int code, byte[] payload) throws IOException {
        double now = now();
        double span = now - latest.time;
        latest = new Request(now, latest.left + leftSpeed * span, latest.right + rightSpeed * span);
        sequence = (sequence + 1) & 0xff;
        requests.put(sequence, latest);
        transport.write(RcpFrames.encode(code, sequence, payload));
    }

    /**
     * One wheel's PI speed controller with feedforward: power ∝ v + Kp e + Ki ∫e dt, for the speed error e. It compares
     * distances, not speeds, so a lost reading loses nothing.
     */
    private static final class WheelSpeedController {
        /** Full power, as the protocol counts it. */
        static final int FULL = 1000;

        /** Kp: well below 1, since a speed from encoder ticks is coarse and a period late. */
        private static final double PROPORTIONAL = 0.4;

        /** Ki, per second: it takes up a load within some tenths of a second. */
        private static final double INTEGRAL = 4;

        private final double fullSpeed;
        private double error;
        private double sum;

        WheelSpeedController(double fullSpeed) {
            this.fullSpeed = fullSpeed;
        }

        /** Notes that the wheel rolled this many metres less than it was asked to, over a time in seconds. */
        void observe(double shortfall, double span) {
            error = shortfall / span;
            sum += INTEGRAL * shortfall;
        }

        /** Returns the power for a speed in m/s. */
        int power(double speed) {
            // The sum is never more than the motor can give, so it does not wind up.
            sum = Numbers.clamp(sum, Math.min(0, -fullSpeed - speed), Math.max(0, fullSpeed - speed));
            return openLoop(speed + PROPORTIONAL * error + sum);
        }

        int openLoop(double speed) {
            return (int) Math.round(FULL * Numbers.clamp(speed / fullSpeed, -1, 1));
        }
    }
}
