package dev.anechoic.cli.internal.run;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.Text;
import java.util.Map;

/** Says what a run is doing whenever it has been silent for a few seconds. */
public final class Heartbeat implements AutoCloseable {
    private static final long FIRST_SILENCE_MS = 5000;

    /** Later lines come after this share of the time so far, so a run of hours gives only a few dozen. */
    private static final double SILENCE_SHARE = 0.2;

    private static final Map<String, String> ACTIVITIES = Map.ofEntries(
            Map.entry("mesh", "Meshing"),
            Map.entry("choosing", "Choosing orders and cells"),
            Map.entry("setup", "Setting the model up"),
            Map.entry("assembly", "Assembling"),
            Map.entry("ordering", "Ordering the unknowns"),
            Map.entry("factorisation", "Factorising"),
            Map.entry("loads", "Computing the loads"),
            Map.entry("reduction", "Building the reduced model"),
            Map.entry("estimate", "Estimating the error"),
            Map.entry("eigenvalues", "Finding eigenvalues"),
            Map.entry("cut_offs", "Finding the cut-offs"),
            Map.entry("stepping", "Stepping in time"),
            Map.entry("outputs", "Computing the outputs"),
            Map.entry("writing", "Writing the results"));

    private final Thread thread;

    public Heartbeat(Console console, Log log) {
        this(console, log, FIRST_SILENCE_MS);
    }

    Heartbeat(Console console, Log log, long silenceMs) {
        long start = System.nanoTime();
        thread = new Thread(
                () -> {
                    try {
                        for (long seen = console.lines().get();
                                ;
                                seen = console.lines().get()) {
                            Thread.sleep(
                                    Math.max(silenceMs, (long) (SILENCE_SHARE * (System.nanoTime() - start) * 1e-6)));
                            if (console.lines().get() == seen) {
                                console.tell(
                                        "%s (%.0f s so far)...",
                                        describe(log.activity()), (System.nanoTime() - start) * 1e-9);
                            }
                        }
                    } catch (InterruptedException finished) {
                        Thread.currentThread().interrupt();
                    }
                },
                "anechoic-progress");
        thread.setDaemon(true);
        thread.start();
    }

    private static String describe(Log.Activity activity) {
        String stage = ACTIVITIES.getOrDefault(activity.stage(), "Solving");
        return activity.total() == 0
                ? stage
                : Text.format("%s: %d of %d done", stage, activity.done(), activity.total());
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
