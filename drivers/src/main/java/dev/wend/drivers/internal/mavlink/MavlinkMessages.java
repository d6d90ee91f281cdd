package dev.wend.drivers.internal.mavlink;

import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.PositionTargetTypemask;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.Optional;

/** All three messages that the driver ever sends, and the meaning of an autopilot's heartbeat. */
final class MavlinkMessages {
    /** Position, velocity and acceleration count; yaw and its rate do not. */
    static final int MASK = 0x0C00;

    private static final int LOCAL_POSITION_NED = 32;
    private static final int PX4_OFFBOARD = 6;
    private static final int COPTER_GUIDED = 4;

    private MavlinkMessages() {}

    /** Turns east, north and up into north, east and down, or back. */
    static Vector3 enuToNed(Vector3 v) {
        return new Vector3(v.y(), v.x(), 0 - v.z());
    }

    static Heartbeat heartbeat() {
        return Heartbeat.builder()
                .type(MavType.MAV_TYPE_ONBOARD_CONTROLLER)
                .autopilot(MavAutopilot.MAV_AUTOPILOT_INVALID)
                .baseMode(EnumValue.create(MavModeFlag.class, 0))
                .systemStatus(MavState.MAV_STATE_ACTIVE)
                .mavlinkVersion(3)
                .build();
    }

    static CommandLong positionRequest(int system, int component, double seconds) {
        return CommandLong.builder()
                .targetSystem(system)
                .targetComponent(component)
                .command(MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL)
                .param1(LOCAL_POSITION_NED)
                .param2((float) (seconds * 1e6))
                .build();
    }

    /** The origin is the autopilot's, in the problem's frame. */
    static SetPositionTargetLocalNed setpoint(
            int system, int component, double uptime, FlightSample target, Vector3 origin) {
        Vector3 position = enuToNed(target.position().minus(origin));
        Vector3 velocity = enuToNed(target.velocity());
        Vector3 acceleration = enuToNed(target.acceleration());
        return SetPositionTargetLocalNed.builder()
                .timeBootMs(Math.round(uptime * 1000))
                .targetSystem(system)
                .targetComponent(component)
                .coordinateFrame(MavFrame.MAV_FRAME_LOCAL_NED)
                .typeMask(EnumValue.create(PositionTargetTypemask.class, MASK))
                .x((float) position.x())
                .y((float) position.y())
                .z((float) position.z())
                .vx((float) velocity.x())
                .vy((float) velocity.y())
                .vz((float) velocity.z())
                .afx((float) acceleration.x())
                .afy((float) acceleration.y())
                .afz((float) acceleration.z())
                .build();
    }

    /** Says why the autopilot with this heartbeat would not follow setpoints, if so. */
    static Optional<String> refusal(Heartbeat beat) {
        if (!beat.baseMode().flagsEnabled(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED)) {
            return Optional.of("the vehicle is not armed");
        }
        if (beat.autopilot().entry() == MavAutopilot.MAV_AUTOPILOT_PX4) {
            return ((beat.customMode() >> 16) & 0xFF) == PX4_OFFBOARD
                    ? Optional.empty()
                    : Optional.of("PX4 is not in Offboard mode");
        }
        if (beat.autopilot().entry() == MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA) {
            return beat.customMode() == COPTER_GUIDED
                    ? Optional.empty()
                    : Optional.of("ArduPilot is not in Copter's Guided mode");
        }
        return beat.baseMode().flagsEnabled(MavModeFlag.MAV_MODE_FLAG_GUIDED_ENABLED)
                ? Optional.empty()
                : Optional.of("the autopilot is not in a guided mode");
    }
}
