package dev.anechoic.studies.time.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Threads that share out numbered pieces of work again and again, without making any garbage. */
final class WorkerPool implements AutoCloseable {
    private static final int SPINS = 4000;

    private final Thread[] helpers;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicInteger round = new AtomicInteger();
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;
    private Thread leader = Thread.currentThread();
    private Work work = (piece, member) -> {};
    private int end;

    WorkerPool(int size) {
        helpers = new Thread[size - 1];
        for (int i = 0; i < helpers.length; i++) {
            int member = i + 1;
            helpers[i] = new Thread(() -> serve(member), "anechoic-stepper");
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
    }

    int size() {
        return helpers.length + 1;
    }

    /** Does the pieces from one number up to another, and returns when all are done. */
    void run(int from, int to, Work job) {
        work = job;
        end = to;
        next.set(from);
        if (to - from > 1 && helpers.length > 0) {
            leader = Thread.currentThread();
            busy.set(helpers.length);
            round.incrementAndGet();
            for (Thread helper : helpers) {
                LockSupport.unpark(helper);
            }
        }
        take(0);
        for (int spin = 0; busy.get() > 0; spin++) {
            pause(spin);
        }
        if (failure != null) {
            throw new IllegalStateException("A time step failed", failure);
        }
    }

    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    private void serve(int member) {
        for (int served = 0; ; served++) {
            for (int spin = 0; round.get() == served && !closed; spin++) {
                pause(spin);
            }
            if (closed) {
                return;
            }
            try {
                take(member);
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            if (busy.decrementAndGet() == 0) {
                LockSupport.unpark(leader);
            }
        }
    }

    private void take(int member) {
        for (int piece = next.getAndIncrement(); piece < end; piece = next.getAndIncrement()) {
            work.on(piece, member);
        }
    }

    private static void pause(int spin) {
        if (spin < SPINS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    /** One piece of work, done by one member of the team. */
    interface Work {
        void on(int piece, int member);
    }
}
