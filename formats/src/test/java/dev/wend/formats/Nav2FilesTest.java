package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Namespaces, wildcards, repeated keys and several files, and what is refused. */
class Nav2FilesTest extends Nav2Fixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "global_costmap: {global_costmap: {ros__parameters: {%s}}}",
                "/robot1/global_costmap/global_costmap: {ros__parameters: {%s}}",
                "/**: {local_costmap: {local_costmap: {ros__parameters: {%s}}}}",
                "/**: {ros__parameters: {%s}}"
            })
    void findsTheFootprintInAnyNamespace(String layout) throws IOException {
        for (String quote : List.of("\"", "")) {
            String keys = "robot_radius: 9, footprint_padding: 0.05, footprint: " + quote
                    + "[ [0.4, 0], [-0.2, 0.3], [-0.2, -0.3] ]" + quote;
            Robot robot = read(SMOOTHER + layout.replace("%s", keys));
            assertThat(robot.footprint())
                    .isEqualTo(Shape.polygon(List.of(new Point(0.4, 0), new Point(-0.2, 0.3), new Point(-0.2, -0.3))));
            assertThat(robot.clearance()).isEqualTo(0.05);
        }
        assertThat(read(SMOOTHER + layout.replace("%s", "robot_radius: 9, footprint: '[]'"))
                        .footprint())
                .isEqualTo(Shape.circle(0, 0, 9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Main: {max_vel_x: 9, max_vel_theta: 1,\n max_vel_x: 0.3}",
                "Main: {max_vel_x: 9, max_vel_theta: 1},\n Main.max_vel_x: 0.3",
                "Main: {max_vel_x: 9, max_vel_theta: 1},\n Main: {max_vel_x: 0.3}",
                "Main: {max_vel_x: 9, max_vel_theta: 1}}}\n/controller_server: {ros__parameters: {Main.max_vel_x: 0.3",
                "Main: {plugin: a::RotationShimController,\n plugin: a::DWBLocalPlanner, max_vel_x: 0.3, max_vel_theta: 1}"
            })
    void theLastOfARepeatedKeyCounts(String keys) throws IOException {
        Robot robot =
                read(COSTMAP + "controller_server: {ros__parameters: {controller_plugins: [Main], " + keys + "}}");
        assertThat(robot.speed()).isEqualTo(new Range(0, 0.3));
        assertThat(messages).hasSize(2);
        assertThat(warnings()).contains("nav2.yaml:3:", "also on line 2; the last value counts");
    }

    @Test
    void aLaterFileOverridesAnEarlierOne() throws IOException {
        Path costmap = Files.writeString(folder.resolve("costmap.yaml"), COSTMAP);
        Path base = Files.writeString(folder.resolve("base.yaml"), controller("max_vel_x: 1, max_vel_theta: 2"));
        Path slow = Files.writeString(folder.resolve("slow.yaml"), "/**: {ros__parameters: {Main.max_vel_x: 0.1}}");
        assertThat(ProblemFiles.readRobot(List.of(costmap, base, slow), messages::add))
                .isEqualTo(new Robot(
                        Shape.circle(0, 0, 0.2),
                        0.01,
                        new Range(0, 0.1),
                        FREE,
                        new Drive.Unicycle(Range.symmetric(2), FREE)));
        assertThat(warnings()).isEmpty();
        assertThat(ProblemFiles.readRobot(List.of(slow, base, costmap), messages::add)
                        .speed())
                .isEqualTo(new Range(0, 1));
        assertThatThrownBy(() -> ProblemFiles.readRobot(base)).hasMessageContaining("repeating --robot");
        assertThatThrownBy(() -> ProblemFiles.readRobot(
                        List.of(base, Path.of("../examples/robots/courier.yaml")), messages::add))
                .hasMessageContaining("courier.yaml: this file has no 'ros__parameters'");
    }

    @Test
    void aNodesOwnBlockOverridesAWildcards() throws IOException {
        Robot robot = read(COSTMAP
                + controller("max_vel_x: 1")
                + "/**/controller_server: {ros__parameters: {Main: {max_vel_x: 5, max_vel_theta: 2}}}");
        assertThat(robot.speed().max()).isEqualTo(1);
        assertThat(robot.topTurnRate()).isEqualTo(2);
        assertThat(warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            robot_radius: 0.2 | width: 3 | no costmap gives the robot's size
            robot_radius: 0.2 | robot_raduis: 0.2 | the nearest valid key is 'robot_radius'
            robot_radius: 0.2 | robot_radius: 0.2, footprnt: '[[1, 0], [0, 1], [0, 0]]' | the nearest valid key is 'footprint'
            robot_radius: 0.2 | footprint: '[[1, 0], [0, 1]' | nav2.yaml:1:64: global_costmap.global_costmap.ros__parameters.footprint: found
            robot_radius: 0.2 | footprint: '[[1, 0], [0, 1], [0, x]]' | nav2.yaml:1:64:
            robot_radius: 0.2 | footprint: '[[0, 0], [2, 2], [2, 0], [0, 2]]' | self-intersection
            max_accel | max_acel | the nearest valid key is 'max_accel'
            [0.8, 0.0, 1.5] | 0.8 | write [x, y, theta]
            [0.8, 0.0, 1.5] | [.nan, 0, 1] | give a finite one
            velocity_smoother | amcl | nothing limits the speed
            velocity_smoother | other/global_costmap | a second global_costmap
            """)
    void namesWhatIsWrong(String clean, String wrong, String message) {
        assertThatThrownBy(() -> read((COSTMAP + SMOOTHER).replace(clean, wrong)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void isNoProblemByItself() {
        assertThatThrownBy(() -> ProblemFiles.read(Path.of("../examples/robots/nav2.yaml")))
                .hasMessageContaining("give them as the robot");
    }
}
