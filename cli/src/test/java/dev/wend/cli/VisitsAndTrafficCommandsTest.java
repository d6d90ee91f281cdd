package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Run;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Via;
import dev.wend.model.World;
import dev.wend.planners.Wend;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VisitsAndTrafficCommandsTest {
    private static final String PROBLEM = """
            world: {bounds: [0, 0, 9, 9]}
            robot: {model: unicycle, footprint: {circle: {radius: 0.3}}, speed: 1, turn_rate: 1.5}
            start: [1, 5, 0]
            goal: [8, 5, 0]
            """;

    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();
    private final Context context = new Context(new PrintWriter(said), new PrintWriter(said), false, Wend::planner);

    private int run(String line) {
        return Main.run(
                context,
                Stream.of(line.split(" ", -1))
                        .map(word -> word.matches("\\w+\\.[a-z]+")
                                ? folder.resolve(word).toString()
                                : word)
                        .toArray(String[]::new));
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private Problem withFiles(String places, String tracks) throws IOException {
        write("places.csv", places);
        write("tracks.csv", tracks);
        write("p.yaml", PROBLEM.replace("9]}", "9], moving: [{tracks: tracks.csv}]}") + "via: places.csv\n");
        return ProblemFiles.read(folder.resolve("p.yaml"));
    }

    @Test
    void aJobIsPlannedCheckedExportedAndDriven() throws IOException {
        write("p.yaml", PROBLEM);
        write("places.csv", "x,y,wait\n3,5,1\n");
        write("tracks.csv", "id,t,x,y\nann,0,5,0\nann,10,5,10\n");
        String job = " --via 6.5,5 --via places.csv --via-order any --tracks tracks.csv";
        assertThat(run("plan p.yaml -o plan.json --html plan.html --svg plan.svg --time-limit 600" + job))
                .as(said.toString())
                .isZero();
        assertThat(Files.readString(folder.resolve("plan.json")))
                .containsSubsequence("\"visits\"", "\"via\": 1", "\"via\": 0");
        assertThat(Files.readString(folder.resolve("plan.html")))
                .contains("\"label\":\"via 1\",\"time\"", "\"vanishes\":true");
        assertThat(Files.readString(folder.resolve("plan.svg"))).contains("via 1: 2 s", "ann");
        assertThat(run("check p.yaml plan.json" + job)).isZero();
        assertThat(run("check p.yaml plan.json" + job.replace("any", "given"))).isOne();
        assertThat(run("drive p.yaml plan.json --driver sim" + job)).isZero();

        assertThat(run("export p.yaml -o order.lp" + job)).isZero();
        assertThat(Files.readString(folder.resolve("order.lp"))).contains("go_start_1");
        assertThat(run("export p.yaml -o way.lp --program right-of-way" + job)).isZero();
        assertThat(Files.readString(folder.resolve("way.lp"))).contains("after_0");
        assertThat(run("explore p.yaml --driver sim" + job)).isEqualTo(2);
    }

    @Test
    void theSimulatorMovesTheObstacles() throws IOException {
        write("p.yaml", PROBLEM);
        Problem still = ProblemFiles.read(folder.resolve("p.yaml"));
        Trajectory straight = Wend.plan(still).trajectory();
        for (double crossing : new double[] {4, 6}) {
            List<MovingObstacle.Keyframe> path = List.of(
                    new MovingObstacle.Keyframe(crossing - 0.001, 5, 0, 0),
                    new MovingObstacle.Keyframe(crossing + 0.001, 5, 10, 0));
            World crossed =
                    still.world().withMoving(List.of(new MovingObstacle("dart", Shape.circle(0, 0, 0.01), path, true)));
            Run run = new PlanExecutor(still, straight, DriveOptions.defaults())
                    .run(Drivers.sim(still.withWorld(crossed)));
            assertThat(run.cause()).isEqualTo(crossing == 4 ? Run.Cause.COLLISION : Run.Cause.ARRIVED);
        }
    }

    @Test
    void tablesAreReadAsSpreadsheetsSaveThem() throws IOException {
        Problem plain = withFiles("3.5,5,,,1,2,9\n", "ann,0,5,0.5\nann,10,5,10\n");
        Problem saved = withFiles(
                "\uFEFFsep=;\r\nWait (s);Latest;\"X\";Y;earliest;\r\n1;9;3,5;5;2;\r\n;;;;;\r\n",
                "# people\nt\tid\tx\ty\n10\tann\t5\t10\n0\tann\t5\t0,5\n");
        assertThat(plain.itinerary().vias())
                .containsExactly(Via.at(3.5, 5).withDwell(1).withWindow(2, 9));
        assertThat(saved.itinerary()).isEqualTo(plain.itinerary());
        assertThat(saved.world().moving()).isEqualTo(plain.world().moving());

        assertThatThrownBy(() -> withFiles("x,y\n1,2,3\n", "a,0,1,1")).hasMessageContaining("places.csv:2:5");
        assertThatThrownBy(() -> withFiles("x,y,wiat\n1,2,3\n", "a,0,1,1")).hasMessageContaining("'wait'");
        assertThatThrownBy(() -> withFiles("1,2", "a,0,1,1\na,0,2,2")).hasMessageContaining("tracks.csv:2:3");
    }

    @Test
    void aStreamKeepsAWorldButNotWhatDiffersInIt() throws IOException {
        write("p.yaml", PROBLEM);
        List<World> worlds = new ArrayList<>();
        String zones = ",'zones':[{'shape':{'circle':{'radius':1}},'speed':0.5}]";
        String moving = ",'moving':[{'shape':{'circle':{'radius':1}},'path':[[0,0,0]]}]";
        String lines = Stream.of("", zones, moving, "")
                .map(more -> ("{'problem':'"
                                + folder.resolve("p.yaml").toString().replace('\\', '/')
                                + "','world':{'bounds':[0,0,9,9]" + more + "}}\n")
                        .replace('\'', '"'))
                .collect(Collectors.joining());
        Planner recorder = new Planner() {
            @Override
            public String name() {
                return "recorder";
            }

            @Override
            public Plan plan(Problem problem, PlanOptions options) {
                worlds.add(problem.world());
                return Wend.planner("hybrid-a-star").plan(problem, options);
            }
        };
        new StreamPlanner(
                        new Context(new PrintWriter(said), new PrintWriter(said), false, name -> recorder),
                        "recorder",
                        PlanOptions.defaults(),
                        new ReserveArguments())
                .serve(new ByteArrayInputStream(lines.getBytes(StandardCharsets.UTF_8)), new ByteArrayOutputStream());
        assertThat(worlds)
                .extracting(world -> world.zones().size() + "," + world.moving().size())
                .containsExactly("0,0", "1,0", "0,1", "0,0");
        assertThat(worlds.get(2).withoutMoving()).isSameAs(worlds.get(0));
    }
}
