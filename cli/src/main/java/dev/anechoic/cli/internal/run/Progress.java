package dev.anechoic.cli.internal.run;

import dev.anechoic.solvers.support.Text;
import java.util.function.DoubleSupplier;

/** Tells, now and then, how much of a run is done and how long the rest will take. */
final class Progress {
    private static final double SECONDS_APART = 2;

    private final Console console;
    private final DoubleSupplier clock;
    private double firstShare = Double.NaN;
    private double firstTime;
    private double lastTold;

    /** The clock is in seconds. */
    Progress(Console console, DoubleSupplier clock) {
        this.console = console;
        this.clock = clock;
        lastTold = clock.getAsDouble();
    }

    /** The pace is measured from the end of the first step, which also pays for setting up. */
    void reached(double share, String step) {
        double now = clock.getAsDouble();
        if (Double.isNaN(firstShare)) {
            firstShare = share;
            firstTime = now;
        }
        // A long run speaks less often, so that its log stays short.
        if (share < 1 && now - lastTold >= Math.max(SECONDS_APART, (now - firstTime) / 30)) {
            lastTold = now;
            String left = share > firstShare
                    ? ", about " + duration((now - firstTime) * (1 - share) / (share - firstShare)) + " left"
                    : "";
            console.tell("%s (%d%%)%s", step, (int) (100 * share), left);
        }
    }

    private static String duration(double seconds) {
        return seconds < 100
                ? Text.format("%.0f s", Math.ceil(seconds))
                : seconds < 6000 ? Text.format("%.0f min", seconds / 60) : Text.format("%.1f h", seconds / 3600);
    }
}
