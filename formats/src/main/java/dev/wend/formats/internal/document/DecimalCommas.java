package dev.wend.formats.internal.document;

import dev.wend.formats.internal.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists of numbers by someone who writes decimal commas, which the parser has taken for separators. */
final class DecimalCommas {
    private DecimalCommas() {}

    /** Returns a list such as {@code [1,5; 2; 0,25]} as the numbers between its semicolons, and others as they are. */
    static Value regrouped(Value value) {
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

    /** Returns whether a list is spaced like {@code [1,5, 2, 0,25]}, as if some commas were decimal ones. */
    static boolean areLikely(Value value) {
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
