package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.formulation.Program;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wend inside a plug-in host, whose threads' context class loader is not the one that loaded Wend. */
class ClassLoaderTest {
    @TempDir
    Path folder;

    /** A user's backend. */
    public static final class Mine implements Solver {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public Solution solve(Program program, SolveOptions options) {
            return Solvers.named("wend").solve(program, options);
        }
    }

    /** What a plug-in does: it solves one program with every backend. */
    public static final class PlugIn implements Callable<List<String>> {
        @Override
        public List<String> call() {
            Program program = Programs.read("highs-bigm.mps");
            return Solvers.all().stream()
                    .map(solver -> {
                        Solution solution = solver.solve(program);
                        return solver.name() + " "
                                + (solution.hasValues() ? Math.round(solution.objective()) : solution);
                    })
                    .toList();
        }
    }

    @Test
    void everyBackendWorksUnderAChildLoaderWhenTheContextLoaderSeesNothing() throws Exception {
        ContractTest.solver("scip");
        List<URL> path = new ArrayList<>(List.of(services(Mine.class.getName())));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader child = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
                URLClassLoader blind = new URLClassLoader(new URL[0], null)) {
            Callable<?> plugIn = (Callable<?>)
                    child.loadClass(PlugIn.class.getName()).getConstructor().newInstance();
            Object answers = within(blind, plugIn);
            assertThat(answers)
                    .isEqualTo(List.of("auto 22", "wend 22", "scip 22", "highs 22", "cbc 22", "ojalgo 22", "mine 22"));
        }
    }

    @Test
    void aBackendOfTheContextLoaderIsFoundAndABrokenOneHidesNoOther() throws Exception {
        URL[] path = {services("com.example.Missing", Mine.class.getName())};
        try (URLClassLoader context = new URLClassLoader(path, getClass().getClassLoader())) {
            assertThat(within(context, Solvers::all))
                    .extracting(Solver::name)
                    .containsExactly("auto", "wend", "scip", "highs", "cbc", "ojalgo", "mine");
            assertThatThrownBy(() -> within(context, () -> Solvers.named("missing")))
                    .hasMessageContaining("com.example.Missing");
        }
    }

    private URL services(String... classes) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.write(services.resolve(Solver.class.getName()), List.of(classes));
        return folder.toUri().toURL();
    }

    private static <T> T within(ClassLoader context, Callable<T> work) throws Exception {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(context);
        try {
            return work.call();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }
}
