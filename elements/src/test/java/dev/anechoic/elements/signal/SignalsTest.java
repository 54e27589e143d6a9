package dev.anechoic.elements.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Each signal against its closed form, or against its Fourier transform. */
class SignalsTest {
    /** |∫ g exp(2πift) dt| over the first second, by the midpoint rule. */
    private static double spectrum(Signal signal, double frequency) {
        int samples = 20_000;
        return IntStream.range(0, samples)
                .mapToDouble(i -> (i + 0.5) / samples)
                .mapToObj(t -> new Complex(0, 2 * Math.PI * frequency * t).exp().multiply(signal.at(t) / samples))
                .reduce(Complex.ZERO, Complex::add)
                .norm();
    }

    private static double[] sampled(Signal signal, Double... times) {
        return Stream.of(times).mapToDouble(signal::at).toArray();
    }

    @Test
    void anImpulseHasUnitArea() {
        assertThat(spectrum(new Impulse(0.3, 0.04), 0)).isCloseTo(1, within(1e-9));
        assertThatThrownBy(() -> new Impulse().at(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("duration");
    }

    /** Its transform is 2 f² exp(-f²/f₀²) / (√π f₀³). */
    @Test
    void aRickerWaveletHasItsSpectrum() {
        Ricker wavelet = new Ricker(0.05, 0.4);
        assertThat(wavelet.at(0.4)).isEqualTo(-1);
        for (double ratio : new double[] {0, 0.5, 1, 2}) {
            assertThat(spectrum(wavelet, ratio * wavelet.mainFrequency()))
                    .isCloseTo(2 * ratio * ratio * Math.exp(-ratio * ratio) / (Math.sqrt(Math.PI) * 20), within(1e-10));
        }
    }

    /** At its own frequency the transform is half the area of its window. */
    @Test
    void aToneBurstHasItsSpectrum() {
        assertThat(spectrum(new ToneBurst(40, 8, 0.1, true), 40)).isCloseTo(0.05, within(1e-7));
        assertThat(spectrum(new ToneBurst(40, 8, 0.1, false), 40)).isCloseTo(0.1, within(1e-7));
    }

    @Test
    void stepsAndSinesStartFromRest() {
        assertThat(sampled(new Step(1, 3), 0.5, 2.0, 2.5, 4.0, 9.0))
                .containsExactly(new double[] {0, 0.25, 0.5, 1, 1}, within(1e-15));
        assertThat(sampled(new Rise(Math.log(2)), -1.0, 1.0, 2.0))
                .containsExactly(new double[] {0, 0.5, 0.75}, within(1e-15));
        assertThat(sampled(new Sine(0.25), -1.0, 1.0, 3.0)).containsExactly(new double[] {0, 1, -1}, within(1e-15));
    }

    @Test
    void aTableIsInterpolatedAndKeepsItsEnds() {
        Tabulated table = new Tabulated(List.of(new double[] {1, 2}, new double[] {2, 6}, new double[] {6, -2}));
        assertThat(sampled(table, 0.0, 1.25, 2.0, 5.0, 7.0)).containsExactly(2, 3, 6, 0, -2);
        assertThatThrownBy(() -> new Tabulated(List.of(new double[] {1, 0}, new double[] {1, 1})))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 2");
    }

    @Test
    void aTabulatedSineFindsItsFrequency() {
        Tabulated table = new Tabulated(IntStream.rangeClosed(0, 1000)
                .mapToObj(i -> new double[] {i / 1000.0, Math.sin(2 * Math.PI * 3 * i / 1000)})
                .toList());
        assertThat(table.mainFrequency()).isCloseTo(3, within(1e-3));
    }
}
