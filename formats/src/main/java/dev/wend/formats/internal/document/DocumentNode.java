package dev.wend.formats.internal.document;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.FileNames;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value of a YAML or JSON file. What it cannot be read as is a {@link FormatException} with its line and keys. */
public final class DocumentNode {
    private final Path file;
    private final String path;
    private final Value value;

    DocumentNode(Path file, String path, Value value) {
        this.file = file;
        this.path = path;
        this.value = value;
    }

    /** Reads a file: as JSON if it is named so, and otherwise as YAML or, failing that, as JSON. */
    public static DocumentNode read(Path file, ReadContext reading) {
        String text = reading.text(file);
        Value root;
        try {
            root = Wording.fold(file.toString()).endsWith(".json") ? JsonTree.parse(file, text, 1) : either(file, text);
        } catch (FormatException fault) {
            // In the code pages of East Asia, half of a letter can be a backslash or a bracket.
            throw reading.isInCodePage(file)
                    ? new FormatException(
                            file,
                            "the text is not UTF-8; save it so, in case that is the cause of this: "
                                    + fault.getMessage())
                    : fault;
        }
        if (root instanceof Value.Empty) {
            throw new FormatException(file, "the file is empty");
        }
        return new DocumentNode(file, "", root);
    }

    /** Parses one line of JSON, which has this number in its source. */
    public static DocumentNode line(Path source, int number, String text) {
        return new DocumentNode(source, "", JsonTree.parse(source, text, number));
    }

    /** YAML holds nearly all of JSON, but not its indentation by tabs. */
    private static Value either(Path file, String text) {
        try {
            return YamlTree.parse(file, text);
        } catch (FormatException notYaml) {
            if (!text.stripLeading().startsWith("{") || text.indexOf('\t') < 0) {
                throw notYaml;
            }
            return JsonTree.parse(file, text, 1);
        }
    }

    /** Returns an exception that puts the fault here. */
    public FormatException fault(String fault) {
        return new FormatException(file, value.line(), value.column(), path.isEmpty() ? fault : path + ": " + fault);
    }

