package dev.wend.drivers.internal.mavlink;

import dev.wend.drivers.Fix;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.link.ClockedLink;
import dev.wend.drivers.internal.link.Transport;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.checks.Positions3d;
import dev.wend.model.internal.math.Numbers;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Streams setpoints in the local NED frame to an autopilot, reads its position back and keeps the heartbeat. */
public final class MavlinkDriver extends ClockedLink implements FlightDriver {
    /** At 25 Hz the setpoints fill under a third of a line of 57600 baud. */
    private static final double PERIOD = 0.04;

    private static final int OWN_SYSTEM = 245;
    private static final int ONBOARD_COMPUTER = 191;

    /** The seconds without the vehicle's heartbeat after which the link is lost. */
    private static final double HEARTBEAT_TIMEOUT = 3;

    /** The seconds for which the order to hold is repeated, since any one datagram may be lost. */
    private static final double HOLDING = 2;

    /** A position older than this, in seconds, is no place to hold. */
    private static final double FRESH = 0.2;

    /** By what share the vehicle's clock may run slower than ours. */
    private static final double DRIFT = 1e-3;

    private final Transport transport;
    private final Vector3 origin;
    private final MavlinkFrames frames =
            new MavlinkFrames(OWN_SYSTEM, ONBOARD_COMPUTER, List.of(Heartbeat.class, LocalPositionNed.class));
    private int system;
    private int component;
    private double opened;
    private double heartbeatSent = Double.NEGATIVE_INFINITY;
    private double heartbeatHeard;
    private double vehicleTime = Double.NEGATIVE_INFINITY;

    /** Our clock less the vehicle's, from the message that came quickest. */
    private double offset = Double.POSITIVE_INFINITY;

    private @Nullable Heartbeat vehicle;
    private @Nullable Fix fix;
    private @Nullable FlightSample last;
    private @Nullable FlightSample hold;

    public MavlinkDriver(Transport transport, Vector3 origin, OptionalInt system, Clock clock) {
        super(clock);
        Positions3d.require("the autopilot's origin", origin);
        if (system.orElse(1) < 1 || system.orElse(1) > 255) {
            throw new IllegalArgumentException("the system id is " + system.orElse(1) + "; give one from 1 to 255");
        }
        this.transport = transport;
        this.origin = origin;
        this.system = system.orElse(0);
    }

    @Override
    public synchronized void open() throws IOException {
        transport.open();
        opened = now();
        heartbeatHeard = opened;
        // The first use of a message is slow, and must not fall into the flight.
        frames.encode(MavlinkMessages.setpoint(0, 0, 0, FlightSample.atRest(0, origin), origin));
    }

    @Override
    public synchronized Optional<Fix> read() throws IOException {
        frames.decode(transport.read()).forEach(this::take);
        if (now() - heartbeatHeard > HEARTBEAT_TIMEOUT) {
            throw new IOException("no heartbeat from the vehicle for " + Numbers.text(HEARTBEAT_TIMEOUT) + " s");
        }
        if (now() - heartbeatSent >= 1) {
            heartbeatSent = now();
            transport.write(frames.encode(MavlinkMessages.heartbeat()));
            if (vehicle != null && last == null) {
                transport.write(frames.encode(MavlinkMessages.positionRequest(system, component, PERIOD)));
            }
        }
        return Optional.ofNullable(fix);
    }

    private void take(MavlinkFrames.Received received) {
        if (vehicle == null
                && received.message() instanceof Heartbeat beat
                && beat.autopilot().entry() != MavAutopilot.MAV_AUTOPILOT_INVALID
                && (system == 0 || system == received.system())) {
            system = received.system();
            component = received.component();
            vehicle = beat;
            heartbeatSent = Double.NEGATIVE_INFINITY;
        }
        if (vehicle == null || received.system() != system || received.component() != component) {
            return;
        }
        if (received.message() instanceof Heartbeat beat) {
            vehicle = beat;
            heartbeatHeard = now();
        } else if (received.message() instanceof LocalPositionNed place) {
            Vector3 local = new Vector3(place.x(), place.y(), place.z());
            double time = (double) place.timeBootMs() / 1000;
            // A position whose stamp does not advance is a repeat, and goes stale like one that never came.
            if (time > vehicleTime && Double.isFinite(local.norm())) {
                offset = Math.min(now() - time, offset + DRIFT * (time - vehicleTime));
                vehicleTime = time;
                fix = new Fix(time + offset, origin.plus(MavlinkMessages.enuToNed(local)), false);
            }
        }
    }

    @Override
    public synchronized Optional<String> refusal() {
        return vehicle == null ? Optional.of("no autopilot has been heard") : MavlinkMessages.refusal(vehicle);
    }

    @Override
    public synchronized void send(FlightSample setpoint) throws IOException {
        last = Objects.requireNonNullElse(hold, setpoint);
        transport.write(frames.encode(MavlinkMessages.setpoint(system, component, now() - opened, last, origin)));
    }

    /** Holds where the vehicle is, or at the last setpoint if that is not known. No later setpoint changes this. */
    @Override
    public synchronized void stop() throws IOException {
        if (last != null) {
            Vector3 place = fix != null && now() - fix.time() <= FRESH ? fix.position() : last.position();
            hold = Objects.requireNonNullElse(hold, FlightSample.atRest(0, place));
            send(hold);
        }
    }

    @Override
    public String describe(FlightSample setpoint) {
        return "SET_POSITION_TARGET_LOCAL_NED frame 1 mask " + MavlinkMessages.MASK
                + " position " + MavlinkMessages.enuToNed(setpoint.position().minus(origin))
                + " velocity " + MavlinkMessages.enuToNed(setpoint.velocity())
                + " acceleration " + MavlinkMessages.enuToNed(setpoint.acceleration());
    }

    @Override
    public double period() {
        return PERIOD;
    }

    @Override
    public synchronized void close() {
        try {
            for (double end = now() + HOLDING; hold != null && now() < end; ) {
                sleepUntil(now() + PERIOD);
                stop();
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } catch (IOException ignored) {
            // The first order to hold has gone out, or its failure has been reported.
        } finally {
            hold = null;
            transport.close();
        }
    }
}
