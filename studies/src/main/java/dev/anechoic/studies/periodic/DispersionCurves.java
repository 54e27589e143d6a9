package dev.anechoic.studies.periodic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.analysis.Table;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * The outgoing waves of a guide.
 *
 * @param cutOffs the frequencies, in Hz and up to the highest one solved, at which a wave has no phase along the guide
 */
public record DispersionCurves(List<Wave> waves, List<Double> cutOffs, int unknowns, Log log) {
    /** The waves at one of the frequencies: those that travel by falling wavenumber, and then the others. */
    public List<Wave> at(double frequency) {
        return waves.stream().filter(wave -> wave.frequency == frequency).toList();
    }

    /** The wave of a name, such as S0 or T(0,1), at one of the frequencies. */
    public Optional<Wave> named(String name, double frequency) {
        return at(frequency).stream().filter(wave -> wave.name.equals(name)).findFirst();
    }

    /** Their wavenumbers. */
    public List<Complex> wavenumbers(double frequency) {
        return at(frequency).stream().map(Wave::wavenumber).toList();
    }

    /** The rows of {@code dispersion.csv}. */
    public Table table() {
        Table table = Table.of("dispersion", "frequency", "branch", "k_re", "k_im", "group_velocity", "name");
        waves.forEach(wave -> table.add(wave.frequency, wave.branch, wave.wavenumber, wave.groupVelocity, wave.name));
        return table;
    }

    /** One wave, exp(ikz - iωt). It goes towards +z by its energy or its decay, so a backward wave has a negative Re k.
     *
     * @param groupVelocity zero for a wave that does not travel
     * @param name such as A0 or L(0,2); empty if it has none
     */
    public record Wave(
            double frequency, int branch, Complex wavenumber, double groupVelocity, double residual, String name) {
        public Wave(double frequency, int branch, Complex wavenumber, double groupVelocity, double residual) {
            this(frequency, branch, wavenumber, groupVelocity, residual, "");
        }

        public double phaseVelocity() {
            return 2 * Math.PI * frequency / wavenumber.getReal();
        }

        /** In dB/m. */
        public double attenuation() {
            return 20 / Math.log(10) * wavenumber.getImaginary();
        }
    }
}
