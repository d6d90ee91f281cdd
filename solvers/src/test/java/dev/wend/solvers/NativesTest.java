package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs in a JVM of its own what depends on the state of the process. */
class NativesTest {
    @TempDir
    Path folder;

    /** Prints to standard output only what the test should see there. */
    public static void main(String[] args) {
        if (args[0].equals("quiet")) {
            // A first solve that runs out of time interrupts the loading of the natives like this.
            Solver scip = Solvers.named("scip");
            Thread.currentThread().interrupt();
            scip.whyUnavailable().ifPresent(System.out::println);
            System.out.print(Thread.interrupted() ? "" : "the interrupt was lost");
            for (String name : List.of("scip", "highs", "cbc", "ojalgo")) {
                // Among these are programs on which HiGHS prints.
                IntStream.range(1, name.equals("highs") ? 12 : 4)
                        .forEach(seed -> Solvers.named(name).solve(Programs.random(seed)));
            }
            System.out.print("done");
        } else {
            System.out.println(Solvers.named("scip").solve(Programs.random(1)));
            // Half of an odd number of binaries: the search needs more nodes than auto gives it at first.
            Program.Builder builder = Program.builder();
            List<Variable> bits = IntStream.range(0, 15)
                    .mapToObj(j -> builder.binary("b" + j))
                    .toList();
            System.out.println(Solvers.named("auto")
                    .solve(builder.equal("half", Linear.sum(bits), 7.5).build()));
        }
    }

    private String run(String what, Predicate<String> keep) throws IOException, InterruptedException {
        String path = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(keep)
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path out = folder.resolve("out");
        Process process = new ProcessBuilder(
                        java,
                        "-XX:-UsePerfData",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.library.path=",
                        "-cp",
                        path,
                        NativesTest.class.getName(),
                        what)
                .redirectOutput(out.toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("err")))
                .isZero();
        return Files.readString(out);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "HiGHS cannot be silenced there")
    void theNativesLoadDespiteAnInterruptAndNeverPrint() throws Exception {
        assertThat(run("quiet", entry -> true)).isEqualTo("done");
    }

    @Test
    void autoWorksWithoutTheNativesAndSaysSo() throws Exception {
        List<String> lines = run("bare", entry -> !entry.matches(".*ortools-(linux|darwin|win32).*"))
                .lines()
                .toList();
        assertThat(lines.get(0)).startsWith("unknown").contains("scip is unavailable", "cannot be loaded");
        assertThat(lines.get(1)).startsWith("infeasible").contains("wend worked alone", "cannot be loaded");
    }
}
