package dev.anechoic.solvers.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Runs loops on the library's threads. A loop started inside another runs on the calling thread. */
public final class Parallel {
    private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "anechoic-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** OpenBLAS is built for this many callers at once. */
    private static final int MOST_THREADS = 64;

    private static volatile int threads =
            Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    private Parallel() {}

    /** The threads that a loop started from here would use. */
    public static int threads() {
        return INSIDE.get() ? 1 : threads;
    }

    /** Sets the threads that later work uses; the default is one per processor. No more than 64 are used. */
    public static void useThreads(int count) {
        threads = Math.min(MOST_THREADS, Require.between("threads", count, 1, 4096));
    }

    /** Does some work with its loops on the calling thread, for steps too small to be worth sharing. */
    public static <T> T alone(Supplier<T> work) {
        boolean before = INSIDE.get();
        INSIDE.set(true);
        try {
            return work.get();
        } finally {
            INSIDE.set(before);
        }
    }

    /** Calls {@code body} for 0 to {@code count - 1}, in any order, and rethrows the first failure. */
    public static void forEach(int count, IntConsumer body) {
        forEach(count, () -> body);
    }

    /** As the other form, with one body made per thread, so that it can own scratch space. */
    public static void forEach(int count, Supplier<? extends IntConsumer> bodies) {
        int workers = Math.min(threads(), count);
        if (workers <= 1) {
            if (count > 0) {
                IntConsumer body = bodies.get();
                for (int i = 0; i < count; i++) {
                    body.accept(i);
                }
            }
            return;
        }
        int batch = Math.max(1, count / (256 * workers));
        AtomicLong next = new AtomicLong();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            INSIDE.set(true);
            try {
                IntConsumer body = bodies.get();
                long from = next.getAndAdd(batch);
                for (; from < count && failure.get() == null; from = next.getAndAdd(batch)) {
                    for (int i = (int) from; i < Math.min(count, from + batch); i++) {
                        body.accept(i);
                    }
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                INSIDE.set(false);
            }
        };
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < workers; i++) {
            others.add(CompletableFuture.runAsync(work, POOL));
        }
        work.run();
        others.forEach(CompletableFuture::join);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    /** The results of some pieces of work, in their order.  */
    public static <T> List<T> map(int count, IntFunction<T> work) {

        Map<Integer, T> done = new ConcurrentSkipListMap<>();
        forEach(count, i -> done.put(i, work.apply(i)));
        return List.copyOf(done.values());
    }
}
