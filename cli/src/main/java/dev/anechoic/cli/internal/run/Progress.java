package dev.anechoic.cli.internal.run;

import dev.anechoic.solvers.support.Text;
import java.util.function.DoubleSupplier;

/** Tells, now and then, how much of a run is done and how long the rest will take. */
final class Progress {
    private static final double SECONDS_APART = 2;

    private final Console console;
    private final DoubleSupplier clock;
    private final double startShare;
    private final double start;
    private double lastTold;

    /** Starts timing, with some share of the work perhaps done by an earlier run. The clock is in seconds. */
    Progress(Console console, double startShare, DoubleSupplier clock) {
        this.console = console;
        this.clock = clock;
        this.startShare = startShare;
        start = clock.getAsDouble();
        lastTold = start;
    }

    void reached(double share, String step) {
        double now = clock.getAsDouble();
        // A long run speaks less often, so that its log stays short.
        if (share > startShare && share < 1 && now - lastTold >= Math.max(SECONDS_APART, (now - start) / 30)) {
            lastTold = now;
            console.tell(
                    "%s (%d%%), about %s left",
                    step, (int) (100 * share), duration((now - start) * (1 - share) / (share - startShare)));
        }
    }

    private static String duration(double seconds) {
        return seconds < 100
                ? Text.format("%.0f s", Math.ceil(seconds))
                : seconds < 6000 ? Text.format("%.0f min", seconds / 60) : Text.format("%.1f h", seconds / 3600);
    }
}
