package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.shape.ShapeReader;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The robot's outline as one of Nav2's costmaps has it. */
record Costmap(Shape footprint, String source, SourcedValue padding) {
    /** Returns the global costmap's, with which Nav2 plans, or else the local one's. */
    static Costmap read(ParameterFiles files) {
        List<Costmap> found = Stream.of("global_costmap", "local_costmap")
                .flatMap(node -> of(files.node(node)).stream())
                .toList();
        if (found.isEmpty()) {
            throw files.incomplete(
                    "no costmap gives the robot's size; set 'footprint' or 'robot_radius' in global_costmap");
        }
        Costmap taken = found.get(0);
        Costmap other = found.get(found.size() - 1);
        if (!taken.footprint.equals(other.footprint)) {
            files.warn(other.source + " differs from " + taken.source + ", which is the one taken");
        }
        if (other.padding.value() > taken.padding.value()) {
            files.warn(
                    other.padding.source() + " is larger than " + taken.padding.source() + ", which is the one taken");
        }
        return taken;
    }

    /** As in Nav2, a footprint that is not empty overrides the radius. */
    private static Optional<Costmap> of(RosParameters from) {
        SourcedValue padding = from.number("footprint_padding", 0.01);
        return from.find("footprint")
                .filter(node -> node.isList() || !node.text().isBlank())
                .map(DocumentNode::asList)
                .filter(node -> !node.items().isEmpty())
                .map(node -> new Costmap(node.check(() -> ShapeReader.polygon(node)), from + ".footprint", padding))
                .or(() -> from.find("robot_radius")
                        .map(node -> new Costmap(Shape.circle(0, 0, node.size()), from + ".robot_radius", padding)));
    }

    String describe() {
        return (footprint instanceof Shape.Circle circle
                        ? "radius " + Numbers.text(circle.radius()) + " m"
                        : "footprint of " + ((Shape.Polygon) footprint).shell().size() + " vertices")
                + " from " + source;
    }
}
