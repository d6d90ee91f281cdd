package dev.wend.examples;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** Holds the modules to what {@code docs/architecture.md} allows them. */
class ModulesTest {
    private static final String PLANNING = "model decomposition formulation solvers planners jts";

    /** The modules and libraries that a module's pom and main classes may name. */
    private static final Map<String, String> ALLOWED = Map.ofEntries(
            entry("model", "jts"),
            entry("formats", "model jts jackson snakeyaml"),
            entry("decomposition", "model jts"),
            entry("formulation", "model decomposition jts"),
            entry("solvers", "model decomposition formulation ortools ojalgo"),
            entry("planners", PLANNING),
            entry("drivers", "model jackson serial mavlink"),
            entry("explore", PLANNING + " drivers"),
            entry("bench", PLANNING + " formats jackson"),
            entry("kernels", PLANNING + " jmh"),
            entry("cli", PLANNING + " formats drivers explore bench jackson picocli"),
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
        List<String> folders = select(Product.ROOT, "/project/modules/module");
        assertThat(folders).contains("model", "cli");
        for (String module : folders) {
            assertThat(ALLOWED).containsKey(module);
            String dependencies = "/project/dependencies/dependency[not(scope='test')]";
            Path folder = Product.ROOT.resolve(module);
            assertThat(select(
                            folder,
                            dependencies + "[groupId='dev.wend']/artifactId | " + dependencies
                                    + "/groupId[.!='dev.wend']"))
                    .as("the dependencies of " + module)
                    .allMatch(name -> allows(module, name.replace("wend-", "dev.wend.")));
        }
    }

    @Test
    void classesUseOnlyWhatIsAllowedAndExamplesNothingInternal() {
        StringWriter report = new StringWriter();
        PrintWriter writer = new PrintWriter(report, true);
        String[] arguments = Stream.concat(
                        Stream.of("-verbose:package"), Product.builds().stream().map(Path::toString))
                .toArray(String[]::new);
        int code = ToolProvider.findFirst("jdeps").orElseThrow().run(writer, writer, arguments);
        assertThat(code).as(report.toString()).isZero();
        List<Use> uses = Pattern.compile("(?m)^ +(\\S+) +-> +(\\S+)")
                .matcher(report.toString())
                .results()
                .map(line -> new Use(line.group(1), line.group(2)))
                .toList();
        assertThat(uses)
                .contains(new Use("dev.wend.cli", "picocli"), new Use("dev.wend.examples", "dev.wend.planners"));
        assertThat(uses.stream().filter(use -> !use.isAllowed())).isEmpty();
    }

    /** The module path refuses a package that is in two jars. */
    @Test
    void eachModuleKeepsToItsOwnRootPackage() throws IOException {
        List<String> modules = new ArrayList<>();
        for (Path build : Product.builds()) {
            modules.addAll(Product.classNames(build).stream()
                    .map(ModulesTest::moduleOf)
                    .distinct()
                    .toList());
        }
        assertThat(modules)
                .hasSameSizeAs(Product.builds())
                .doesNotHaveDuplicates()
                .isSubsetOf(ALLOWED.keySet());
    }

    private record Use(String from, String to) {
        boolean isAllowed() {
            String module = moduleOf(from);
            return allows(module, to) && !(module.equals("examples") && Product.isInternal(to));
        }
    }

    private static String moduleOf(String name) {
        return name.replaceFirst("^dev\\.wend\\.(\\w+).*", "$1");
    }

    private static boolean allows(String module, String name) {
        Stream<String> own = words(module + " " + ALLOWED.get(module))
                .flatMap(word -> words(LIBRARIES.getOrDefault(word, "dev.wend." + word)));
        return Stream.concat(words(FOR_ALL), own).anyMatch(start -> (name + ".").startsWith(start + "."));
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ", -1));
    }

    private static List<String> select(Path folder, String path) throws Exception {
        Document pom = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("pom.xml").toFile());
        NodeList nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, pom, XPathConstants.NODESET);
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            texts.add(nodes.item(i).getTextContent());
        }
        return texts;
    }
}
