package dev.wend.formats.internal.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.wend.formats.internal.Words;
import dev.wend.model.Plan;
import dev.wend.model.Pose;
import dev.wend.model.ProgramReport;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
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

    public static String json(Plan plan) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            new PlanWriter(out.setPrettyPrinter(new RowPrinter())).plan(plan);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text + "\n";
    }

    private void plan(Plan plan) throws IOException {
        out.writeStartObject();
        out.writeStringField("format", FORMAT);
        out.writeStringField("status", Words.of(plan.status()));
        out.writeStringField("planner", plan.report().planner());
        if (plan instanceof Plan.Solved solved) {
            out.writeStringField("source", solved.source());
            number("duration", solved.trajectory().duration());
            number("length", solved.trajectory().length());
        } else if (plan instanceof Plan.Unsolved unsolved) {
            out.writeStringField("reason", unsolved.reason());
            if (unsolved.place().isPresent()) {
                out.writeFieldName("place");
                row(unsolved.place().get().x(), unsolved.place().get().y());
            }
        }
        out.writeObjectFieldStart("seconds");
        if (plan instanceof Plan.Solved solved) {
            number("first", solved.firstSeconds());
        }
        number("total", plan.report().seconds());
        out.writeEndObject();
        if (!plan.report().notes().isEmpty()) {
            out.writeArrayFieldStart("notes");
            for (String note : plan.report().notes()) {
                out.writeString(note);
            }
            out.writeEndArray();
        }
        if (plan instanceof Plan.Solved solved) {
            trajectory(solved.trajectory());
        }
        if (plan.report().program().isPresent()) {
            program(plan.report().program().get());
        }
        out.writeEndObject();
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

    private void program(ProgramReport program) throws IOException {
        out.writeObjectFieldStart("miqp");
        out.writeStringField("solver", program.solver());
        out.writeStringField("model", program.model());
        out.writeStringField("status", Words.of(program.status()));
        number("objective", program.objective());
        number("bound", program.bound());
        number("gap", program.gap());
        number("dt", program.dt());
        out.writeArrayFieldStart("states");
        for (Pose state : program.states()) {
            row(state.x(), state.y(), state.heading());
        }
        out.writeEndArray();
        out.writeArrayFieldStart("controls");
        for (ProgramReport.Control control : program.controls()) {
            row(control.speed(), control.turnRate());
        }
        out.writeEndArray();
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

    private void row(double... values) throws IOException {
        out.writeArray(values, 0, values.length);
    }

    private void number(String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            out.writeNumberField(name, value);
        }
    }
}
