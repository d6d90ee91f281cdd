package dev.wend.formats.internal.plan;

import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Rows of numbers under named columns: the samples of a trajectory, or the steps of a run. */
public record NumberTable(List<String> columns, List<double[]> rows) {
    public static <T> NumberTable of(List<String> columns, List<T> items, Function<T, double[]> values) {
        return new NumberTable(columns, items.stream().map(values).toList());
    }

    /** Returns the coordinates of the vectors, one after another. */
    public static DoubleStream flatten(List<Vector3> vectors) {
        return vectors.stream().map(Geometry3d::array).flatMapToDouble(Arrays::stream);
    }

    /** Returns a header and a line for each row. The numbers read back exactly. */
    public String csv() {
        return rows.stream()
                .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining("", String.join(",", columns) + "\n", ""));
    }
}
