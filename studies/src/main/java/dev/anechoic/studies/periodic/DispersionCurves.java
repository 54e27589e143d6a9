package dev.anechoic.studies.periodic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.analysis.Table;
import java.util.List;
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

    /** Their wavenumbers. */
    public List<Complex> wavenumbers(double frequency) {
        return at(frequency).stream().map(Wave::wavenumber).toList();
    }

    /** The rows of {@code dispersion.csv}. */
    public Table table() {
        Table table = Table.of("dispersion", "frequency", "branch", "k_re", "k_im", "group_velocity");
        waves.forEach(wave -> table.add(wave.frequency, wave.branch, wave.wavenumber, wave.groupVelocity));
        return table;
    }

    /** One wave, exp(ikz - iωt). It goes towards +z by its energy or its decay, so a backward wave has a negative Re k.
     *
     * @param groupVelocity zero for a wave that does not travel
     */
    public record Wave(double frequency, int branch, Complex wavenumber, double groupVelocity, double residual) {
        public double phaseVelocity() {
            return 2 * Math.PI * frequency / wavenumber.getReal();
        }

        /** In dB/m. */
        public double attenuation() {
            return 20 / Math.log(10) * wavenumber.getImaginary();
        }
    }
}
