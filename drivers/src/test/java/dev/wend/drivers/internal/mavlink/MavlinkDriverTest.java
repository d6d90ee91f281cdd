package dev.wend.drivers.internal.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightExecutor;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.link.Transport;
import dev.wend.drivers.internal.simulation.Hops;
import dev.wend.model.flight.Vector3;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.util.EnumValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The safety rules, against an autopilot that runs in step with the driver on a noisy line. */
class MavlinkDriverTest {
    private static final Vector3 ORIGIN = new Vector3(1, 1, 0);

    private final Autopilot autopilot = new Autopilot();

    private static final class Autopilot implements Transport, Clock {
        final MavlinkFrames frames =
                new MavlinkFrames(7, 1, List.of(Heartbeat.class, CommandLong.class, SetPositionTargetLocalNed.class));
        final MavlinkFrames stranger = new MavlinkFrames(9, 1, List.of());
        final List<Object> received = new ArrayList<>();
        final List<SetPositionTargetLocalNed> setpoints = new ArrayList<>();
        final Random noise = new Random(5);
        MavAutopilot kind = MavAutopilot.MAV_AUTOPILOT_PX4;
        DoublePredicate armed = time -> true;
        DoublePredicate obeys = time -> time > 2;
        double frozen = Double.POSITIVE_INFINITY;
        double cut = Double.POSITIVE_INFINITY;
        Vector3 local = new Vector3(1, 0, -1.5);
        double now;
        byte[] rest = new byte[0];

        @Override
        public byte[] read() {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.writeBytes(rest);
            byte[] junk = new byte[9];
            noise.nextBytes(junk);
            out.writeBytes(junk);
            boolean px4 = kind == MavAutopilot.MAV_AUTOPILOT_PX4;
            out.writeBytes(frames.encode(Heartbeat.builder()
                    .type(MavType.MAV_TYPE_QUADROTOR)
                    .autopilot(kind)
                    .baseMode(EnumValue.create(MavModeFlag.class, armed.test(now) ? 129 : 1))
                    .customMode(obeys.test(now) ? (px4 ? 6 << 16 : 4) : (px4 ? 3 << 16 : 5))
                    .systemStatus(MavState.MAV_STATE_ACTIVE)
                    .build()));
            out.writeBytes(stranger.encode(
                    LocalPositionNed.builder().timeBootMs(9_000_000).x(99).build()));
            out.writeBytes(frames.encode(LocalPositionNed.builder()
                    .timeBootMs(50_000 + Math.round(1000 * Math.min(now, frozen)))
                    .x((float) local.x())
                    .y((float) local.y())
                    .z((float) local.z())
                    .build()));
            out.writeBytes(frames.encode(MavlinkMessages.positionRequest(0, 0, 1)));
            byte[] bytes = out.toByteArray();
            int split = bytes.length - noise.nextInt(60);
            rest = Arrays.copyOfRange(bytes, split, bytes.length);
            return Arrays.copyOf(bytes, split);
        }

        @Override
        public void write(byte[] bytes) throws IOException {
            if (now > cut) {
                throw new IOException("the cable is out");
            }
            Object message = frames.decode(bytes).get(0).message();
            received.add(message);
            if (message instanceof SetPositionTargetLocalNed target) {
                setpoints.add(target);
                local = armed.test(now) && obeys.test(now) ? new Vector3(target.x(), target.y(), target.z()) : local;
            }
        }

        @Override
        public double now() {
            return now;
        }

        @Override
        public void sleepUntil(double time) {
            now = time;
        }

        @Override
        public void open() {}

        @Override
        public void close() {}
    }

    private FlightRun fly() {
        FlightRun run = new FlightExecutor(Hops.PROBLEM, Hops.DASH, DriveOptions.defaults())
                .run(new MavlinkDriver(autopilot, ORIGIN, OptionalInt.empty(), autopilot));
        assertThat(autopilot.received)
                .filteredOn(CommandLong.class::isInstance)
                .isNotEmpty()
                .allMatch(sent -> ((CommandLong) sent).command().entry() == MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL);
        return run;
    }

    private void assertHolds() {
        List<SetPositionTargetLocalNed> last =
                autopilot.setpoints.subList(autopilot.setpoints.size() - 45, autopilot.setpoints.size());
        assertThat(last)
                .allMatch(hold -> hold.vx() == 0
                        && hold.vy() == 0
                        && hold.afy() == 0
                        && hold.y() == last.get(0).y());
    }

    @ParameterizedTest
    @EnumSource(names = {"MAV_AUTOPILOT_PX4", "MAV_AUTOPILOT_ARDUPILOTMEGA"})
    void waitsForTheHandoverThenFliesAndHolds(MavAutopilot kind) {
        autopilot.kind = kind;
        assertThat(fly().cause()).isEqualTo(Run.Cause.ARRIVED);
        Vector3 goal = Hops.PROBLEM.goal();
        assertThat(autopilot.local.distanceTo(new Vector3(goal.y() - 1, goal.x() - 1, -goal.z())))
                .isLessThan(1e-5);
        assertThat(autopilot.setpoints)
                .allMatch(target -> target.targetSystem() == 7 && (target.timeBootMs() >= 3000 || target.vy() == 0));
        assertThat(autopilot.received).filteredOn(Heartbeat.class::isInstance).hasSizeBetween(8, 11);
        assertHolds();
    }

    @Test
    void neverArmsAndGivesUp() {
        autopilot.armed = time -> false;
        assertThat(fly().reason()).contains("not armed");
        assertThat(autopilot.setpoints).allMatch(target -> target.vy() == 0 && target.y() == 0);
    }

    @Test
    void sendsNoSetpointToAVehicleAwayFromTheStart() {
        autopilot.local = new Vector3(0, 0, 0);
        assertThat(fly().cause()).isEqualTo(Run.Cause.NOT_AT_START);
        assertThat(autopilot.setpoints).isEmpty();
    }

    @Test
    void holdsWhenThePositionFreezes() {
        autopilot.frozen = 4.5;
        FlightRun run = fly();
        assertThat(run.cause()).isEqualTo(Run.Cause.STALE_POSE);
        assertThat(run.stopSent()).isTrue();
        assertHolds();
    }

    @Test
    void holdsWhenThePilotTakesOver() {
        autopilot.obeys = time -> time < 3;
        assertThat(fly().reason()).contains("not in Offboard mode");
        assertHolds();
    }

    @Test
    void saysSoWhenTheLinkIsCut() {
        autopilot.cut = 4.5;
        FlightRun run = fly();
        assertThat(run.cause()).isEqualTo(Run.Cause.LOST_LINK);
        assertThat(run.stopSent()).isFalse();
    }

    @Test
    void hearsNoOtherVehicleThanTheNamedOne() {
        FlightRun run = new FlightExecutor(Hops.PROBLEM, Hops.DASH, DriveOptions.defaults())
                .run(new MavlinkDriver(autopilot, ORIGIN, OptionalInt.of(3), autopilot));
        assertThat(run.reason()).contains("no heartbeat");
        assertThat(autopilot.received).allMatch(Heartbeat.class::isInstance);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "14540", "udp::14540", "udp:127.0.0.1", "udp:127.0.0.1:0", "tcp:127.0.0.1:1"})
    void assumesNoPartOfAnAddress(String link) {
        assertThatThrownBy(() -> Transport.of(link)).isInstanceOf(IllegalArgumentException.class);
    }
}
