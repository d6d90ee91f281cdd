package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Wording;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the inflation layers of Nav2's costmaps. */
final class Inflation {
    private static final String RADIUS = "inflation_radius";

    /** Nav2's default, in metres. */
    private static final double USUAL_RADIUS = 0.55;

    private Inflation() {}

    /** Returns the inflation radius of the global costmap, or else of the local one. It counts from the robot's origin. */
    static Optional<SourcedValue> radius(ParameterFiles files) {
        return Stream.of("global_costmap", "local_costmap")
                .map(files::node)
                .flatMap(Inflation::layers)
                .findFirst()
                .flatMap(Inflation::radiusOf);
    }

    /** Returns the plugin of a layer or filter, or else its name. */
    static String kind(RosParameters layer) {
        String name = layer.toString();
        return layer.plugin().orElse(Wording.fold(name.substring(name.indexOf('.') + 1)));
    }

    private static Stream<RosParameters> layers(RosParameters costmap) {
        // Without a list, Nav2 loads its default layers.
        RosParameters usual = costmap.group("inflation_layer");
        return costmap.peek("plugins").isEmpty()
                ? Stream.of(usual).filter(layer -> !layer.isEmpty() && !layer.isOff("enabled"))
                : costmap.enabledGroups("plugins").stream()
                        .filter(layer -> kind(layer).contains("inflation"));
    }

    private static Optional<SourcedValue> radiusOf(RosParameters layer) {
        if (layer.peek(RADIUS).isEmpty()) {
            return Optional.of(layer.number(RADIUS, USUAL_RADIUS));
        }
        Optional<SourcedValue> given = layer.peekNumber(RADIUS);
        if (given.isEmpty()) {
            layer.warn(
                    RADIUS,
                    "the inflation radius is no number, and is not applied; give the problem a preferred_clearance");
        }
        return given;
    }
}