    /** Returns what the supplier makes, and puts its {@link IllegalArgumentException} here. */
    public <T> T check(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException refusal) {
            throw fault(Wording.message(refusal));
        }
    }

    public String text() {
        if (value instanceof Value.Scalar scalar) {
            return scalar.text();
        }
        throw mismatch("a single value");
    }

    public double number() {
        return check(() -> Quantities.number(text()));
    }

    /** Returns radians. */
    public double angle() {
        return check(() -> Quantities.angle(text()));
    }

    public int count() {
        return check(() -> Quantities.whole(number()));
    }

    /** Returns a finite number above 0. */
    public double size() {
        double size = number();
        if (size <= 0) {
            throw fault(Wording.quote(text()) + " is not a size; give a number above 0");
        }
        return size;
    }

    /** Returns the choice that this is, in any letter case. */
    public String choice(List<String> choices) {
        String word = Wording.fold(Wording.trim(text()));
        if (!choices.contains(word)) {
            throw fault(Wording.quote(text()) + " is not supported; choose one of " + String.join(", ", choices));
        }
        return word;
    }

    /** Returns the constant that this names, in any letter case. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Wording::of).toList();
        return type.getEnumConstants()[names.indexOf(choice(names))];
    }

    /** Returns the existing file that this names, relative to the file it stands in. */
    public Path file() {
        return check(() -> FileNames.find(file, Wording.trim(text())));
    }

    /** Returns the line on which this begins, counted from 1. */
    public int lineNumber() {
        return value.line();
    }

    public boolean isScalar() {
        return value instanceof Value.Scalar;
    }

    public boolean isMapping() {
        return value instanceof Value.Mapping;
    }

    /** Returns this list, or the one that this text spells in YAML, with its faults put here. */
    public DocumentNode asList() {
        if (!(value instanceof Value.Scalar scalar)) {
            return this;
        }
        try {
            return at(moved(YamlTree.parse(file, scalar.text()), 0));
        } catch (FormatException notYaml) {
            throw mismatch("a list whose brackets pair up");
        }
    }

    private Value moved(Value inner, int depth) {
        if (inner instanceof Value.Sequence list && depth < InputLimits.NESTING) {
            return new Value.Sequence(
                    value.line(),
                    value.column(),
                    list.items().stream().map(item -> moved(item, depth + 1)).toList());
        }
        return inner instanceof Value.Scalar scalar
                ? new Value.Scalar(value.line(), value.column(), scalar.text())
                : new Value.Empty(value.line(), value.column());
    }

    /** Reads a truth value: 0 or 1, false or true, no or yes. */
    public boolean flag() {
        return List.of("1", "true", "yes").contains(choice(List.of("0", "1", "false", "true", "no", "yes")));
    }

    public boolean isList() {
        return value instanceof Value.Sequence;
    }

    public List<DocumentNode> items() {
        if (!(value instanceof Value.Sequence sequence)) {
            throw mismatch("a list");
        }
        List<DocumentNode> items = new ArrayList<>(sequence.items().size());
        for (Value item : sequence.items()) {
            items.add(new DocumentNode(file, path + "[" + items.size() + "]", item));
        }
        return items;
    }

    /** Returns the items of a list of a given form, such as {@code [x, y]}, which a fault shows. */
    public List<DocumentNode> items(int least, int most, String form) {
        if (!isList()) {
            throw mismatch(form);
        }
        List<DocumentNode> items = at(regrouped()).items();
        if (items.size() < least || items.size() > most) {
            throw fault("the list has " + items.size() + (items.size() == 1 ? " value" : " values") + "; write " + form
                    + (hasDecimalCommas() ? ", with decimal points" : ""));
        }
        return items;
    }

    /** Returns the numbers of a list of a given length and form. */
    public double[] numbers(int count, String form) {
        return items(count, count, form).stream()
                .mapToDouble(DocumentNode::number)
                .toArray();
    }

    /** Returns this mapping's fields, whatever their keys. */
    public Fields anyFields() {
        if (value instanceof Value.Mapping mapping) {
            return new Fields(this, mapping.entries());
        }
        throw mismatch("keys with values, as in 'key: value'");
    }

    /** Returns this mapping's fields. Any other key is a fault. */
    public Fields fields(String... keys) {
        return anyFields().only(List.of(keys));
    }

    DocumentNode child(String key, Value child) {
        return new DocumentNode(file, path.isEmpty() ? key : path + "." + key, child);
    }

    /** Returns a node with the keys of this one, at the place of another value. */
    DocumentNode at(Value other) {
        return new DocumentNode(file, path, other);
    }

    private FormatException mismatch(String wanted) {
        String found = value instanceof Value.Scalar scalar
                ? Wording.quote(scalar.text())
                : value instanceof Value.Empty ? "nothing" : isList() ? "a list" : "keys with values";
        return fault("found " + found + "; write " + wanted);
    }

    /** Returns the file, line, column and keys, for a warning. */
    @Override
    public String toString() {
        return file + ":" + value.line() + ":" + value.column() + (path.isEmpty() ? "" : ": " + path);
    }

    /**
     * The parser takes decimal commas for separators. Returns a list such as {@code [1,5; 2; 0,25]} as the numbers
     * between its semicolons, and others as they are.
     */
    private Value regrouped() {
        List<Value.Scalar> items = scalars(value);
        if (items.stream().noneMatch(item -> item.text().contains(";"))
                || IntStream.range(1, items.size()).anyMatch(i -> !touch(items.get(i - 1), items.get(i)))) {
            return value;
        }
        String text = items.stream().map(Value.Scalar::text).collect(Collectors.joining(","));
        List<Value> numbers = new ArrayList<>();
        int column = items.get(0).column();
        for (String cell : Quantities.cells(text)) {
            numbers.add(new Value.Scalar(items.get(0).line(), column, cell));
            column += cell.length() + 1;
        }
        return new Value.Sequence(value.line(), value.column(), numbers);
    }

    /** Returns whether this list is spaced like {@code [1,5, 2, 0,25]}, as if some commas were decimal ones. */
    public boolean hasDecimalCommas() {
        List<Value.Scalar> items = scalars(value);
        int joined = 0;
        boolean lastJoined = false;
        for (int i = 0; i + 1 < items.size(); i++) {
            Value.Scalar left = items.get(i);
            Value.Scalar right = items.get(i + 1);
            boolean tight = touch(left, right);
            if (Stream.of(left, right)
                            .anyMatch(item ->
                                    item.text().contains(".") || item.text().contains(";"))
                    || (tight && (lastJoined || right.text().startsWith("-")))) {
                return false;
            }
            joined += tight ? 1 : 0;
            lastJoined = tight;
        }
        return joined > 0 && items.size() > 2;
    }

    private static boolean touch(Value.Scalar left, Value.Scalar right) {
        return left.line() == right.line()
                && right.column() == left.column() + left.text().length() + 1;
    }

    private static List<Value.Scalar> scalars(Value value) {
        return value instanceof Value.Sequence list && list.items().stream().allMatch(Value.Scalar.class::isInstance)
                ? list.items().stream().map(Value.Scalar.class::cast).toList()
                : List.of();
    }
}
