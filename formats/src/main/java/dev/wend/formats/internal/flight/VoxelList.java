package dev.wend.formats.internal.flight;

import dev.wend.formats.internal.Encodings;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.Wording;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.flight.Voxels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the Moving AI Lab's voxel maps (Brewer and Sturtevant): a header with the size, then each blocked voxel. */
final class VoxelList {
    private static final String THREE = "(\\d{1,9})\\s+(\\d{1,9})\\s+(\\d{1,9})";
    private static final Pattern HEADER = Pattern.compile("(?i)voxel\\s+" + THREE);
    private static final Pattern VOXEL = Pattern.compile(THREE);

    private VoxelList() {}

    static Airspace read(Path file, InputStream bytes, double resolution, Optional<Solid.Box> bounds)
            throws IOException {

        LineReader lines = new LineReader(file, Encodings.reader(bytes)::read);
        int[] size = numbers(lines, lines.next(), HEADER, "'voxel' and the map's three sizes, as in 'voxel 100 80 40'");
        if (Arrays.stream(size).anyMatch(side -> side < 1 || side > InputLimits.MAP_SIDE)) {
            throw lines.fault("a size is out of range; give sizes from 1 to " + InputLimits.MAP_SIDE);
        }
        Voxels voxels = new Voxels(Vector3.ZERO, resolution);
        int count = 0;
        for (String text = lines.next(); text != null; text = lines.next()) {
            int[] at = numbers(lines, text, VOXEL, "a voxel's three whole numbers, as in '4 0 12'");
            if (at[0] >= size[0] || at[1] >= size[1] || at[2] >= size[2]) {
                throw lines.fault("the voxel " + Wording.quote(text) + " lies outside the map of " + size[0] + " by "
                        + size[1] + " by " + size[2] + "; count from 0");
            }
            if (++count > InputLimits.VOXELS) {
                throw lines.fault("there are more voxels than the limit of " + InputLimits.VOXELS);
            }
            voxels.block(at[0], at[1], at[2]);
        }
        return Airspace.of(
                bounds.orElseGet(() -> new Solid.Box(Vector3.ZERO, Vector3.of(axis -> size[axis] * resolution))),
                voxels.boxes());
    }

    private static int[] numbers(LineReader lines, @Nullable String text, Pattern pattern, String form) {
        Matcher matcher = pattern.matcher(text == null ? "" : text);
        if (!matcher.matches()) {
            throw lines.fault("found " + (text == null ? "nothing" : Wording.quote(text)) + "; write " + form);
        }
        return IntStream.rangeClosed(1, 3)
                .map(group -> Integer.parseInt(matcher.group(group)))
                .toArray();
    }
}
