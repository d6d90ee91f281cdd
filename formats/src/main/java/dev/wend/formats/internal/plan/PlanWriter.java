package dev.wend.formats.internal.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Plan;
import dev.wend.model.ProgramReport;
import dev.wend.model.Trajectory;
import dev.wend.model.Visit;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.query.PlanDigest;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Writes a plan as JSON, in ASCII. A number that is not known is left out, since JSON has no infinity. */
public final class PlanWriter {
    static final String FORMAT = "wend-plan/1";

    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private final JsonGenerator out;

    private PlanWriter(JsonGenerator out) {
        this.out = out;
    }

    /** Writes fields of an object. */
    public interface Contents {
        void write(JsonGenerator out) throws IOException;
    }

    /** Returns the text of a plan file with these fields. */
    public static String json(Contents plan) {
        return object(true, plan);
    }

    public static Contents fields(Plan plan) {
        List<double[]> states = new ArrayList<>();
        List<double[]> controls = new ArrayList<>();
        plan.report().program().ifPresent(program -> {
            program.states().forEach(state -> states.add(new double[] {state.x(), state.y(), state.heading()}));
            program.controls().forEach(control -> controls.add(new double[] {control.speed(), control.turnRate()}));
        });
        return fields(PlanDigest.of(plan), out -> new PlanWriter(out).samples(plan.trajectory()), states, controls);
    }

    public static Contents fields(FlightPlan plan) {
        List<double[]> states = new ArrayList<>();
        List<double[]> inputs = new ArrayList<>();
        for (FlightSample state : plan.programStates()) {
            states.add(NumberTable.flatten(List.of(state.position(), state.velocity()))
                    .toArray());
            inputs.add(Geometry3d.array(state.acceleration()));
        }
        // No control follows the last state.
        List<double[]> controls = inputs.subList(0, Math.max(0, inputs.size() - 1));
        return fields(PlanDigest.of(plan), out -> new PlanWriter(out).samples(plan.trajectory()), states, controls);
    }

    /** Plans differ only in their samples, and in the states and the controls of their program. */
    private static Contents fields(PlanDigest plan, Contents samples, List<double[]> states, List<double[]> controls) {
        return out -> {
            PlanWriter writer = new PlanWriter(out);
            writer.head(plan);
            if (plan.found().isPresent()) {
                samples.write(out);
            }
            if (plan.report().program().isPresent()) {
                writer.program(plan.report().program().get(), states, controls);
            }
        };
    }

    public static JsonGenerator generator(StringWriter text) throws IOException {
        return FACTORY.createGenerator(text);
    }

