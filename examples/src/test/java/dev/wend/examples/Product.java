package dev.wend.examples;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Finds Wend's own files and classes from the tests. */
final class Product {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final String CLASS_PATH = System.getProperty("java.class.path");

    private Product() {}

    /** Returns the jars and folders of main classes, one for each module on the class path. */
    static List<Path> builds() {
        return Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
                .map(Path::of)
                .filter(entry -> entry.endsWith("target/classes")
                        || String.valueOf(entry.getFileName()).matches("wend.*\\.jar"))
                .toList();
    }

    /** Returns the binary names of the classes in a jar or a folder. */
    static List<String> classNames(Path build) throws IOException {
        if (Files.isRegularFile(build)) {
            try (FileSystem jar = FileSystems.newFileSystem(build)) {
                return classNames(jar.getPath("/"));
            }
        }
        try (Stream<Path> files = Files.walk(build)) {
            return files.map(file -> build.relativize(file).toString())
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replaceAll("\\.class$", "").replaceAll("[/\\\\]", "."))
                    .sorted()
                    .toList();
        }
    }

    /** Returns the classes outside the {@code internal} packages, whatever their visibility. */
    static List<Class<?>> outerClasses() throws IOException, ClassNotFoundException {
        List<Class<?>> classes = new ArrayList<>();
        for (Path build : builds()) {
            for (String name : classNames(build)) {
                if (!isInternal(name)) {
                    classes.add(Class.forName(name, false, Product.class.getClassLoader()));
                }
            }
        }
        return classes;
    }

    /** One class's use of another, by their binary names. */
    record Use(String from, String to) {}

    /** Returns what the compiled main classes use, as jdeps finds it. */
    static List<Use> uses() {
        StringWriter report = new StringWriter();
        PrintWriter writer = new PrintWriter(report, true);
        String[] arguments = Stream.concat(
                        Stream.of("-verbose:class", "-filter:none"),
                        builds().stream().map(Path::toString))
                .toArray(String[]::new);
        int code = ToolProvider.findFirst("jdeps").orElseThrow().run(writer, writer, arguments);
        if (code != 0) {
            throw new IllegalStateException(report.toString());
        }
        return Pattern.compile("(?m)^ +(\\S+) +-> +(\\S+)")
                .matcher(report.toString())
                .results()
                .map(line -> new Use(line.group(1), line.group(2)))
                .toList();
    }

    static String moduleOf(String name) {
        return name.replaceFirst("^dev\\.wend\\.(\\w+).*", "$1");
    }

    /** Returns the folders of the modules, from the root. */
    static List<String> modules() throws IOException {
        return select(ROOT, "/project/modules/module");
    }

    /** Returns the texts that an XPath selects in a folder's pom. */
    static List<String> select(Path folder, String path) throws IOException {
        try {
            InputSource pom = new InputSource(folder.resolve("pom.xml").toUri().toString());
            Document document =
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(pom);
            NodeList nodes =
                    (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (ParserConfigurationException | SAXException | XPathExpressionException e) {
            throw new IOException(e);
        }
    }

    /** Returns whether the text names a package {@code internal}, or anything below one. */
    static boolean isInternal(String text) {
        return (text + ".").contains(".internal.");
    }
}
