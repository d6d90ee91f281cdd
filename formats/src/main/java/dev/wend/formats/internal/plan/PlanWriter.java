package dev.wend.formats.internal.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Plan;
import dev.wend.model.ProgramReport;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.query.PlanDigest;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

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
    public interface Body {
        void write(JsonGenerator out) throws IOException;
    }

    public static String json(Plan plan) {
        return object(true, out -> fields(out, plan));
    }

    public static String json(FlightPlan plan) {
        return object(true, out -> fields(out, plan));
    }

    public static void fields(JsonGenerator out, Plan plan) throws IOException {
        PlanWriter writer = new PlanWriter(out);
        writer.head(PlanDigest.of(plan));
        writer.body(plan);
    }

    public static void fields(JsonGenerator out, FlightPlan plan) throws IOException {
        PlanWriter writer = new PlanWriter(out);
        writer.head(PlanDigest.of(plan));
        writer.body(plan);
    }

    public static JsonGenerator generator(StringWriter text) throws IOException {
        return FACTORY.createGenerator(text);
    }

    /** Returns an object and a line end. Unless it is indented, it takes one line. */
    public static String object(boolean indented, Body body) {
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
            number("length", found.length());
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

    private void body(Plan plan) throws IOException {
        if (plan instanceof Plan.Solved solved) {
            trajectory(solved.trajectory());
        }
        if (plan.report().program().isPresent()) {
            ProgramReport program = plan.report().program().get();
            program(
                    program,
                    program.states().stream()
                            .map(state -> new double[] {state.x(), state.y(), state.heading()})
                            .toList(),
                    program.controls().stream()
                            .map(control -> new double[] {control.speed(), control.turnRate()})
                            .toList());
        }
    }

    private void body(FlightPlan plan) throws IOException {
        if (plan instanceof FlightPlan.Solved solved) {
            out.writeArrayFieldStart("trajectory");
            for (FlightSample sample : solved.trajectory().samples()) {
                out.writeStartObject();
                number("t", sample.time());
                for (int i = 0; i < FlightColumns.VECTORS.size(); i++) {
                    out.writeFieldName(FlightColumns.VECTORS.get(i));
                    row(Geometry3d.array(FlightColumns.vectors(sample).get(i)));
                }
                out.writeEndObject();
            }
            out.writeEndArray();
        }
        if (plan.report().program().isPresent()) {
            List<FlightSample> states = plan.programStates();
            program(
                    plan.report().program().get(),
                    states.stream()
                            .map(state -> Stream.of(state.position(), state.velocity())
                                    .map(Geometry3d::array)
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray())
                            .toList(),
                    states.stream()
                            .limit(Math.max(0, states.size() - 1))
                            .map(state -> Geometry3d.array(state.acceleration()))
                            .toList());
        }
    }

    private void trajectory(Trajectory trajectory) throws IOException {
        List<String> names = SampleColumns.names(trajectory.drive());
        boolean rates = trajectory.samples().stream()
                .anyMatch(sample -> sample.acceleration() != 0 || sample.turnChange() != 0);
        out.writeArrayFieldStart("trajectory");
        for (Sample sample : trajectory.samples()) {
            double[] values = SampleColumns.values(sample);
            out.writeStartObject();
            for (int i = 0; i < (rates ? values.length : SampleColumns.FIRST_RATE); i++) {
                number(names.get(i), values[i]);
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
}
