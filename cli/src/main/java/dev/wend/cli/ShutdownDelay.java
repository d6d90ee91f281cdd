package dev.wend.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Keeps the JVM alive after Ctrl-C, so that a stopped run is still written. */
final class ShutdownDelay {
    /** Time to stop the robot and write the files, after which a command that hangs is given up. */
    private static final long MOST_SECONDS = 10;

    private ShutdownDelay() {}

    /** Returns the command's exit code. A shutdown that begins meanwhile waits for it. */
    static int around(IntSupplier command) {
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(() -> await(ended), "wend-report");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return command.getAsInt();
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException ignored) {
                // The JVM is shutting down, and the hook ends by itself now.
            }
        }
    }

    private static void await(CountDownLatch ended) {
        try {
            ended.await(MOST_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }
}
