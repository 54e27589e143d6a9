package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Level layers at one frequency, for motion in the vertical plane or else sideways. Their equations are Knopoff's global
 * matrix. Each wave is measured where it enters its layer, so none grows, however thick the layer.
 *
 * @param soils from the bottom up
 * @param bounds the heights between them, from -∞ to the free surface or to +∞
 */
record LayerStack(List<Soil> soils, List<Double> bounds, Complex omega, boolean sideways) {
    /** The waves of a layer with this base that go one way. */
    List<PartialWave> waves(int layer, Complex along, int sense, double base) {
        return (sideways ? Stream.of(ElasticWave.SH) : Stream.of(ElasticWave.P, ElasticWave.SV))
                .map(kind -> PartialWave.of(kind, layer, soils.get(layer), omega, along, sense, base))
                .toList();
    }

    /** All the waves that leave an interface or the surface. */
    List<PartialWave> leaving(Complex along) {
        List<PartialWave> waves = new ArrayList<>();
        for (int layer = 0; layer < soils.size(); layer++) {
            for (int side = 0; side < 2; side++) {
                if (Double.isFinite(bounds.get(layer + side))) {
                    waves.addAll(waves(layer, along, 1 - 2 * side, bounds.get(layer + side)));
                }
            }
        }
        return waves;
    }

    /** For each wave a column: the jumps that it makes at the interfaces, and its traction on the surface. */
    DenseMatrix jumps(List<PartialWave> waves) {
        int[] continuous = sideways ? new int[] {2, 5} : new int[] {0, 1, 3, 4};
        int half = continuous.length / 2;
        int inner = continuous.length * (soils.size() - 1);
        double impedance = soils.get(0)
                .shear()
                .multiply(soils.get(0).wavenumber(ElasticWave.SH, omega))
                .norm();
        DenseMatrix jumps =
                new DenseMatrix(inner + (Double.isFinite(bounds.get(soils.size())) ? half : 0), waves.size());
        for (int column = 0; column < waves.size(); column++) {
            PartialWave wave = waves.get(column);
            for (int bound = wave.layer(); bound <= wave.layer() + 1; bound++) {
                if (Double.isFinite(bounds.get(bound))) {
                    int sign = bound == wave.layer() ? -1 : 1;
                    int first = bound == soils.size() ? half : 0;
                    jumps.setBlock(
                            continuous.length * (bound - 1),
                            column,
                            wave.state(bounds.get(bound))
                                    .scaleRows(row -> row < 3 ? sign : sign / impedance)
                                    .selectRows(Arrays.copyOfRange(continuous, first, continuous.length)));
                }
            }
        }
        return jumps;
    }

    /** A unit wave that comes from a half-space, with all that the layers make of it. */
    List<PartialWave> answerTo(ElasticWave kind, double sine, boolean rising) {
        int layer = rising ? 0 : soils.size() - 1;
        Complex along = soils.get(layer).wavenumber(kind, omega).multiply(sine);
        List<PartialWave> incident =
                List.of(PartialWave.of(kind, layer, soils.get(layer), omega, along, rising ? 1 : -1, 0));
        List<PartialWave> leaving = leaving(along);
        if (leaving.isEmpty()) {
            return incident;
        }
        DenseMatrix amplitudes =
                Lu.ofNearlySingular(jumps(leaving)).solve(jumps(incident)).times(-1);
        return Stream.concat(incident.stream(), scaled(leaving, amplitudes).stream())
                .toList();
    }

    static List<PartialWave> scaled(List<PartialWave> waves, DenseMatrix amplitudes) {
        return IntStream.range(0, waves.size())
                .mapToObj(i -> waves.get(i).times(amplitudes.get(i, 0)))
                .toList();
    }

    /** The same layers with a share of their loss, and of the frequency's imaginary part. */
    LayerStack withLoss(double share) {
        return new LayerStack(
                soils.stream().map(soil -> soil.withLoss(share)).toList(), bounds, Soil.damped(omega, share), sideways);
    }
}
