package dev.wend.drivers.sensing;

import dev.wend.drivers.Driver;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.internal.ros.RosLidar;
import dev.wend.drivers.internal.sensing.PlanarCaster;
import dev.wend.drivers.internal.sensing.SimulatedLidar;
import dev.wend.drivers.internal.sensing.SphericalCaster;
import dev.wend.model.Pose;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;

/** Makes the lidars that come with Wend. Each serves one run. A range is in metres. */
public final class Lidars {
    private Lidars() {}

    /** Returns an exact lidar at a simulated robot's origin: 720 beams all round, ten times in a simulated second. */
    public static Lidar sim(World truth, Driver simulator, double range) {
        PlanarCaster caster = new PlanarCaster(truth, range);
        return new SimulatedLidar(simulator, range, count -> simulator.truth().map(caster::scan));
    }

    /** The same in the air, with 6,000 beams in all directions, which differ from scan to scan. */
    public static Lidar sim(Airspace truth, FlightDriver simulator, double range) {
        SphericalCaster caster = new SphericalCaster(truth, range);
        return new SimulatedLidar(simulator, range, count -> simulator.truth().map(at -> caster.scan(at, count)));
    }

    /**
     * Returns the LaserScan messages of a topic, each placed by the robot's pose at its stamp.
     *
     * @param options the server, the pose topic and the frames
     * @param mount the lidar's pose on the robot
     * @param range what lies further is ignored
     */
    public static Lidar ros(RosOptions options, String topic, Pose mount, double range) {
        return new RosLidar(options, topic, mount, range);
    }
}
