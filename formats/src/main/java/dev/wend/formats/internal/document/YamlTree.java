package dev.wend.formats.internal.document;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Parses YAML, with aliases and merge keys. Scalars stay text, and tags are never acted on. */
final class YamlTree {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private static final Pattern SEPARATING_BLANKS = Pattern.compile("(?m)(?:^|(?<=[:,-]))[ \\xA0]++");

    private final Path file;
    private final Parser parser;
    private final ParseBudget budget;
    private final Map<String, Anchored> anchors = new HashMap<>();

    private record Anchored(Value value, int size) {}

    private YamlTree(Path file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(InputLimits.DOCUMENT_BYTES);
        this.file = file;
        parser = new ParserImpl(new StreamReader(text), options);
        budget = new ParseBudget(file);
    }

    static Value parse(Path file, String text) {
        for (int at = 0, run = 0; at < text.length(); at++) {
            run = text.charAt(at) <= ' ' || text.charAt(at) == ',' ? 0 : run + 1;
            if (run > InputLimits.WORD) {
                throw ReadContext.faultAt(
                        file,
                        text,
                        at - InputLimits.WORD,
                        "a word is longer than the limit of " + InputLimits.WORD + " characters");
            }
        }
        try {
            return new YamlTree(file, plainBlanks(text)).document();
        } catch (MarkedYAMLException fault) {
            String context = fault.getContext() == null || fault.getContextMark() == null
                    ? ""
                    : " (" + fault.getContext() + " from line "
                            + (fault.getContextMark().getLine() + 1) + ")";
            throw fault(file, fault.getProblemMark(), "this is not valid YAML: " + fault.getProblem() + context);
        } catch (ReaderException fault) {
            throw ReadContext.faultAt(
                    file,
                    text,
                    Math.max(0, text.indexOf(fault.getCodePoint())),
                    String.format(
                            Locale.ROOT, "YAML does not allow the character U+%04X; remove it", fault.getCodePoint()));
        } catch (YAMLException | NumberFormatException fault) {
            throw new FormatException(file, "this is not valid YAML: " + Wording.message(fault));
        }
    }

    /** Text copied from a web page has no-break spaces in its indentation and after its colons. */
    private static String plainBlanks(String text) {
        return text.indexOf(0xA0) < 0
                ? text
                : SEPARATING_BLANKS
                        .matcher(text)
                        .replaceAll(run -> " ".repeat(run.group().length()));
    }

    private static FormatException fault(Path file, Mark at, String fault) {
        return new FormatException(file, at.getLine() + 1, at.getColumn() + 1, fault);
    }

    private Value document() {
        Value root = new Value.Empty(1, 1);
        parser.getEvent();
        while (parser.getEvent().is(Event.ID.DocumentStart)) {
            Value value = value(0);
            parser.getEvent();
            if (root instanceof Value.Empty) {
                root = value;
            } else if (!(value instanceof Value.Empty)) {
                throw new FormatException(
                        file, value.line(), value.column(), "a second document begins; keep one in a file");
            }
        }
        return root;
    }

    private Value value(int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        int line = event.getStartMark().getLine() + 1;
        int column = event.getStartMark().getColumn() + 1;
        if (event instanceof AliasEvent) {
            Anchored anchored = anchors.get(event.getAnchor());
            if (anchored == null) {
                throw new FormatException(
                        file,
                        line,
                        column,
                        "no complete anchor " + Wording.quote("&" + event.getAnchor()) + " comes before this alias");
            }
            budget.spend(anchored.size, depth, line, column);
            return anchored.value;
        }
        int before = budget.spent();
        budget.spend(1, depth, line, column);
        Value value;
        if (event instanceof ScalarEvent scalar) {
            value = scalar.isPlain() && NULLS.contains(scalar.getValue())
                    ? new Value.Empty(line, column)
                    : new Value.Scalar(line, column, scalar.getValue());
        } else {
            value = event.is(Event.ID.SequenceStart)
                    ? new Value.Sequence(line, column, items(depth + 1))
                    : new Value.Mapping(line, column, entries(depth + 1));
            parser.getEvent();
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(value, budget.spent() - before));
        }
        return value;
    }

    private List<Value> items(int depth) {
        List<Value> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth));
        }
        return items;
    }

    private List<Value.Entry> entries(int depth) {
        List<Value.Entry> entries = new ArrayList<>();
        List<Value> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Value first = value(depth);
            if (!(first instanceof Value.Scalar key)) {
                throw new FormatException(file, first.line(), first.column(), "a key must be a word");
            }
            Value value = value(depth);
            if (key.text().equals("<<")) {
                merged.addAll(value instanceof Value.Sequence several ? several.items() : List.of(value));
            } else {
                entries.add(new Value.Entry(key, value));
            }
        }
        if (!merged.isEmpty()) {
            merge(merged, entries);
        }
        return entries;
    }

    private void merge(List<Value> sources, List<Value.Entry> entries) {
        Set<String> present = new HashSet<>();
        entries.forEach(entry -> present.add(Wording.fold(entry.key().text())));
        for (Value source : sources) {
            if (!(source instanceof Value.Mapping mapping)) {
                throw new FormatException(file, source.line(), source.column(), "'<<' merges only mappings");
            }
            for (Value.Entry entry : mapping.entries()) {
                if (present.add(Wording.fold(entry.key().text()))) {
                    entries.add(entry);
                }
            }
        }
    }
}
