package dev.wend.planners.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlannerRegistryTest {
    @Test
    void listsTheFamiliesInOrder() {
        assertThat(PlannerRegistry.names())
                .doesNotHaveDuplicates()
                .startsWith("miqp", "greedy", "rrt")
                .containsSubsequence("prm", "hybrid-a-star", "lidar-a-star", "wavefront", "potential-field");
        assertThat(PlannerRegistry.flightNames()).containsExactly("miqp", "prm");
        assertThat(PlannerRegistry.named("rrt")).isSameAs(PlannerRegistry.named("rrt"));
    }

    @Test
    void findsTheDefaultPlannerWithoutTheContextLoaderOrOtherFamilies() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        List<String> loaded = new ArrayList<>();
        Thread thread = Thread.currentThread();
        ClassLoader context = thread.getContextClassLoader();
        try (URLClassLoader fresh = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                loaded.add(name);
                return super.findClass(name);
            }
        }) {
            thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
            fresh.loadClass(PlannerRegistry.class.getName())
                    .getMethod("named", String.class)
                    .invoke(null, "miqp");
        } finally {
            thread.setContextClassLoader(context);
        }
        assertThat(loaded)
                .filteredOn(name -> name.matches(".*(?<!Planner)Family"))
                .containsExactly("dev.wend.planners.internal.miqp.MiqpFamily");
    }
}
