package dev.wend.formats.internal.document;

import java.util.List;

/** A parsed value, with the line and the column where it begins, both counted from 1. */
sealed interface Value {
    int line();

    int column();

    /** No value: {@code null}, or nothing after a key. */
    record Empty(int line, int column) implements Value {}

    record Scalar(int line, int column, String text) implements Value {}

    record Sequence(int line, int column, List<Value> items) implements Value {}

    record Mapping(int line, int column, List<Entry> entries) implements Value {}

    record Entry(Scalar key, Value value) {}
}
