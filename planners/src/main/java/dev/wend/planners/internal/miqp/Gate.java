package dev.wend.planners.internal.miqp;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Holds the connectivity tree back while a warm start is doing well, so that the first trajectories have both cores.
 * It decides when the tree works, never what it finds.
 */
final class Gate {
    private static final long PATIENCE_MILLISECONDS = 40;

    private final CountDownLatch answered = new CountDownLatch(1);
    private final CountDownLatch opened = new CountDownLatch(1);

    /** Says that the warm start has a trajectory; whoever waits then waits for {@link #open}. */
    void hold() {
        answered.countDown();
    }

    void open() {
        opened.countDown();
        answered.countDown();
    }

    /** Waits until the gate is opened, or until the warm start has been slow to answer. */
    void await() {
        try {
            if (answered.await(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                opened.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
