package dev.wend.solvers.internal.qp;

/** The product of a short vector and a small matrix. Rows are taken three at a time, since short loops cost most. */
final class SmallProduct {
    private SmallProduct() {}

    /**
     * Adds to {@code length} entries of {@code into} the sum of {@code count} rows, each times its weight. The rows
     * begin {@code stride} apart.
     */
    static void add(
            double[] into,
            int to,
            int length,
            double[] weights,
            int from,
            int count,
            double[] rows,
            int first,
            int stride) {
        int j = 0;
        int row = first;
        for (; j + 2 < count; j += 3, row += 3 * stride) {
            double a = weights[from + j];
            double b = weights[from + j + 1];
            double c = weights[from + j + 2];
            for (int i = 0; i < length; i++) {
                into[to + i] += a * rows[row + i] + b * rows[row + stride + i] + c * rows[row + 2 * stride + i];
            }
        }
        if (j < count) {
            double a = weights[from + j];
            double b = j + 1 < count ? weights[from + j + 1] : 0;
            int second = j + 1 < count ? row + stride : row;
            for (int i = 0; i < length; i++) {
                into[to + i] += a * rows[row + i] + b * rows[second + i];
            }
        }
    }
}
