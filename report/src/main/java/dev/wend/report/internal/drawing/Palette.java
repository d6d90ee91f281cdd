package dev.wend.report.internal.drawing;

import dev.wend.model.Layer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The colours of pictures and reports, as {@code #rrggbb}. */
public final class Palette {
    public static final String OBSTACLE = "#3c434d";
    public static final String ZONE = "#d9a400";
    public static final String TRAFFIC = "#b4530a";
    public static final String VIA = "#6a3fb5";
    public static final String START = "#1b8a3c";
    public static final String GOAL = "#d93025";
    public static final String TROUBLE = "#e000b0";
    public static final String SWEPT = "#8fb8ee";
    public static final String FORWARD = "#1456b8";
    public static final String REVERSE = "#c2185b";
    public static final String PROGRAM = "#e8710a";

    /** The name of the layer that holds the program's states. */
    public static final String DISCRETE_SOLUTION = "discrete solution";

    /** The opacity of obstacles in the air: low, so that an opening shows through what lies before it. */
    public static final double SOLID_OPACITY = 0.3;

    /** Above this many marks a layer is drawn finely, as a texture. */
    public static final int FEW_MARKS = 40;

    private static final Map<String, String> NAMED = Map.of(
            "cells",
            "#9db4c0",
            "corridor",
            "#e9b000",
            "branches",
            "#a05fc4",
            "warm start",
            "#00a6a6",
            DISCRETE_SOLUTION,
            PROGRAM);
    private static final List<String> OTHERS = List.of("#b39b7d", "#5c7f99", "#d660a8", "#6b8e23", "#7b6fd0");

    private Palette() {}

    /** Returns the layers that have marks, from the bottom up: regions, then the larger before the smaller. */
    public static List<Layer> stacked(List<Layer> layers) {
        return layers.stream()
                .filter(layer -> !layer.marks().isEmpty())
                .sorted(Comparator.<Layer, Boolean>comparing(
                                layer -> !(layer.marks().get(0) instanceof Layer.Region))
                        .thenComparing(layer -> -layer.marks().size()))
                .toList();
    }

    /** Returns the colour of one of a plan's layers. The pipeline's own keep theirs from plan to plan. */
    public static String of(Layer layer, List<Layer> layers) {
        long before = layers.stream()
                .takeWhile(other -> !other.name().equals(layer.name()))
                .filter(other -> !NAMED.containsKey(other.name()))
                .count();
        return NAMED.getOrDefault(layer.name(), OTHERS.get((int) before % OTHERS.size()));
    }

    /** Returns a colour as opaque ARGB. */
    public static int argb(String colour) {
        return 0xff000000 | Integer.parseInt(colour.substring(1), 16);
    }
}
