package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The free field of level ground at one frequency, in the model's axes. Above the surface it is zero. */
final class GroundField implements IncidentWave.Values {
    /** A point on an interface or on the surface counts as this share of the way to its cell's centre. */
    private static final double INWARDS = 1e-2;

    private final Strata strata;
    private final int[] axes;
    private final List<Soil> soils;
    private final List<List<Crest>> layers = new ArrayList<>();

    /**
     * @param frame the heading, the vertical and the sideways direction
     * @param axes the axis along which each of the field's components moves
     */
    GroundField(Strata strata, List<Soil> soils, List<PartialWave> waves, double[][] frame, int[] axes) {
        this.strata = strata;
        this.soils = soils;
        this.axes = axes;
        soils.forEach(soil -> layers.add(new ArrayList<>()));
        DenseMatrix turn = DenseMatrix.of(3, 3, (i, j) -> new Complex(frame[j][i]));
        for (PartialWave wave : waves) {
            List<Complex> local = List.of(wave.along(), wave.across(), Complex.ZERO);
            layers.get(wave.layer())
                    .add(new Crest(
                            turn.times(DenseMatrix.of(
                                            3, 1, (i, j) -> wave.motion().get(i)))
                                    .data(),
                            turn.times(DenseMatrix.of(3, 1, (i, j) -> local.get(i)))
                                    .data(),
                            Vectors.times(wave.base(), frame[1])));
        }
    }

    /** The field is continuous, so a node may take either layer. One that rounding puts above the surface takes the top one. */
    @Override
    public void addAt(double[] position, double[] sums) {
        add(layerAt(position), position, sums);
    }

    @Override
    public void addWithin(double[] centre, double[] position, double[] sums) {
        double[] inside = Vectors.plus(position, INWARDS, Vectors.minus(centre, position));
        if (Vectors.dot(strata.up(), inside) < strata.surface()) {
            add(layerAt(inside), position, sums);
        }
    }

    /** Its components at a point. */
    DenseMatrix displacement(double[] position) {
        double[] sums = new double[SUMS * axes.length];
        addAt(position, sums);
        return DenseMatrix.of(axes.length, 1, (c, j) -> new Complex(sums[SUMS * c], sums[SUMS * c + 1]));
    }

    /** σ n = λ (∇·u) n + μ (∇u + ∇uᵀ) n, by component. */
    Complex[] traction(double[] position, double[] normal) {
        double[] sums = new double[SUMS * axes.length];
        addAt(position, sums);
        Soil soil = soils.get(layerAt(position));
        DenseMatrix gradient = new DenseMatrix(3, 3);
        for (int c = 0; c < axes.length; c++) {
            for (int j = 0; j < 3; j++) {
                gradient.set(axes[c], j, sums[SUMS * c + 2 + 2 * j], sums[SUMS * c + 3 + 2 * j]);
            }
        }
        Complex tension = gradient.get(0, 0)
                .add(gradient.get(1, 1))
                .add(gradient.get(2, 2))
                .multiply(soil.lame());
        Complex[] traction = new Complex[axes.length];
        for (int c = 0; c < axes.length; c++) {
            Complex slip = Complex.ZERO;
            for (int j = 0; j < 3; j++) {
                slip = slip.add(
                        gradient.get(axes[c], j).add(gradient.get(j, axes[c])).multiply(normal[j]));
            }
            traction[c] = slip.multiply(soil.shear()).add(tension.multiply(normal[axes[c]]));
        }
        return traction;
    }

    /** The traction that goes with a unit displacement of a shear wave at a point. */
    double impedance(double[] position, Complex omega) {
        Soil soil = soils.get(layerAt(position));
        return soil.shear().multiply(soil.wavenumber(ElasticWave.SH, omega)).norm();
    }

    private int layerAt(double[] position) {
        return Math.min(soils.size() - 1, strata.layerAt(Vectors.dot(strata.up(), position)));
    }

    private void add(int layer, double[] position, double[] sums) {
        for (Crest crest : layers.get(layer)) {
            double[] k = crest.wavevector;
            double phase = 0;
            double decay = 0;
            for (int j = 0; j < 3; j++) {
                phase += k[2 * j] * (position[j] - crest.origin[j]);
                decay += k[2 * j + 1] * (position[j] - crest.origin[j]);
            }
            double size = Math.exp(-decay);
            double cosine = size * Math.cos(phase);
            double sine = size * Math.sin(phase);
            for (int c = 0; c < axes.length; c++) {
                double re = crest.motion[2 * axes[c]] * cosine - crest.motion[2 * axes[c] + 1] * sine;
                double im = crest.motion[2 * axes[c]] * sine + crest.motion[2 * axes[c] + 1] * cosine;
                sums[SUMS * c] += re;
                sums[SUMS * c + 1] += im;
                for (int j = 0; j < 3; j++) {
                    sums[SUMS * c + 2 + 2 * j] -= k[2 * j] * im + k[2 * j + 1] * re;
                    sums[SUMS * c + 3 + 2 * j] += k[2 * j] * re - k[2 * j + 1] * im;
                }
            }
        }
    }

    /** The wave m exp(ik·(x - origin)), with real and imaginary parts in turn. */
    private record Crest(double[] motion, double[] wavevector, double[] origin) {}
}
