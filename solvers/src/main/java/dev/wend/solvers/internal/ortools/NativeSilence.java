package dev.wend.solvers.internal.ortools;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Points C's {@code stdout} stream at the null device while HiGHS runs, because HiGHS prints a debugging line there
 * whatever its options say. Java writes to the file descriptor and not through that stream, so it is not affected. Where
 * the stream cannot be redirected, as on Windows, this does nothing.
 */
public final class NativeSilence {
    private static @Nullable Pointer variable;
    private static @Nullable Pointer original;
    private static @Nullable Pointer sink;
    private static int calls;

    private NativeSilence() {}

    public static <T> T during(Supplier<T> call) {
        count(1);
        try {
            return call.get();
        } finally {
            count(-1);
        }
    }

    private static synchronized void count(int change) {
        if (variable == null) {
            find();
        }
        calls += change;
        if (variable != null && sink != null) {
            variable.setPointer(0, calls > 0 ? sink : original);
        }
    }

    private static void find() {
        try {
            if (Platform.isMac() || (Platform.isLinux() && isGlibc())) {
                NativeLibrary process = NativeLibrary.getProcess();
                variable = process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout");
                original = variable.getPointer(0);
                sink = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
            }
        } catch (LinkageError unsupported) {
            sink = null;
        }
    }

    /** Other C libraries keep the stream in read-only memory. */
    private static boolean isGlibc() {
        return NativeLibrary.getProcess().getFunction("gnu_get_libc_version") != null;
    }
}
