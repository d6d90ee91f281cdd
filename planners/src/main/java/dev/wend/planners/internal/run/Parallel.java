package dev.wend.planners.internal.run;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Work on two threads: the caller's and one of its own, which is gone when the call returns. */
public final class Parallel {
    private Parallel() {}

    /** Runs both and waits for both. */
    public static void both(Runnable here, Runnable beside) {
        CompletableFuture<?> other = CompletableFuture.runAsync(beside, task -> {
            Thread thread = new Thread(task, "wend-planner");
            thread.setDaemon(true);
            thread.start();
        });
        try {
            here.run();
        } finally {
            try {
                other.join();
            } catch (CompletionException e) {
                rethrow(e);
            }
        }
    }

    private static void rethrow(CompletionException wrapped) {
        if (wrapped.getCause() instanceof Error error) {
            throw error;
        }
        throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }

    /** Maps the items, beginning them in order, and returns the results in order. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        Map<Integer, R> results = Collections.synchronizedMap(new TreeMap<>());
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                results.put(i, work.apply(items.get(i)));
            }
        };
        if (items.size() > 1) {
            both(worker, worker);
        } else {
            worker.run();
        }
        return List.copyOf(results.values());
    }
}
