package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.model.IncidentWave;
import java.util.Arrays;

/** A Green's function that is known by its value and its gradient. */
final class GivenKernel extends Kernel {
    private final double[] focus;
    private final IncidentWave.Values green;

    GivenKernel(double[] focus, IncidentWave.Values green) {
        this.focus = focus;
        this.green = green;
    }

    @Override
    public double[] focus() {
        return focus;
    }

    @Override
    void evaluate(double[] geometry, int at) {
        double[] sums = new double[8];
        green.addAt(Arrays.copyOfRange(geometry, at, at + 3), sums);
        for (int part = 0; part < 2; part++) {
            values[part] = sums[part];
            values[2 + part] = geometry[at + 3] * sums[2 + part]
                    + geometry[at + 4] * sums[4 + part]
                    + geometry[at + 5] * sums[6 + part];
        }
    }
}
