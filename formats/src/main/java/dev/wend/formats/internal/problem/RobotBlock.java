package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.shape.ShapeReader;
import dev.wend.model.Drive;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads a {@code robot} block. */
final class RobotBlock {
    private static final List<String> COMMON = List.of("model", "footprint", "clearance", "speed", "acceleration");
    private static final List<String> UNICYCLE = List.of("turn_rate", "turn_acceleration");
    private static final List<String> CAR = List.of("wheelbase", "steering", "steering_rate");
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private RobotBlock() {}

    static Robot read(DocumentNode node) {
        if (FlightReader.flies(node)) {
            throw node.anyFields()
                    .find("model")
                    .orElse(node)
                    .fault("a quadrotor is not supported here; give a unicycle or a car");
        }
        Fields fields = node.anyFields()
                .only(Stream.of(COMMON, UNICYCLE, CAR).flatMap(List::stream).toList());
        String kind = fields.get("model").choice(List.of("unicycle", "car", "quadrotor"));
        boolean car = kind.equals("car");
        for (String key : car ? UNICYCLE : CAR) {
            if (fields.has(key)) {
                throw fields.get(key)
                        .fault("a " + kind + " has no " + key + "; it takes "
                                + String.join(", ", car ? CAR : UNICYCLE));
            }
        }
        return node.check(() -> new Robot(
                ShapeReader.footprint(fields.get("footprint")),
                fields.number("clearance", 0),
                limit(fields.get("speed"), DocumentNode::number),
                fields.optional("acceleration", DocumentNode::size).orElse(UNLIMITED),
                car
                        ? new Drive.Car(
                                fields.get("wheelbase").size(),
                                limit(fields.get("steering"), DocumentNode::angle),
                                fields.angle("steering_rate", UNLIMITED))
                        : new Drive.Unicycle(
                                limit(fields.get("turn_rate"), DocumentNode::angle),
                                fields.angle("turn_acceleration", UNLIMITED))));
    }

    static Range range(DocumentNode node, ToDoubleFunction<DocumentNode> reader) {
        List<DocumentNode> ends = node.items(2, 2, "[min, max]");
        return node.check(() -> new Range(reader.applyAsDouble(ends.get(0)), reader.applyAsDouble(ends.get(1))));
    }

    private static Range limit(DocumentNode node, ToDoubleFunction<DocumentNode> reader) {
        return node.isList() ? range(node, reader) : node.check(() -> Range.symmetric(reader.applyAsDouble(node)));
    }
}
