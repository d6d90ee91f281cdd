package dev.wend.bench.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named texts as a JSON object on one line: the form of runs in the journal and between processes. */
public final class JsonLine {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private JsonLine() {}

    /** Returns the line, without a line break. */
    public static String write(Map<String, String> fields) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(line)) {
            json.writeStartObject();
            for (Map.Entry<String, String> field : fields.entrySet()) {
                json.writeStringField(field.getKey(), field.getValue());
            }
            json.writeEndObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return line.toString();
    }

    /** Throws {@link IllegalArgumentException} unless the line is one whole object of texts. */
    public static Map<String, String> read(String line) {
        Map<String, String> fields = new LinkedHashMap<>();
        try (JsonParser json = FACTORY.createParser(line)) {
            boolean opened = json.nextToken() == JsonToken.START_OBJECT;
            while (opened && json.nextToken() == JsonToken.FIELD_NAME && json.nextToken() == JsonToken.VALUE_STRING) {
                fields.put(json.currentName(), json.getText());
            }
            if (!json.hasToken(JsonToken.END_OBJECT) || json.nextToken() != null) {
                throw new IllegalArgumentException("the line is not an object of texts");
            }
        } catch (IOException fault) {
            throw new IllegalArgumentException("the line is not JSON", fault);
        }
        return fields;
    }

    /** Returns a field, or throws {@link IllegalArgumentException}. */
    public static String field(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw new IllegalArgumentException("the line has no " + name);
        }
        return value;
    }
}
