package dev.wend.formats;

import dev.wend.model.Robot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Writes Nav2's parameters to a file, and keeps what reading them says. */
abstract class Nav2Fixture {
    static final double FREE = Double.POSITIVE_INFINITY;
    static final String COSTMAP = "global_costmap: {global_costmap: {ros__parameters: {robot_radius: 0.2}}}\n";
    static final String SMOOTHER = """
            velocity_smoother:
              ros__parameters:
                max_velocity: [0.8, 0.0, 1.5]
                min_velocity: [-0.3, 0.0, -1.2]
                max_accel: [0.9, 0.0, 2.0]
                max_decel: [-0.7, 0.0, -3.0]
            """;

    @TempDir
    Path folder;

    final List<String> messages = new ArrayList<>();

    Robot read(String text) throws IOException {
        return ProblemFiles.readRobot(Files.writeString(folder.resolve("nav2.yaml"), text), messages::add);
    }

    String account() {
        return messages.get(messages.size() - 1);
    }

    String warnings() {
        return String.join("\n", messages.subList(0, messages.size() - 1));
    }

    static String planner(String keys) {
        return "planner_server: {ros__parameters: {GridBased: {" + keys + "}}}\n";
    }

    static String controller(String keys) {
        return "controller_server: {ros__parameters: {controller_plugins: [Main], Dock: {plugin: x}, Main: {" + keys
                + "}}}\n";
    }
}
