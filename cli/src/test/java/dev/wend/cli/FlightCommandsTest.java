package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.planners.Wend;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightCommandsTest {
    private static final String ROBOT =
            "{model: quadrotor, radius: 0.3, mass: 2.5, thrust: [0, 32], tilt: 30deg, speed: 4}";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    /** Runs a command line in which @ stands for the folder. */
    private int wend(String line) {
        String[] args = Arrays.stream(line.split(" ", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        return Main.run(new Context(new PrintWriter(out), new PrintWriter(err), false, Wend::planner), args);
    }

    private void writeProblem() throws IOException {
        Files.writeString(folder.resolve("m.3dmap"), "voxel 5 3 3\n2 1 1\n");
        Files.writeString(
                folder.resolve("p.yaml"),
                "world: {map: m.3dmap}\nrobot: " + ROBOT + "\nstart: [1, 1.5, 1.5]\ngoal: [4, 1.5, 1.5]\n");
    }

    @Test
    void plansDrawsAndChecks() throws Exception {
        writeProblem();
        String onMap = "@m.3dmap --robot @p.yaml --start 1,1.5,1.5 --goal 4,1.5,1.5";
        assertThat(wend("plan " + onMap + " --planner prm --time-limit 3600 -o @a.json --svg @a.svg --csv @a.csv"))
                .isZero();
        assertThat(wend("check @p.yaml @a.json")).isZero();
        assertThat(wend("check @p.yaml @a.json --goal 4,1.5,2")).isEqualTo(Exit.FAILED);
        assertThat(out.toString()).contains("valid: duration", "0.5 m from the goal");
        assertThat(Files.readString(folder.resolve("a.csv")))
                .startsWith("t,x,y,z,vx,vy,vz,ax,ay,az,jx,jy,jz\n0.0,1.0,1.5,1.5,0.0,");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("a.svg").toFile())
                        .getElementsByTagName("svg")
                        .getLength())
                .isEqualTo(3);
    }

    @Test
    void saysWhatIsWrong() throws IOException {
        writeProblem();
        assertThat(wend("plan @p.yaml --goal 2.5,1.5,1.5")).isEqualTo(Exit.FAILED);
        assertThat(out.toString()).contains("\"status\": \"infeasible\"", "\"place\"");
        for (String line :
                List.of("@p.yaml --planner rrt", "@p.yaml --solver abacus", "@p.yaml --goal 1,2", "@m.3dmap")) {
            assertThat(wend("plan " + line)).as(line).isEqualTo(Exit.BAD_INPUT);
        }
        assertThat(err.toString()).contains("no planner 'rrt' for a quadrotor", "'abacus'", "as X,Y,Z", "is a map");
    }

    @Test
    void fliesAPlanInTheSimulatorAndMovesNothingUnasked() throws IOException {
        writeProblem();
        assertThat(wend("plan @p.yaml --time-limit 3600 -o @a.json")).isZero();
        assertThat(wend("drive @p.yaml @a.json --driver sim -o @run.json --csv @run.csv"))
                .isZero();
        assertThat(Files.readString(folder.resolve("run.json"))).contains("\"status\": \"arrived\"", "\"ref_z\": 1.5");
        assertThat(wend("plan @p.yaml --planner prm --reserve --time-limit 3600 -o @b.json"))
                .isZero();
        assertThat(wend("drive @p.yaml @b.json --lag 0.02 --noise 0.005")).isZero();
        assertThat(wend("drive @p.yaml @a.json --driver mavlink --dry-run --origin 1,0,0"))
                .isZero();
        assertThat(out.toString())
                .contains("0.000 SET_POSITION_TARGET_LOCAL_NED frame 1 mask 3072 position (1.5, 0, -1.5)");
        for (String options : List.of(
                "--driver mavlink --move", "--driver mavlink --link serial:@none:9600", "--slip 0.1", "--driver rcp")) {
            assertThat(wend("drive @p.yaml @a.json " + options)).as(options).isEqualTo(Exit.BAD_INPUT);
        }
        assertThat(err.toString())
                .contains("25% of the limits", "no default address", "add --move", "no wheels", "cannot fly");
    }

    @Test
    void benchesFlights() throws IOException {
        writeProblem();
        assertThat(wend("bench @p.yaml --planner prm,rrt --time-limit 3600 --out @b"))
                .isZero();
        assertThat(Files.readString(folder.resolve("b/results.csv"))).contains(",solved,true,prm,", ",not_found,");
        assertThat(wend("check @p.yaml @b/plans/p/prm-auto.json")).isZero();
    }
}
