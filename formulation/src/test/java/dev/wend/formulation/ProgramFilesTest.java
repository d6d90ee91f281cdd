package dev.wend.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.formulation.internal.files.MpsReader;
import dev.wend.formulation.internal.files.SolutionReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramFilesTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final String MODEL = """
            * a comment
            NAME          sample
            ROWS
             N  cost
             L  less
             G  more
             E  up
             E  down
             N  spare
            COLUMNS
                x         cost      1              less      1
                x         spare     9
                M1        'MARKER'                 'INTORG'
                n         cost      -2             more      1
                b         up        1
                M2        'MARKER'                 'INTEND'
                y         down      1.5D0
            RHS
                RHS       cost      -7             less      4
                RHS       more      1              up        2
                RHS       down      3
            RANGES
                RNG       less      -1             more      2
                RNG       up        5              down      -6
            BOUNDS
             UP BND       x         -1
             LO BND       n         2
             FR BND       y
            QUADOBJ
                x         x         2
                x         y         1
                y         y         4
            ENDATA
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in"), text);
    }

    private Program read(String text) throws IOException {
        return ProgramFiles.read(file(text)).program();
    }

    private static void assertSample(Program program) {
        assertThat(program.variables())
                .extracting(v -> List.<Object>of(v.lower(), v.upper(), v.integer()))
                .containsExactly(
                        List.of(-INF, -1.0, false),
                        List.of(2.0, INF, true),
                        List.of(0.0, 1.0, true),
                        List.of(-INF, INF, false));
        assertThat(program.constraints())
                .extracting(c -> List.of(c.lower(), c.upper()))
                .containsExactly(List.of(3.0, 4.0), List.of(1.0, 3.0), List.of(2.0, 7.0), List.of(-3.0, 3.0));
        assertThat(program.objective(new double[] {3, 1, 0, 5})).isCloseTo(3 - 2 + 7 + 9 + 15 + 50, within(1e-12));
    }

    @Test
    void readsEveryWayOfWritingTheSameModel() throws IOException {
        assertSample(read(MODEL));
        assertSample(read(MODEL.replaceAll(" +", "\t").replace("\n", "\r\n")));
        assertSample(read(MODEL.replaceAll("(?m)^ +", "")));
        assertSample(read(MODEL.replaceAll(" (RHS|RNG|BND) ", "     ")));
        assertSample(read(MODEL.replace("QUADOBJ", "QMATRIX\n y x 1")));
        assertSample(read(MODEL.replace("QUADOBJ", "QSECTION cost")));
        assertSample(read(MODEL.replace(" N  cost", " N first\n N  cost").replace("ROWS", "OBJNAME cost\nROWS")));
        Program spaced = read(MODEL.replace("less", "le s").replace(" x  ", " x 1"));
        assertSample(spaced);
        assertThat(spaced.variable("x 1")).isPresent();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            assertSample(ProgramFiles.read(
                            Files.writeString(file(""), Character.toString(0xFEFF) + MODEL, Charset.forName(charset)))
                    .program());
        }
    }

    @Test
    void negatesAnObjectiveThatIsMaximised() throws IOException {
        for (String sense : List.of("OBJSENSE\n    MAX\n", "OBJSENSE MAXIMIZE\n")) {
            ProgramFiles.Model model =
                    ProgramFiles.read(file(sense + "ROWS\n N z\nCOLUMNS\n x z 3\nQUADOBJ\n x x -2\nENDATA"));
            assertThat(model.maximise()).isTrue();
            assertThat(model.program().objective(new double[] {2})).isEqualTo(-2);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FX B x 2,2,2,false",
        "MI B x,-Infinity,Infinity,false",
        "PL B x,0,Infinity,false",
        "BV B x,0,1,true",
        "BV x 1,0,1,true",
        "LI B x -3,-3,Infinity,true",
        "UI B x 8,0,8,true",
        "UP B x 1e30,0,Infinity,false",
        "LO B x -inf,-Infinity,Infinity,false"
    })
    void readsEachBoundType(String line, double lower, double upper, boolean integer) throws IOException {
        assertThat(read("ROWS\n N z\nCOLUMNS\n x z 1\nBOUNDS\n " + line + "\nENDATA")
                        .variables())
                .containsExactly(new Variable(0, "x", lower, upper, integer));
    }

    @Test
    void aSemicontinuousColumnIsZeroOrInItsRange() throws IOException {
        Program program = read("ROWS\n N z\nCOLUMNS\n x z 1\nBOUNDS\n LO B x 2\n SC B x 5\nENDATA");
        assertThat(IntStream.rangeClosed(-1, 6)
                        .filter(x -> IntStream.of(0, 1)
                                .anyMatch(on ->
                                        program.violations(new double[] {x, on}).isEmpty())))
                .containsExactly(0, 2, 3, 4, 5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.5D0|1,5|:17: found '1,5' where a number belongs",
                "1.5D0|NaN|:17: found 'NaN'",
                "1.5D0|1e999|:17: '1e999' counts as infinite",
                "x         spare|x         spear|:12: there is no row 'spear'",
                "x         spare|x         less |:12: column 'x' has a second entry",
                "G  more|G  less|:6: row 'less' is declared twice",
                "FR BND       y|FR BND       z|:28: there is no column 'z'",
                "FR BND       y|FR OTHER     y|:28: BOUNDS holds a second set",
                "LO BND|XX BND|:27: there is no bound type 'XX'",
                "y         y         4|y         x         1|:32: the product of y and x is given twice",
                "y         y         4|y         y         0.4|:30: the objective is not convex in variable y",
                "QUADOBJ|QMATRIX|:31: QMATRIX is not symmetric",
                "QUADOBJ|QCMATRIX less|:29: Wend does not take quadratic constraints",
                "QUADOBJ|SOS|:29: Wend does not take special ordered sets",
                "ENDATA|* lost|:33: the file ends without ENDATA",
                "ROWS|Minimize|:3: found 'Minimize'"
            })
    void namesTheLineOfAFault(String good, String bad, String message) {
        assertThatThrownBy(() -> read(MODEL.replace(good, bad)))
                .isInstanceOf(ProgramFileException.class)
                .hasMessageContaining("in" + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mps", "OUT.MPS.gz"})
    void readsBackWhatItWrites(String name) throws IOException {
        ProgramFiles.write(read(MODEL), folder.resolve(name));
        assertSample(ProgramFiles.read(folder.resolve(name)).program());
    }

    @Test
    void leavesNothingBehindWhenItCannotWrite() throws IOException {
        Program program = read(MODEL);
        Files.createDirectory(folder.resolve("taken.lp"));
        for (String name : List.of("model.txt", "missing/model.mps", "taken.lp")) {
            assertThatThrownBy(() -> ProgramFiles.write(program, folder.resolve(name)))
                    .isInstanceOf(ProgramFileException.class);
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "taken.lp");
    }

    static List<String> solutions() {
        return List.of(
                "# Objective value = 3\nx_1 -1.5e+00\nn 2\nb 0\n",
                "solution status: optimal solution found\nobjective value:  3\nx_1   -1.5 \t(obj:1)\nn  2 \t(obj:0)\nqmatrixvar 4 \t(obj:1)\n",
                "Optimal - objective value 3.0\n      0 x_1   -1.5   0\n**    1 n    2    7\n",
                "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n# Columns 3\nx_1 -1.5\nn 2\nb 0\n# Rows 1\nn 9\n",
                "<?xml version=\"1.0\"?>\n<CPLEXSolution><linearConstraints><constraint name=\"c\" slack=\"0\"/></linearConstraints>\n"
                        + "<variables><variable name=\"x_1\" index=\"0\" value=\"-1.5\"/><variable name=\"n\" value=\"2\"/></variables></CPLEXSolution>",
                "{\"status\": \"optimal\", \"values\" : {\n \"x\\u005b1]\" : -1.5,\n \"n\": 2.0, \"b\": 0}\n}");
    }

    private static Program solved() {
        Program.Builder builder = Program.builder();
        builder.continuous("x[1]", -9, 9);
        builder.integer("n", 0, 9);
        builder.binary("b");
        return builder.build();
    }

    @ParameterizedTest
    @MethodSource("solutions")
    void readsOtherSolversSolutions(String text) throws IOException {
        assertThat(ProgramFiles.readValues(file(text), solved())).containsExactly(-1.5, 2, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "z 1|no variable 'z'",
                "n two|where a number belongs",
                "no solution available|no solution",
                "# nothing|no solution",
                "Infeasible - objective value 0|no solution",
                "{\"status\": \"unknown\"}|no solution",
                "{\"values\": {\"n\": 1,|damaged",
                "<variables><variable|damaged",
                "<!DOCTYPE a><a/>|DOCTYPE"
            })
    void refusesWhatIsNoSolutionOfTheProgram(String text, String message) {
        assertThatThrownBy(() -> ProgramFiles.readValues(file(text), solved()))
                .isInstanceOf(ProgramFileException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDamagedFileIsReadOrRefusedInPlainWords() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> pieces = List.of(
                "",
                " ",
                "\n",
                "-",
                "1e30",
                "-1e30",
                "1e19",
                "1e-320",
                "0",
                "x",
                "$",
                "*",
                "\"",
                "\\",
                "<",
                "SC",
                "RHS",
                "MI",
                "OBJSENSE MAX\n");
        int refused = 0;
        int rounds = 10 * Integer.getInteger("wend.fuzz", 150);
        for (int round = 0; round < rounds; round++) {
            boolean model = round % 3 > 0;
            List<String> parts =
                    new ArrayList<>(List.of((model ? MODEL : solutions().get(random.nextInt(6))).split("\\b", -1)));
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                List<String> from = random.nextBoolean() ? pieces : parts;
                parts.set(random.nextInt(parts.size()), from.get(random.nextInt(from.size())));
            }
            Path file = Path.of("damaged");
            String text = String.join("", parts);
            try {
                assertThat(model ? MpsReader.read(file, text) : SolutionReader.read(file, text, solved()))
                        .isNotNull();
            } catch (ProgramFileException refusal) {
                assertThat(refusal).hasMessageStartingWith(file + ":").hasMessageContaining("; ");
                refused++;
            }
        }
        assertThat(refused).isBetween(rounds / 3, rounds - rounds / 60);
    }
}
