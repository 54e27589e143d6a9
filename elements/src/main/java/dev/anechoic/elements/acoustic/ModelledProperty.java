package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The density or the speed of sound of a model. Assembly asks at every point, so the latest values are kept. */
final class ModelledProperty implements Property {
    private final FluidModel model;
    private final boolean isDensity;
    private final Map<Complex, Complex> recent = new ConcurrentHashMap<>();

    ModelledProperty(FluidModel model, boolean isDensity) {
        this.model = model;
        this.isDensity = isDensity;
    }

    FluidModel model() {
        return model;
    }

    @Override
    public Complex at(double[] position, Complex omega) {
        Complex value = recent.get(omega);
        if (value == null) {
            if (omega.isZero()) {
                throw InputException.of(
                        "A '%s' material has values only at a frequency above zero. Use a harmonic analysis, or look for modes 'near' a frequency.",
                        Plugins.nameOf(model));
            }
            FluidModel.Medium medium = model.at(omega);
            value = isDensity ? medium.density() : medium.speed();
            if (recent.size() > 2 * Parallel.threads()) {
                recent.clear();
            }
            recent.put(omega, value);
        }
        return value;
    }

    @Override
    public boolean dependsOnPosition() {
        return false;
    }

    @Override
    public boolean dependsOnFrequency() {
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelledProperty that && model.equals(that.model) && isDensity == that.isDensity;
    }

    @Override
    public int hashCode() {
        return Objects.hash(model, isDensity);
    }

    @Override
    public String toString() {
        return "that of '" + Plugins.nameOf(model) + "'";
    }
}
