package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.Encodings;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads the grid maps of the Moving AI Lab's benchmarks (Sturtevant 2012). The last row lies on y = 0. */
final class MovingAiMap {
    private static final String FREE = ".GS";
    private static final String BLOCKED = "@OTW";

    private final Path file;
    private final BufferedReader in;
    private final char[] buffer = new char[1 << 16];
    private int next;
    private int filled;
    private boolean afterReturn;
    private int line;

    private MovingAiMap(Path file, BufferedReader in) {
        this.file = file;
        this.in = in;
    }

    static OccupancyGrid read(Path file, double resolution, ReadContext reading) {
        try (InputStream bytes = new BufferedInputStream(reading.open(file))) {

            return new MovingAiMap(file, Encodings.reader(bytes)).cells().toGrid(resolution, new Pose(0, 0, 0));
        } catch (IOException fault) {
            throw ReadContext.unreadable(file, fault);
        }
    }

    private OccupancyBitmap cells() throws IOException {
        int columns = -1;
        int rows = -1;
        for (String text = nextLine(); !"map".equalsIgnoreCase(text); text = nextLine()) {
            String[] words = Wording.fold(text == null ? "" : text).split("\\s+", 2);
            if (words.length == 2 && words[0].equals("width") && columns < 0) {
                columns = side(words[1]);
            } else if (words.length == 2 && words[0].equals("height") && rows < 0) {
                rows = side(words[1]);
            } else if (!words[0].equals("type")) {
                throw badHeader();
            }
        }
        if (columns < 0 || rows < 0) {
            throw badHeader();
        }
        OccupancyBitmap.requireSize(file, columns, rows);
        OccupancyBitmap cells = new OccupancyBitmap(columns, rows);
        for (int row = 0; row < rows; row++) {
            String text = nextLine();
            if (text == null) {
                throw fault(
                        1,
                        "the map ends after " + row + " of its " + rows + " rows; copy it again or correct the height");
            }
            if (text.length() != columns) {
                throw fault(1, "the row has " + text.length() + " cells, but the width is " + columns);
            }
            fill(cells, row, text);
        }
        if (nextLine() != null) {
            throw fault(1, "there are more rows than the height, " + rows);
        }
        return cells;
    }

    private void fill(OccupancyBitmap cells, int row, String text) {
        for (int column = 0; column < text.length(); column++) {
            char cell = text.charAt(column);
            if (cell == '.') {
                continue;
            }
            if (cell == '@' || BLOCKED.indexOf(cell) >= 0) {
                cells.block(column, row);
            } else if (FREE.indexOf(cell) < 0) {
                throw fault(
                        column + 1,
                        Wording.quote(String.valueOf(cell)) + " is no terrain; write one of " + FREE + " (free) or "
                                + BLOCKED + " (blocked)");
            }
        }
    }

    private int side(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw fault(
                    1,
                    Wording.quote(text) + " is not a number of cells; give a whole number up to "
                            + InputLimits.MAP_SIDE);
        }
        return Integer.parseInt(text);
    }

    /** Returns the next line that is not blank, trimmed. Unlike {@code readLine}, it stops at the limit on width. */
    private @Nullable String nextLine() throws IOException {
        StringBuilder text = new StringBuilder();
        line++;
        while (true) {
            if (next == filled) {
                next = 0;
                filled = Math.max(0, in.read(buffer));
            }
            int from = next;
            while (next < filled && buffer[next] != '\n' && buffer[next] != '\r') {
                next++;
            }
            text.append(buffer, from, next - from);
            if (text.length() > 2 * InputLimits.MAP_SIDE) {
                throw fault(1, "the line is longer than the limit of " + InputLimits.MAP_SIDE + " cells");
            }
            if (next < filled || filled == 0) {
                boolean secondHalf = filled > 0 && afterReturn && text.isEmpty() && buffer[next] == '\n';
                afterReturn = filled > 0 && buffer[next++] == '\r';
                String trimmed = Wording.trim(text.toString());
                if (!trimmed.isEmpty() || filled == 0) {
                    return trimmed.isEmpty() ? null : trimmed;
                }
                line += secondHalf ? 0 : 1;
                text.setLength(0);
            }
        }
    }

    private FormatException badHeader() {
        return fault(1, "a MovingAI map begins with the lines 'type octile', 'height N', 'width N' and 'map'");
    }

    private FormatException fault(int column, String fault) {
        return new FormatException(file, line, column, fault);
    }
}
