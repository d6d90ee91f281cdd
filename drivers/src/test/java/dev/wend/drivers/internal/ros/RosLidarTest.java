package dev.wend.drivers.internal.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.sensing.Scan;
import dev.wend.model.Pose;
import dev.wend.model.flight.Vector3;
import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;

class RosLidarTest {
    private final RosLidar lidar = new RosLidar(
            RosOptions.at(URI.create("ws://never-opened.invalid")).withOffset(new Pose(10, 0, 0)),
            "/scan",
            new Pose(0.5, 0, Math.PI / 2),
            8);

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text.replace('\'', '"'));
    }

    private void pose(int second, double x) throws IOException {
        lidar.receivePose(json("{'header': {'frame_id': 'odom', 'stamp': {'sec': " + second
                + "}}, 'pose': {'pose': {'position': {'x': " + x
                + ", 'y': 0, 'z': 0}, 'orientation': {'x': 0, 'y': 0, 'z': 0, 'w': 1}}}}"));
    }

    @Test
    void placesAScanByThePoseAtItsStamp() throws IOException {
        pose(1, 0);
        lidar.receiveScan(
                json("{'header': {'stamp': {'sec': 2}}, 'angle_min': 0, 'angle_increment': 0.1, 'range_min': 0.1,"
                        + " 'range_max': 5, 'ranges': [2, null, 0, 0.05, 6]}"));
        assertThat(lidar.take()).isEmpty();
        pose(5, 4);
        Scan scan = lidar.take().orElseThrow();
        assertThat(scan.origin().distanceTo(new Vector3(11.5, 0, 0))).isLessThan(1e-9);
        assertThat(scan.beams()).extracting(Scan.Beam::length).containsExactly(2.0, 5.0, 5.0);
        assertThat(scan.beams()).extracting(Scan.Beam::hit).containsExactly(true, false, false);
        assertThat(scan.beams().get(0).direction().y()).isCloseTo(1, within(1e-9));
        assertThat(lidar.take()).isEmpty();
    }

    @Test
    void refusesAnotherKindOfMessage() {
        assertThatThrownBy(() -> lidar.receiveScan(json("{'data': 1}"))).hasMessageContaining("/scan is no valid");
    }
}