    /** Returns an object and a line end. Unless it is indented, it takes one line. */
    public static String object(boolean indented, Contents body) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = generator(text)) {
            if (indented) {
                out.setPrettyPrinter(new RowPrinter());
            }
            out.writeStartObject();
            body.write(out);
            out.writeEndObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text + "\n";
    }

    private void head(PlanDigest plan) throws IOException {
        out.writeStringField("format", FORMAT);
        out.writeStringField("status", Wording.of(plan.status()));
        out.writeStringField("planner", plan.report().planner());
        PlanDigest.Found found = plan.found().orElse(null);
        if (found != null) {
            out.writeStringField("source", found.source());
            number("duration", found.duration());
            number("duration_bound", plan.report().durationBound().orElse(Double.NaN));
            number("length", found.length());
            number("length_bound", plan.report().lengthBound().orElse(Double.NaN));
        } else {
            out.writeStringField("reason", plan.reason());
        }
        if (!plan.place().isEmpty()) {
            out.writeFieldName("place");
            row(plan.place().stream().mapToDouble(Double::doubleValue).toArray());
        }
        out.writeObjectFieldStart("seconds");
        if (found != null) {
            number("first", found.firstSeconds());
        }
        number("total", plan.report().seconds());
        out.writeEndObject();
        if (plan.report().cutShort()) {
            out.writeBooleanField("cut_short", true);
        }
        if (!plan.report().notes().isEmpty()) {
            out.writeArrayFieldStart("notes");
            for (String note : plan.report().notes()) {
                out.writeString(note);
            }
            out.writeEndArray();
        }
    }

    private void samples(Trajectory trajectory) throws IOException {
        if (!trajectory.visits().isEmpty()) {
            out.writeArrayFieldStart("visits");
            for (Visit visit : trajectory.visits()) {
                out.writeStartObject();
                out.writeNumberField("via", visit.via());
                number("t", visit.time());
                out.writeEndObject();
            }
            out.writeEndArray();
        }
        out.writeArrayFieldStart("trajectory");
        NumberTable table = SampleColumns.table(trajectory.drive(), trajectory.samples());
        boolean rates = trajectory.samples().stream()
                .anyMatch(sample ->
                        sample.acceleration() != 0 || sample.sidewaysAcceleration() != 0 || sample.turnChange() != 0);
        for (double[] values : table.rows()) {
            out.writeStartObject();
            for (int i = 0; i < (rates ? values.length : SampleColumns.firstRate(trajectory.drive())); i++) {
                number(table.columns().get(i), values[i]);
            }
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void samples(FlightTrajectory trajectory) throws IOException {
        out.writeArrayFieldStart("trajectory");
        for (FlightSample sample : trajectory.samples()) {
            out.writeStartObject();
            number("t", sample.time());
            for (int i = 0; i < SampleColumns.VECTORS.size(); i++) {
                out.writeFieldName(SampleColumns.VECTORS.get(i));
                row(Geometry3d.array(SampleColumns.vectors(sample).get(i)));
            }
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void program(ProgramReport program, List<double[]> states, List<double[]> controls) throws IOException {
        out.writeObjectFieldStart("miqp");
        out.writeStringField("solver", program.solver());
        out.writeStringField("model", program.model());
        out.writeStringField("status", Wording.of(program.status()));
        number("objective", program.objective());
        number("bound", program.bound());
        number("gap", program.gap());
        number("dt", program.dt());
        rows("states", states);
        rows("controls", controls);
        out.writeArrayFieldStart("progress");
        for (ProgramReport.Progress progress : program.progress()) {
            out.writeStartObject();
            number("seconds", progress.seconds());
            number("objective", progress.objective());
            number("bound", progress.bound());
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void rows(String name, List<double[]> rows) throws IOException {
        out.writeArrayFieldStart(name);
        for (double[] row : rows) {
            row(row);
        }
        out.writeEndArray();
    }

    private void row(double... values) throws IOException {
        out.writeArray(values, 0, values.length);
    }

    private void number(String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            out.writeNumberField(name, value);
        }
    }

    /** Indents JSON, but keeps each item of a list on one line, so that a trajectory reads as a table. */
    private static final class RowPrinter extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        @Override
        public void beforeObjectEntries(JsonGenerator out) throws IOException {
            space(out, 0, "");
        }

        @Override
        public void beforeArrayValues(JsonGenerator out) throws IOException {
            space(out, 0, "");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
            out.writeRaw(',');
            space(out, 0, " ");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
            writeObjectEntrySeparator(out);
        }

        @Override
        public void writeEndObject(JsonGenerator out, int entries) throws IOException {
            close(out, entries, '}');
        }

        @Override
        public void writeEndArray(JsonGenerator out, int values) throws IOException {
            close(out, values, ']');
        }

        private static void close(JsonGenerator out, int members, char bracket) throws IOException {
            if (members > 0) {
                space(out, -1, "");
            }
            out.writeRaw(bracket);
        }

        private static void space(JsonGenerator out, int indent, String withinRow) throws IOException {
            JsonStreamContext context = out.getOutputContext();
            JsonStreamContext outer = context.getParent();
            boolean inRow =
                    outer.inArray() || (!outer.inRoot() && outer.getParent().inArray());
            out.writeRaw(inRow ? withinRow : "\n" + "  ".repeat(context.getNestingDepth() + indent));
        }
    }
}
