package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.WheelLimit;
import dev.wend.model.Zone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitFilesTest {
    @TempDir
    Path folder;

    private Problem read(String world, String robot) throws IOException {
        return ProblemFiles.read(Files.writeString(
                folder.resolve("p.yaml"),
                "world: {bounds: [0, 0, 9, 9], " + world + "}\nrobot: {footprint: {circle: {radius: 0.2}}, speed: 2, "
                        + robot + "}\nstart: [1, 1, 0]\ngoal: [8, 8]\n"));
    }

    /** Two rows of three cells of 0.5 m, from (2, 3). */
    private void writeMask(String mode, String cells) throws IOException {
        Files.writeString(folder.resolve("mask.pgm"), "P2 3 2 255\n" + cells + "\n");
        Files.writeString(
                folder.resolve("mask.yaml"),
                "{image: mask.pgm, resolution: 0.5, origin: [2, 3, 0], negate: 0, occupied_thresh: 1, free_thresh: 0, mode: "
                        + mode + "}");
    }

    private static Shape cells(double left, double bottom, double right, double top) {
        return Shape.polygon(List.of(
                new Point(left, bottom), new Point(right, bottom), new Point(right, top), new Point(left, top)));
    }

    @Test
    void theLimitsAndZonesAreRead() throws IOException {
        Problem problem = read(
                "zones: [{shape: {circle: {center: [4, 4], radius: 1}}, speed: 0.3}]",
                "model: unicycle, turn_rate: 1, acceleration: 1, deceleration: 3, lateral_acceleration: 0.7, track: 0.4, wheel_speed: 1.5");
        assertThat(problem.robot())
                .isEqualTo(Robot.unicycle(Shape.circle(0, 0, 0.2), 2, 1)
                        .withAcceleration(1)
                        .withDeceleration(3)
                        .withLateralAcceleration(0.7)
                        .withWheels(new WheelLimit(0.4, 1.5)));
        assertThat(problem.world().zones()).containsExactly(new Zone(Shape.circle(4, 4, 1), 0.3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "|model: unicycle, turn_rate: 1, deceleration: 3|give it an acceleration limit too",
                "|model: unicycle, turn_rate: 1, track: 0.4|needs both 'track' and 'wheel_speed'",
                "|model: car, wheelbase: 1, steering: 0.5, track: 1, wheel_speed: 1|a car has no track",
                "|model: unicycle, turn_rate: 1, lateral_acceleration: 0|above 0",
                "zones: [{shape: {circle: {radius: 1}}, speed: 0}]|model: unicycle, turn_rate: 1|make the zone an obstacle",
                "zones: [{circle: {radius: 1}, speed: 1}]|model: unicycle, turn_rate: 1|shape"
            })
    void aFaultIsNamedWithItsPlace(String world, String robot, String words) {
        assertThatThrownBy(() -> read(world == null ? "" : world, robot))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("p.yaml:")
                .hasMessageContaining(words);
    }

    @Test
    void aKeepoutMaskBlocksOnlyItsFullyOccupiedCells() throws IOException {
        writeMask("scale", "0 0 128  0 0 255");
        assertThat(read("keepout: mask.yaml", "model: unicycle, turn_rate: 1")
                        .world()
                        .obstacles())
                .containsExactly(cells(2, 3, 3, 4));
    }

    @Test
    void aSpeedMaskGivesZonesAsNav2sFilterDoes() throws IOException {
        // White is no limit, and so is black, whose 0% the filter takes for none.
        writeMask("scale", "255 102 102  0 51 255");
        assertThat(read(
                                "speed_mask: {map: mask.yaml, type: percent, base: 100, multiplier: -1}",
                                "model: unicycle, turn_rate: 1")
                        .world()
                        .zones())
                .containsExactly(new Zone(cells(2.5, 3.5, 3.5, 4), 0.8), new Zone(cells(2.5, 3, 3, 3.5), 0.4));
        writeMask("raw", "0 5 255  0 5 100");
        assertThat(read(
                                "speed_mask: {map: mask.yaml, type: absolute, multiplier: 0.1}",
                                "model: unicycle, turn_rate: 1")
                        .world()
                        .zones())
                .containsExactly(new Zone(cells(2.5, 3, 3, 4), 0.5));
    }
}
