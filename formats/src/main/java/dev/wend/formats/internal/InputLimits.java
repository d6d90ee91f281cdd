package dev.wend.formats.internal;

/** The largest inputs that are read. Each is checked before the memory for it is taken. */
public final class InputLimits {
    /** Bytes in a YAML, JSON or CSV file. */
    public static final int DOCUMENT_BYTES = 32 << 20;

    /** Values in such a file, an alias counting as all that it stands for. */
    public static final int VALUES = 4_000_000;

    /** Lists and mappings inside one another. */
    public static final int NESTING = 64;

    /** Characters of YAML without a blank or a comma. The parser's time grows with the square of such a run. */
    public static final int WORD = 100_000;

    /** Cells of a map. */
    public static final int MAP_CELLS = 400_000_000;

    /** Cells along one side of a map. */
    public static final int MAP_SIDE = 1_000_000;

    /** Blocked voxels of a map, or blocked leaves of its tree. */
    public static final int VOXELS = 20_000_000;

    /** Vertices of one polygon, or of one piece of well-known text. */
    public static final int VERTICES = 100_000;

    /** The size of any number. At 10¹¹ a double still resolves a fiftieth of a millimetre. */
    public static final double MAGNITUDE = 1e11;

    private InputLimits() {}
}
