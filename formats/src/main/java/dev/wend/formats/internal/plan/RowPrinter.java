package dev.wend.formats.internal.plan;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Indents JSON, but keeps each item of a list on one line, so that a trajectory reads as a table. */
final class RowPrinter extends MinimalPrettyPrinter {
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
        boolean inRow = outer.inArray() || (!outer.inRoot() && outer.getParent().inArray());
        out.writeRaw(inRow ? withinRow : "\n" + "  ".repeat(context.getNestingDepth() + indent));
    }
}
