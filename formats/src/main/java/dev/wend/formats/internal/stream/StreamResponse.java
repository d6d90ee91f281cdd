package dev.wend.formats.internal.stream;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.JsonTree;
import dev.wend.formats.internal.plan.PlanWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The response to one request: its id and its number, a plan or an error, and any messages, as one line of ASCII. */
public final class StreamResponse {
    private final int line;
    private final Optional<String> id;
    private final List<String> messages = new ArrayList<>();

    public StreamResponse(InputLines.Line request) {
        line = request.number();
        id = id(request.text());
    }

    /** Looks no further than the id, so that a line that is broken after it still has one. */
    private static Optional<String> id(String text) {
        try (JsonParser in = JsonTree.tokens(text)) {
            boolean object = in.nextToken() == JsonToken.START_OBJECT;
            while (object && in.nextToken() == JsonToken.FIELD_NAME) {
                boolean found = Wording.fold(Wording.trim(in.currentName())).equals("id");
                in.nextToken();
                if (found) {
                    StringWriter id = new StringWriter();
                    try (JsonGenerator out = PlanWriter.generator(id)) {
                        out.copyCurrentStructureExact(in);
                    }
                    return Optional.of(id.toString());
                }
                in.skipChildren();
            }
            return Optional.empty();
        } catch (IOException | NumberFormatException broken) {
            return Optional.empty();
        }
    }

    /** Adds what a single run would say about its files on standard error. */
    public void addMessage(String message) {
        messages.add(message);
    }

    public String error(String reason) {
        return text(out -> {
            out.writeStringField("status", "error");
            out.writeStringField("reason", reason);
        });
    }

    /** Returns the line, with these fields after its id and number. */
    public String text(PlanWriter.Contents body) {
        return PlanWriter.object(false, out -> {
            if (id.isPresent()) {
                out.writeFieldName("id");
                out.writeRawValue(id.get());
            }
            out.writeNumberField("line", line);
            body.write(out);
            if (!messages.isEmpty()) {
                out.writeFieldName("messages");
                out.writeArray(messages.toArray(String[]::new), 0, messages.size());
            }
        });
    }
}
