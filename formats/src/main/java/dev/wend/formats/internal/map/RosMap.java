package dev.wend.formats.internal.map;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Reads a ROS map by the rules of Nav2's map server. */
final class RosMap {
    private static final List<String> KEYS =
            List.of("image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh", "mode");

    /** The level at which map savers write unknown cells. */
    private static final int UNKNOWN_GREY = 205;

    private enum Mode {
        TRINARY,
        SCALE,
        RAW
    }

    private enum Occupancy {
        FREE,
        OCCUPIED,
        UNKNOWN
    }

    private final Mode mode;
    private final boolean negate;
    private final double occupied;
    private final double free;
    private int greyCells;

    private RosMap(Fields fields) {
        mode = fields.find("mode").map(node -> node.choice(Mode.class)).orElse(Mode.TRINARY);
        negate = fields.get("negate").flag();
        occupied = threshold(fields.get("occupied_thresh"));
        free = threshold(fields.get("free_thresh"));
    }

    static OccupancyGrid read(DocumentNode root, boolean unknownBlocks, ReadContext reading) {
        Fields fields = root.anyFields().chiefly(KEYS, reading);
        Path file = fields.get("image").file();
        double resolution = fields.get("resolution").size();
        Pose corner = corner(fields);
        RosMap rules = new RosMap(fields);
        if (rules.mode != Mode.RAW && rules.free > rules.occupied) {
            reading.warn(
                    fields.get("free_thresh"), "this is above occupied_thresh, and makes what lies between them free");
        }

        OccupancyBitmap cells;
        try (InputStream in = new BufferedInputStream(reading.open(file))) {
            cells = rules.classify(image(file, in), unknownBlocks);
        } catch (IOException fault) {
            throw ReadContext.unreadable(file, fault);
        }
        if (unknownBlocks
                && rules.mode == Mode.TRINARY
                && rules.greyCells > 0
                && rules.cell(UNKNOWN_GREY) == Occupancy.FREE) {
            reading.warn(
                    fields.get("free_thresh"),
                    "this makes " + rules.greyCells + " cells of grey 205, which map savers write for unknown,"
                            + " free; to keep out of them set it to 0.196");
        }
        return root.check(() -> cells.toGrid(resolution, corner));
    }

    /** The occupancy of an image's cells from 0 to 100, or −1 where it is unknown, a row at a time from the top. */
    final class ValueRows {
        private final GreyImage image;

        private ValueRows(GreyImage image) {
            this.image = image;
        }

        int height() {
            return image.height();
        }

        int[] next() throws IOException {
            int[] levels = new int[image.width()];
            image.nextRow(levels);
            Arrays.setAll(levels, i -> value(levels[i]));
            return levels;
        }
    }

    @FunctionalInterface
    interface ValueReader {
        void read(ValueRows rows, Pose corner, double resolution) throws IOException;
    }

    /** Hands a map's degrees of occupancy to a reader. */
    static void readValues(DocumentNode root, ReadContext reading, ValueReader reader) {
        Fields fields = root.anyFields().chiefly(KEYS, reading);
        Path file = fields.get("image").file();
        RosMap rules = new RosMap(fields);
        try (InputStream in = new BufferedInputStream(reading.open(file))) {
            reader.read(
                    rules.new ValueRows(image(file, in)),
                    corner(fields),
                    fields.get("resolution").size());
        } catch (IOException fault) {
            throw ReadContext.unreadable(file, fault);
        }
    }

    private int value(int level) {
        Occupancy cell = cell(level);
        int grey = level % GreyImage.TRANSLUCENT;
        if (cell != Occupancy.FREE) {
            return cell == Occupancy.OCCUPIED ? 100 : -1;
        }
        double occupancy = negate ? grey / 255.0 : 1 - grey / 255.0;
        return mode == Mode.RAW
                ? grey
                : occupancy <= free ? 0 : (int) Math.rint(100 * (occupancy - free) / (occupied - free));
    }

    private static Pose corner(Fields fields) {
        List<DocumentNode> origin = fields.get("origin").items(3, 3, "[x, y, yaw]");
        return new Pose(
                origin.get(0).number(), origin.get(1).number(), origin.get(2).angle());
    }

    private static GreyImage image(Path file, InputStream in) throws IOException {
        in.mark(PngChunks.SIGNATURE_BYTES);
        byte[] head = in.readNBytes(PngChunks.SIGNATURE_BYTES);
        in.reset();
        if (Netpbm.matches(head)) {
            return new Netpbm(file, in);
        }
        if (!PngChunks.matches(head)) {
            return DecodedImage.read(file, OptionalInt.empty());
        }
        PngChunks.Header header;
        try (InputStream whole = new BufferedInputStream(Files.newInputStream(file))) {
            header = PngChunks.inspect(file, whole);
        }
        return header.isPlain() ? new PngRows(file, header, in) : DecodedImage.read(file, header.transparent());
    }

    private static double threshold(DocumentNode node) {
        double value = node.number();
        if (value < 0 || value > 1) {
            throw node.fault(Wording.quote(node.text()) + " is not a probability; give a number from 0 to 1");
        }
        return value;
    }

    private OccupancyBitmap classify(GreyImage image, boolean unknownBlocks) throws IOException {
        boolean[] blocks = new boolean[2 * GreyImage.TRANSLUCENT];
        for (int level = 0; level < blocks.length; level++) {
            blocks[level] = cell(level) == Occupancy.OCCUPIED || (cell(level) == Occupancy.UNKNOWN && unknownBlocks);
        }
        OccupancyBitmap cells = new OccupancyBitmap(image.width(), image.height());
        int[] levels = new int[image.width()];
        for (int row = 0; row < image.height(); row++) {
            image.nextRow(levels);
            int grey = 0;
            for (int column = 0; column < levels.length; column++) {
                grey += levels[column] == UNKNOWN_GREY ? 1 : 0;
                if (blocks[levels[column]]) {
                    cells.block(column, row);
                }
            }
            greyCells += grey;
        }
        return cells;
    }

    /** In the modes with degrees of occupancy, only the full 100 counts as occupied. */
    private Occupancy cell(int level) {
        int grey = level % GreyImage.TRANSLUCENT;
        if (mode == Mode.RAW) {
            return grey < 100 ? Occupancy.FREE : grey == 100 ? Occupancy.OCCUPIED : Occupancy.UNKNOWN;
        }
        if (level >= GreyImage.TRANSLUCENT) {
            return Occupancy.UNKNOWN;
        }
        double occupancy = negate ? grey / 255.0 : 1 - grey / 255.0;
        if (occupancy <= free) {
            return Occupancy.FREE;
        }
        if (occupancy >= occupied) {
            return Occupancy.OCCUPIED;
        }
        if (mode == Mode.TRINARY) {
            return Occupancy.UNKNOWN;
        }
        return Math.rint(100 * (occupancy - free) / (occupied - free)) == 100 ? Occupancy.OCCUPIED : Occupancy.FREE;
    }
}
