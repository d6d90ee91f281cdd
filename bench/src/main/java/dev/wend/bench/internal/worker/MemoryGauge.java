package dev.wend.bench.internal.worker;

import dev.wend.bench.internal.Machine;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Measures the memory of a run in a process that does nothing else. */
final class MemoryGauge {
    private static final double MEGABYTE = 1 << 20;

    private final List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    private final boolean residentWasReset;
    private final long collections;
    private final long before;

    /** Collects the garbage of earlier runs, and begins to measure. */
    MemoryGauge() {
        System.gc();
        pools.forEach(MemoryPoolMXBean::resetPeakUsage);
        residentWasReset = resetResidentPeak();
        collections = collections();
        before = used();
    }

    /**
     * Returns by how many MiB the heap in use has grown at its highest, with garbage that was not yet collected. After a
     * collection only each generation's own peak is known, and their sum stands for the heap's.
     */
    double heapGrowth() {
        long peak = used();
        if (collections() != collections) {
            peak = Math.max(
                    peak,
                    pools.stream()
                            .mapToLong(pool -> pool.getPeakUsage().getUsed())
                            .sum());
        }
        return rounded(Math.max(0, peak - before));
    }

    /** Returns the most MiB that the whole process has had resident, or NaN on a system that does not tell. */
    double residentPeak() {
        return Machine.line("/proc/self/status", "VmHWM")
                .filter(line -> residentWasReset && line.matches("\\d+ kB"))
                .map(line -> rounded(1024 * Long.parseLong(line.replace(" kB", ""))))
                .orElse(Double.NaN);
    }

    private static double rounded(long bytes) {
        return Math.rint(bytes / MEGABYTE * 100) / 100;
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }

    /** Linux takes a 5 in this file as the request to forget the process's peak. */
    private static boolean resetResidentPeak() {
        try {
            Files.writeString(Path.of("/proc/self/clear_refs"), "5", StandardOpenOption.WRITE);
            return true;
        } catch (IOException otherSystem) {
            return false;
        }
    }
}
