package dev.wend.examples;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the modules to what {@code docs/architecture.md} allows them. */
class ModulesTest {
    private static final String PLANNING = "model decomposition formulation solvers refinement planners jts";

    /** The modules and libraries that a module's pom and main classes may name. */
    private static final Map<String, String> ALLOWED = Map.ofEntries(
            entry("model", "jts"),
            entry("formats", "model jts jackson snakeyaml"),
            entry("decomposition", "model jts"),
            entry("formulation", "model decomposition jts"),
            entry("solvers", "model decomposition formulation ortools ojalgo"),
            entry("refinement", "model solvers"),
            entry("planners", PLANNING),
            entry("drivers", "model jackson serial mavlink"),
            entry("explore", PLANNING + " drivers"),
            entry("report", "model formats drivers explore jackson"),
            entry("bench", PLANNING + " formats jackson"),
            entry("kernels", PLANNING + " jmh"),
            entry("cli", PLANNING + " formats drivers explore report bench jackson picocli"),
            entry("examples", "model formats formulation solvers planners drivers explore bench"),
            entry("spark", "model formats bench cli apache-spark"),
            entry("distribution", "cli spark"));

    /** How a library's Maven groups and packages begin. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "jts", "org.locationtech.jts",
            "jackson", "com.fasterxml.jackson",
            "snakeyaml", "org.yaml",
            "ortools", "com.google.ortools com.google.protobuf com.sun.jna",
            "ojalgo", "org.ojalgo",
            "serial", "com.fazecast",
            "mavlink", "io.dronefleet.mavlink",
            "apache-spark", "org.apache.spark scala",
            "jmh", "org.openjdk.jmh",
            "picocli", "info.picocli picocli");

    private static final String FOR_ALL = "java javax com.sun.management org.jspecify";

    @Test
    void pomsDependOnlyOnWhatIsAllowed() throws Exception {
        List<String> folders = Product.modules();
        assertThat(folders).contains("model", "cli");
        for (String place : folders) {
            String module = place.substring(place.indexOf('/') + 1);
            assertThat(ALLOWED).containsKey(module);
            String dependencies = "/project/dependencies/dependency[not(scope='test')]";
            Path folder = Product.ROOT.resolve(place);
            assertThat(Product.select(
                            folder,
                            dependencies + "[groupId='dev.wend']/artifactId | " + dependencies
                                    + "/groupId[.!='dev.wend']"))
                    .as("the dependencies of " + module)
                    .allMatch(name -> allows(module, name.replace("wend-", "dev.wend.")));
        }
    }

    @Test
    void classesUseOnlyWhatIsAllowedAndExamplesNothingInternal() {
        List<Product.Use> uses = Product.uses();
        assertThat(uses)
                .contains(
                        new Product.Use("dev.wend.cli.Main", "picocli.CommandLine"),
                        new Product.Use("dev.wend.examples.PlanFromFile", "dev.wend.planners.Wend"));
        assertThat(uses.stream().filter(use -> !isAllowed(use))).isEmpty();
    }

    /** The module path refuses a package that is in two jars. */
    @Test
    void eachModuleKeepsToItsOwnRootPackage() throws IOException {
        List<String> modules = new ArrayList<>();
        for (Path build : Product.builds()) {
            modules.addAll(Product.classNames(build).stream()
                    .map(Product::moduleOf)
                    .distinct()
                    .toList());
        }
        assertThat(modules)
                .hasSameSizeAs(Product.builds())
                .doesNotHaveDuplicates()
                .isSubsetOf(ALLOWED.keySet());
    }

    private static boolean isAllowed(Product.Use use) {
        String module = Product.moduleOf(use.from());
        return allows(module, use.to()) && !(module.equals("examples") && Product.isInternal(use.to()));
    }

    private static boolean allows(String module, String name) {
        Stream<String> own = words(module + " " + ALLOWED.get(module))
                .flatMap(word -> words(LIBRARIES.getOrDefault(word, "dev.wend." + word)));
        return Stream.concat(words(FOR_ALL), own).anyMatch(start -> (name + ".").startsWith(start + "."));
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ", -1));
    }
}
