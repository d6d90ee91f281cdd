package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.ProgramFiles;
import dev.wend.formulation.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Has SCIP's own readers, in the library that OR-Tools ships, solve what Wend writes; and reads what SCIP writes. */
class ScipReaderTest {
    private static final double INF = Programs.INF;

    @TempDir
    Path folder;

    /** Every bound, row and term that the writers tell apart decides the optimum, under names that no reader takes. */
    private static Program awkward() {
        Program.Builder builder = Program.builder();
        Variable free = builder.continuous("x[0]", -INF, INF);
        Variable negative = builder.continuous("x(0)", -INF, -2);
        Variable count = builder.integer("e1", 0, INF);
        Variable signed = builder.integer("free", -7, -3);
        Variable on = builder.binary("2 on/off");
        Variable fixed = builder.continuous("θ", 1.5, 1.5);
        Variable ranged = builder.continuous("a_name_much_longer_than_eight", -10, INF);
        Variable below = builder.integer("n", -INF, 4);
        builder.continuous("unused", 0, 1);
        return builder.between("obj", 1, Linear.of(ranged).plus(fixed), 2.5)
                .between("obj", -9.5, Linear.of(below).plus(on), -0.5)
                .atMost("", Linear.of(count).plus(-1, on), 6.5)
                .atLeast("st", Linear.of(free).minus(negative), 0.25)
                .atMost("ceiling", Linear.of(free), 9)
                .atLeast("floor", Linear.of(negative), -9)
                .equal("nothing", Linear.ZERO, 0)
                .between("no limit", -INF, Linear.of(free), INF)
                .addSquare(0.75, Linear.of(free).plus(-0.5, negative).plus(3))
                .addSquare(2, Linear.of(negative).plus(0.1, signed))
                .addCost(Linear.of(-1, count)
                        .plus(2, signed)
                        .plus(0.3, on)
                        .plus(-3, ranged)
                        .plus(below)
                        .plus(100))
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.mps", "model.lp"})
    void scipFindsTheSameOptimumInOurFileAndWeReadItsSolution(String name) {
        assumeTrue(
                Platform.isLinux() && Solvers.named("scip").whyUnavailable().isEmpty(), "needs SCIP's Linux library");
        List<Program> programs = new ArrayList<>(List.of(awkward(), Programs.steering(3, 5, 1, 6, 5, 1)));
        IntStream.of(2, 4, 6).mapToObj(Programs::random).forEach(programs::add);
        for (Program program : programs) {
            Solution ours = Solvers.named("wend").solve(program, SolveOptions.DEFAULT.withGap(1e-6));
            if (ours.hasValues()) {
                ProgramFiles.write(program, folder.resolve(name));
                double theirs = solveWithScip(folder.resolve(name));
                double slack = 2e-4 * Math.max(1, Math.abs(theirs));
                assertThat(theirs).isCloseTo(ours.objective(), within(slack));
                double[] values = ProgramFiles.readValues(folder.resolve("scip.sol"), program);
                assertThat(program.objective(values)).isCloseTo(theirs, within(slack));
                assertThat(program.violations(values)).allMatch(violation -> violation.amount() < 1e-4);
            }
        }
    }

    private double solveWithScip(Path model) {
        NativeLibrary library = NativeLibrary.getInstance("libscip.so.10.0");
        PointerByReference handle = new PointerByReference();
        call(library, "SCIPcreate", handle);
        Pointer scip = handle.getValue();
        try {
            call(library, "SCIPincludeDefaultPlugins", scip);
            call(library, "SCIPsetIntParam", scip, "display/verblevel", 0);
            call(library, "SCIPsetRealParam", scip, "limits/gap", 1e-5);
            call(library, "SCIPsetLongintParam", scip, "limits/nodes", 300L);
            call(library, "SCIPsetBoolParam", scip, "constraints/nonlinear/assumeconvex", 1);
            call(library, "SCIPreadProb", scip, model.toString(), null);
            call(library, "SCIPsolve", scip);
            NativeLibrary c = NativeLibrary.getInstance("c");
            Pointer file = c.getFunction("fopen")
                    .invokePointer(new Object[] {folder.resolve("scip.sol").toString(), "w"});
            call(library, "SCIPprintBestSol", scip, file, 0);
            c.getFunction("fclose").invokeInt(new Object[] {file});
            return library.getFunction("SCIPgetPrimalbound").invokeDouble(new Object[] {scip});
        } finally {
            call(library, "SCIPfree", handle);
        }
    }

    private static void call(NativeLibrary library, String function, Object... arguments) {
        assertThat(library.getFunction(function).invokeInt(arguments))
                .as(function)
                .isEqualTo(1);
    }
}
