package dev.wend.drivers;

import dev.wend.drivers.internal.link.Transport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded damage to byte streams. The system property {@code wend.fuzz} gives the number of cases. */
public final class Fuzz {
    public final SplittableRandom random;

    private Fuzz(long seed) {
        random = new SplittableRandom(seed);
    }

    /** One case. */
    public interface Case {
        void run(Fuzz fuzz) throws IOException;
    }

    /** A line that delivers whatever it was last given, and swallows what is written. */
    public static final class Line implements Transport {
        public byte[] next = new byte[0];

        @Override
        public void open() {}

        @Override
        public byte[] read() {
            return next;
        }

        @Override
        public void write(byte[] bytes) {}

        @Override
        public void close() {}
    }

    public static void each(Case body) {
        for (int seed = 0; seed < Integer.getInteger("wend.fuzz", 200); seed++) {
            try {
                body.run(new Fuzz(seed));
            } catch (IOException | RuntimeException | AssertionError fault) {
                throw new AssertionError("case " + seed + ": " + fault, fault);
            }
        }
    }

    /** Returns up to so many bytes, half of which are extreme or mean something to the protocol. */
    public byte[] bytes(int most, int... special) {
        byte[] bytes = new byte[random.nextInt(most + 1)];
        for (int i = 0; i < bytes.length; i++) {
            int pick = random.nextInt(2 * special.length + 4);
            bytes[i] = (byte)
                    (pick < special.length
                            ? special[pick]
                            : pick < special.length + 2 ? -(pick & 1) : random.nextInt());
        }
        return bytes;
    }

    /** Returns the bytes with a few of them replaced by other ones, by none or by more, or cut short. */
    public byte[] damage(byte[] bytes, int... special) {
        int from = random.nextInt(bytes.length);
        int to = random.nextInt(4) == 0 ? bytes.length : Math.min(bytes.length, from + random.nextInt(4));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, from);
        out.writeBytes(bytes(random.nextInt(8) == 0 ? 300 : 3, special));
        out.write(bytes, to, bytes.length - to);
        return out.toByteArray();
    }

    /** Cuts a stream into reads of any length. */
    public List<byte[]> reads(byte[] stream) {
        List<byte[]> reads = new ArrayList<>();
        for (int from = 0; from < stream.length; ) {
            int to = Math.min(stream.length, from + random.nextInt(1 << (1 + random.nextInt(7))));
            reads.add(Arrays.copyOfRange(stream, from, to));
            from = to;
        }
        return reads;
    }
}
