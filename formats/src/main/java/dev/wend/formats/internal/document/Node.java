package dev.wend.formats.internal.document;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Reading;
import dev.wend.formats.internal.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A value of a YAML or JSON file. What it cannot be read as is a {@link FormatException} with its line and keys. */
public final class Node {
    private final Path file;
    private final String path;
    private final Value value;

    Node(Path file, String path, Value value) {
        this.file = file;
        this.path = path;
        this.value = value;
    }

    /** Reads a file: as JSON if it is named so, and otherwise as YAML or, failing that, as JSON. */
    public static Node read(Path file, Reading reading) {
        String text = reading.text(file);
        Value root = Words.fold(file.toString()).endsWith(".json") ? JsonTree.parse(file, text) : either(file, text);
        if (root instanceof Value.Empty) {
            throw new FormatException(file, "the file is empty");
        }
        return new Node(file, "", root);
    }

    /** YAML holds nearly all of JSON, but not its indentation by tabs. */
    private static Value either(Path file, String text) {
        try {
            return YamlTree.parse(file, text);
        } catch (FormatException notYaml) {
            if (!text.stripLeading().startsWith("{") || text.indexOf('\t') < 0) {
                throw notYaml;
            }
            return JsonTree.parse(file, text);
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
            throw fault(Words.message(refusal));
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
            throw fault(Words.quote(text()) + " is not a size; give a number above 0");
        }
        return size;
    }

    /** Returns the choice that this is, in any letter case. */
    public String choice(List<String> choices) {
        String word = Words.fold(Words.trim(text()));
        if (!choices.contains(word)) {
            throw fault(Words.quote(text()) + " is not supported; choose one of " + String.join(", ", choices));
        }
        return word;
    }

    /** Returns the constant that this names, in any letter case. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Words::of).toList();
        return type.getEnumConstants()[names.indexOf(choice(names))];
    }

    /** Returns the existing file that this names, relative to the file it stands in. Backslashes may part folders. */
    public Path file() {
        Path named = check(() -> file.resolveSibling(Words.trim(text())));
        Path found = Files.exists(named)
                ? named
                : file.resolveSibling(Words.trim(text()).replace('\\', '/'));
        if (!Files.exists(found)) {
            throw fault("there is no file " + named + "; give its path relative to this file");
        }
        return found;
    }

    public boolean isList() {
        return value instanceof Value.Sequence;
    }

    public List<Node> items() {
        if (!(value instanceof Value.Sequence sequence)) {
            throw mismatch("a list");
        }
        List<Node> items = new ArrayList<>(sequence.items().size());
        for (Value item : sequence.items()) {
            items.add(new Node(file, path + "[" + items.size() + "]", item));
        }
        return items;
    }

    /** Returns the items of a list of a given form, such as {@code [x, y]}, which a fault shows. */
    public List<Node> items(int least, int most, String form) {
        if (!isList()) {
            throw mismatch(form);
        }
        List<Node> items = items();
        if (items.size() < least || items.size() > most) {
            throw fault("the list has " + items.size() + (items.size() == 1 ? " value" : " values") + "; write " + form
                    + (hasDecimalCommas() ? ", with decimal points" : ""));
        }
        return items;
    }

    /** Returns whether this list is spaced like {@code [1,5, 2, 0,25]}, as if some commas were decimal ones. */
    public boolean hasDecimalCommas() {
        List<Value> items = value instanceof Value.Sequence sequence ? sequence.items() : List.of();
        int joined = 0;
        boolean lastJoined = false;
        for (int i = 0; i + 1 < items.size(); i++) {
            if (!(items.get(i) instanceof Value.Scalar left && items.get(i + 1) instanceof Value.Scalar right)) {
                return false;
            }
            boolean tight = left.line() == right.line()
                    && right.column() == left.column() + left.text().length() + 1;
            if (left.text().contains(".")
                    || right.text().contains(".")
                    || (tight && (lastJoined || right.text().startsWith("-")))) {
                return false;
            }
            joined += tight ? 1 : 0;
            lastJoined = tight;
        }
        return joined > 0 && items.size() > 2;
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

    Node child(String key, Value child) {
        return new Node(file, path.isEmpty() ? key : path + "." + key, child);
    }

    /** Returns a node with the keys of this one, at the place of another value. */
    Node at(Value other) {
        return new Node(file, path, other);
    }

    private FormatException mismatch(String wanted) {
        String found = value instanceof Value.Scalar scalar
                ? Words.quote(scalar.text())
                : value instanceof Value.Empty ? "nothing" : isList() ? "a list" : "keys with values";
        return fault("found " + found + "; write " + wanted);
    }

    /** Returns the file, line, column and keys, for a warning. */
    @Override
    public String toString() {
        return file + ":" + value.line() + ":" + value.column() + (path.isEmpty() ? "" : ": " + path);
    }
}
