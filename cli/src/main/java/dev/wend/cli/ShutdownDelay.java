package dev.wend.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Keeps the JVM alive after Ctrl-C until it is released, or for ten seconds, so that a stopped run is still written. */
final class ShutdownDelay {
    private final CountDownLatch released = new CountDownLatch(1);
    private final Thread hook = new Thread(this::await, "wend-report");

    ShutdownDelay() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void await() {
        try {
            released.await(10, TimeUnit.SECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    void release() {
        released.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The JVM is shutting down, and the hook ends by itself now.
        }
    }
}
