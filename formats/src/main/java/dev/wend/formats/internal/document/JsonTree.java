package dev.wend.formats.internal.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Parses JSON. Comments and trailing commas pass, and so does {@code NaN} until it is read as a number. */
public final class JsonTree {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private final JsonParser parser;
    private final ParseBudget budget;
    private final int linesBefore;

    private JsonTree(JsonParser parser, ParseBudget budget, int linesBefore) {
        this.linesBefore = linesBefore;
        this.parser = parser;
        this.budget = budget;
    }

    /** Returns the tokens of a text, by the same rules. */
    public static JsonParser tokens(String text) throws IOException {
        return FACTORY.createParser(text);
    }

    static Value parse(Path file, String text, int firstLine) {
        try (JsonParser parser = tokens(text)) {
            try {
                if (parser.nextToken() == null) {
                    return new Value.Empty(firstLine, 1);
                }
                Value root = new JsonTree(parser, new ParseBudget(file), firstLine - 1).value(0);
                if (parser.nextToken() != null) {
                    throw fault(
                            file, firstLine, parser.currentTokenLocation(), "more follows the first value; keep one");
                }
                return root;
            } catch (JsonProcessingException fault) {
                throw fault(
                        file,
                        firstLine,
                        Objects.requireNonNullElse(fault.getLocation(), parser.currentLocation()),
                        fault.getOriginalMessage().replaceAll(" \\([^()]*\\[Source: .*|: enable `.*", ""));
            }
        } catch (IOException fault) {
            throw ReadContext.unreadable(file, fault);
        }
    }

    private static FormatException fault(Path file, int firstLine, JsonLocation at, String fault) {
        return new FormatException(
                file, firstLine - 1 + at.getLineNr(), at.getColumnNr(), "this is not valid JSON: " + fault);
    }

    private Value value(int depth) throws IOException {
        JsonLocation at = parser.currentTokenLocation();
        int line = linesBefore + at.getLineNr();
        int column = at.getColumnNr();
        budget.spend(1, depth, line, column);
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<Value> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
            }
            return new Value.Sequence(line, column, items);
        }
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            List<Value.Entry> entries = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                Value.Scalar key = (Value.Scalar) value(depth + 1);
                parser.nextToken();
                entries.add(new Value.Entry(key, value(depth + 1)));
            }
            return new Value.Mapping(line, column, entries);
        }
        return parser.hasToken(JsonToken.VALUE_NULL)
                ? new Value.Empty(line, column)
                : new Value.Scalar(line, column, parser.getText());
    }
}
