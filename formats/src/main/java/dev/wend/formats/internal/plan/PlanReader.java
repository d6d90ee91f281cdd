package dev.wend.formats.internal.plan;

import dev.wend.formats.StoredFlight;
import dev.wend.formats.StoredPlan;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.document.Node;
import dev.wend.formats.internal.flight.Airspaces;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.Sample;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** Reads what is needed to verify a plan file. */
public final class PlanReader {
    private PlanReader() {}

    public static StoredPlan read(Path file, Drive drive) {
        return read(root(file), drive);
    }

    static StoredPlan read(Node plan, Drive drive) {
        Fields fields = fields(plan);
        Plan.Status status = fields.get("status").choice(Plan.Status.class);
        if (status != Plan.Status.SOLVED) {
            return new StoredPlan(
                    status, fields.find("reason").map(Node::text).orElse(""), OptionalDouble.empty(), List.of());
        }
        List<String> names = SampleColumns.names(drive);
        List<Sample> samples = fields.get("trajectory").items().stream()
                .map(node -> sample(node, names))
                .toList();
        return new StoredPlan(status, "", fields.optional("duration", Node::number), samples);
    }

    public static StoredFlight readFlight(Path file) {
        Fields fields = fields(root(file));
        Plan.Status status = fields.get("status").choice(Plan.Status.class);
        if (status != Plan.Status.SOLVED) {
            return new StoredFlight(
                    status, fields.find("reason").map(Node::text).orElse(""), OptionalDouble.empty(), List.of());
        }
        List<FlightSample> samples = fields.get("trajectory").items().stream()
                .map(PlanReader::flightSample)
                .toList();
        return new StoredFlight(status, "", fields.optional("duration", Node::number), samples);
    }

    private static Node root(Path file) {
        return Node.read(file, new ReadContext(warning -> {}));
    }

    private static Fields fields(Node plan) {
        Fields fields = plan.anyFields().preferringLowerCase();
        fields.find("format").ifPresent(format -> format.choice(List.of(PlanWriter.FORMAT)));
        return fields;
    }

    private static FlightSample flightSample(Node node) {
        Fields fields = node.anyFields().preferringLowerCase();
        return new FlightSample(
                fields.get("t").number(),
                Airspaces.vector(fields.get("position")),
                Airspaces.vector(fields.get("velocity")),
                fields.find("acceleration").map(Airspaces::vector).orElse(Vector3.ZERO),
                fields.find("jerk").map(Airspaces::vector).orElse(Vector3.ZERO));
    }

    private static Sample sample(Node node, List<String> names) {
        Fields fields = node.anyFields().preferringLowerCase();
        double[] values = new double[names.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] =
                    i < SampleColumns.FIRST_RATE ? fields.get(names.get(i)).number() : fields.number(names.get(i), 0);
        }
        return SampleColumns.sample(values);
    }
}
