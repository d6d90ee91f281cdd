package dev.wend.formats.internal.document;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The fields of a mapping. Keys match in any letter case, and a key without a value counts as left out. */
public final class Fields {
    /** A key this few edits from a known one is taken for a slip; more would catch unrelated keys. */
    private static final int TYPO_EDITS = 2;

    private final DocumentNode owner;
    private final List<Value.Entry> entries;

    Fields(DocumentNode owner, List<Value.Entry> entries) {
        this.owner = owner;
        this.entries = entries;
    }

    /** Returns these fields, unless one has another key. */
    public Fields only(List<String> keys) {
        for (Value.Entry entry : entries) {
            if (!keys.contains(name(entry))) {
                throw unknown(entry, keys);
            }
        }
        return this;
    }

    /** For other programs' formats: another key is a fault if it looks like a slip for a missing one, else a warning. */
    public Fields chiefly(List<String> keys, ReadContext reading) {
        Map<String, Boolean> given = new HashMap<>();
        for (Value.Entry entry : entries) {
            if (!keys.contains(name(entry))) {
                String nearest = Wording.nearest(name(entry), keys);
                if (Wording.edits(name(entry), nearest) <= TYPO_EDITS && !given.computeIfAbsent(nearest, this::has)) {
                    throw unknown(entry, keys);
                }
                reading.warn(
                        owner.at(entry.key()),
                        "the key " + Wording.quote(entry.key().text()) + " has no effect");
            }
        }
        return this;
    }

    /** Returns these fields without those that differ only in case from one in lower case, such as T beside t. */
    public Fields preferringLowerCase() {
        Set<String> keys = entries.stream().map(entry -> entry.key().text()).collect(Collectors.toSet());
        return new Fields(
                owner,
                entries.stream()
                        .filter(entry -> entry.key().text().equals(name(entry)) || !keys.contains(name(entry)))
                        .toList());
    }

    /** Returns the fields that have a value, each with its key in lower case, and a repeated key as often as it comes. */
    public List<Map.Entry<String, DocumentNode>> all() {
        return entries.stream()
                .filter(entry -> !(entry.value() instanceof Value.Empty))
                .map(entry -> Map.entry(name(entry), owner.child(name(entry), entry.value())))
                .toList();
    }

    public boolean has(String key) {
        return find(key).isPresent();
    }

    public Optional<DocumentNode> find(String key) {
        Value.Entry found = null;
        for (Value.Entry entry : entries) {
            if (name(entry).equals(key)) {
                if (found != null) {
                    throw owner.at(entry.key())
                            .fault("the key '" + key + "' is also on line "
                                    + found.key().line() + "; keep one");
                }
                found = entry;
            }
        }
        return found == null || found.value() instanceof Value.Empty
                ? Optional.empty()
                : Optional.of(owner.child(key, found.value()));
    }

    /** Returns a field that must be there. */
    public DocumentNode get(String key) {
        return find(key).orElseThrow(() -> owner.fault("'" + key + "' is missing; add it with a value"));
    }

    /** Returns a field as the reader reads it. It must be there unless there is something to stand in for it. */
    public <T> T get(String key, Function<DocumentNode, T> reader, Optional<T> otherwise) {
        return otherwise.isPresent() && !has(key) ? otherwise.get() : reader.apply(get(key));
    }

    /** Returns a field as the reader reads it or, if it is left out, the inherited value or else the default. */
    public <T> T get(String key, Function<DocumentNode, T> reader, Optional<T> inherited, T byDefault) {
        return find(key).map(reader).or(() -> inherited).orElse(byDefault);
    }

    /** Returns where to put a fault that concerns a field: at it or, if it is left out, at the mapping. */
    public DocumentNode placeOf(String key) {
        return find(key).orElse(owner);
    }

    public double number(String key, double otherwise) {
        return find(key).map(DocumentNode::number).orElse(otherwise);
    }

    /** Returns radians. */
    public double angle(String key, double otherwise) {
        return find(key).map(DocumentNode::angle).orElse(otherwise);
    }

    /** Returns the field as the reader reads it, if it is there. */
    public OptionalDouble optional(String key, ToDoubleFunction<DocumentNode> reader) {
        return find(key).stream().mapToDouble(reader).findFirst();
    }

    private static String name(Value.Entry entry) {
        return Wording.fold(Wording.trim(entry.key().text()));
    }

    private FormatException unknown(Value.Entry entry, List<String> keys) {
        String key = entry.key().text();
        String hint = key.matches("\\d+") ? "if it is the end of a number, write a decimal point; " : "";
        return owner.at(entry.key())
                .fault("unknown key " + Wording.quote(key) + "; " + hint + "the nearest valid key is '"
                        + Wording.nearest(key, keys) + "' (of " + String.join(", ", keys) + ")");
    }
}
