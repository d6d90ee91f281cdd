package dev.wend.spark;

import dev.wend.cli.Main;
import dev.wend.spark.internal.SparkRunner;
import java.util.stream.Stream;

/** The main class for {@code spark-submit}. */
public final class SparkBench {
    private SparkBench() {}

    /** Takes the arguments of {@code wend bench}, and exits with its code. */
    public static void main(String[] args) {
        Main.main(Stream.concat(Stream.of("bench", "--runner", SparkRunner.class.getName()), Stream.of(args))
                .toArray(String[]::new));
    }
}
