package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the packages and the names to the rules of {@code docs/architecture.md}. */
class PackagesTest {
    private static final List<Product.Use> USES = Product.uses().stream()
            .filter(use -> use.to().startsWith("dev.wend."))
            .toList();

    /** The list has a line for each internal package that other modules may use, followed by those modules. */
    @Test
    void anInternalPackageIsUsedOnlyByTheModulesThatItIsSharedWith() throws IOException {
        Map<String, Set<String>> users = new TreeMap<>();
        for (Product.Use use : USES) {
            if (Product.isInternal(use.to()) && !Product.moduleOf(use.from()).equals(Product.moduleOf(use.to()))) {
                users.computeIfAbsent(packageOf(use.to()), name -> new TreeSet<>())
                        .add(Product.moduleOf(use.from()));
            }
        }
        List<String> today = users.entrySet().stream()
                .map(entry -> entry.getKey() + " " + String.join(" ", entry.getValue()))
                .toList();
        Files.write(Path.of("target/shared-packages.txt"), today);
        assertThat(today)
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/shared-packages.txt")));
    }

    /**
     * A released package holds both a module's vocabulary, which its internal packages use, and its entry points, which use
     * them. Neither can move, so each of its classes counts as a package of its own.
     */
    @Test
    void noInternalPackageLiesOnACycle() {
        Map<String, Set<String>> edges = new HashMap<>();
        for (Product.Use use : USES) {
            if (!node(use.from()).equals(node(use.to()))) {
                edges.computeIfAbsent(node(use.from()), name -> new HashSet<>()).add(node(use.to()));
            }
        }
        assertThat(edges).containsKeys("dev.wend.model.Verifier", "dev.wend.refinement.internal");
        assertThat(edges.keySet().stream()
                        .filter(Product::isInternal)
                        .filter(from -> reached(edges, from).contains(from)))
                .isEmpty();
    }

    @Test
    void noTwoClassesHaveOneName() throws IOException {
        assertThat(sources().stream().map(file -> file.getFileName().toString()))
                .filteredOn(name -> !name.equals("package-info.java"))
                .contains("Wend.java", "SparkBench.java")
                .doesNotHaveDuplicates();
    }

    /** The serial boards have a left and a right wheel, and refuse any other drive. */
    @Test
    void onlyTheRobotModelAndTheBoardsAskWhichKindOfDriveTheyHave() throws IOException {
        List<String> asking = new ArrayList<>();
        for (Path file : sources()) {
            if (Files.readString(file).matches("(?s).*instanceof\\s+Drive\\..*")) {
                asking.add(file.getFileName().toString());
            }
        }
        assertThat(asking).containsExactlyInAnyOrder("RobotModel.java", "BoardDriver.java");
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String folder : Product.modules()) {
            Path root = Product.ROOT.resolve(folder).resolve("src/main/java");
            try (Stream<Path> files = Files.isDirectory(root) ? Files.walk(root) : Stream.empty()) {
                files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
            }
        }
        return sources;
    }

    private static Set<String> reached(Map<String, Set<String>> edges, String from) {
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            edges.getOrDefault(open.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(open::push);
        }
        return reached;
    }

    private static String node(String name) {
        return Product.isInternal(name) ? packageOf(name) : name.replaceFirst("\\$.*", "");
    }

    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('.'));
    }
}
