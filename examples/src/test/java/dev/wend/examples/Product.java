package dev.wend.examples;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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

    /** Returns whether the text names a package {@code internal}, or anything below one. */
    static boolean isInternal(String text) {
        return (text + ".").contains(".internal.");
    }
}
