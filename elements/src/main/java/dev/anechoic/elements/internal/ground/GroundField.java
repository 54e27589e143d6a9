package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The free field of level ground at one frequency, in the model's axes. Above the surface it is zero. */
final class GroundField implements IncidentWave.Values {
    /** A point on an interface or on the surface counts as this share of the way to its cell's centre. */
    private static final double INWARDS = 1e-2;

    private final Strata strata;
    private final int[] axes;
    private final Complex along;
    private final double[] heading;
    private final List<Soil> soils;
    private final List<List<Crest>> layers = new ArrayList<>();

    /**
     * @param frame the heading, the vertical and the sideways direction
     * @param axes the axis along which each of the field's components moves
     * @param images the field is the mean of these images of the waves: its even or odd part about some planes
     */
    GroundField(
            Strata strata,
            List<Soil> soils,
            List<PartialWave> waves,
            double[][] frame,
            int[] axes,
            List<Image> images) {
        this.strata = strata;
        this.soils = soils;
        this.axes = axes;
        soils.forEach(soil -> layers.add(new ArrayList<>()));
        for (Image image : images) {
            double[][] own = Stream.of(frame).map(image::turn).toArray(double[][]::new);
            DenseMatrix turn = DenseMatrix.of(3, 3, (i, j) -> new Complex(own[j][i]));
            for (PartialWave wave : waves) {
                List<Complex> local = List.of(wave.along(), wave.across(), Complex.ZERO);
                layers.get(wave.layer())
                        .add(new Crest(
                                turn.times(DenseMatrix.of(
                                                3, 1, (i, j) -> wave.motion().get(i)))
                                        .times(image.sign() / images.size())
                                        .data(),
                                turn.times(DenseMatrix.of(3, 1, (i, j) -> local.get(i)))
                                        .data(),
                                image.move(Vectors.times(wave.base(), frame[1]))));
            }
        }
        along = waves.get(0).along();
        heading = frame[0];
    }

    /** Its wavenumber along an axis that lies in the surface. */
    Complex wavenumber(int axis) {
        return along.multiply(heading[axis]);
    }

    /** The field is continuous, so a node may take either layer. One that rounding puts above the surface takes the top one. */
    @Override
    public void addAt(double[] position, double[] sums) {
        add(crestsAt(position), position, sums);
    }

    @Override
    public void addWithin(double[] centre, double[] position, double[] sums) {
        add(crestsWithin(centre, position), position, sums);
    }

    /** The ground is level about the y axis. The components are those along the radius, the axis and the ring. */
    @Override
    public IncidentWave.Values harmonic(int m) {
        return new IncidentWave.Values() {
            @Override
            public void addAt(double[] position, double[] sums) {
                addHarmonic(m, crestsAt(position), position, sums);
            }

            @Override
            public void addWithin(double[] centre, double[] position, double[] sums) {
                addHarmonic(m, crestsWithin(centre, position), position, sums);
            }
        };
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

    private List<Crest> crestsAt(double[] position) {
        return layers.get(layerAt(position));
    }

    private List<Crest> crestsWithin(double[] centre, double[] position) {
        double[] inside = Vectors.plus(position, INWARDS, Vectors.minus(centre, position));
        return Vectors.dot(strata.up(), inside) < strata.surface() ? crestsAt(inside) : List.of();
    }

    /**
     * The harmonic n of exp(ikr cos(θ - φ)) is iⁿ Jₙ(kr) exp(-inφ). The vertical motion takes n = m, and the level motion,
     * as u_r ± i u_θ = (u_x ± i u_z) exp(∓iθ), takes m ± 1.
     */
    private void addHarmonic(int m, List<Crest> crests, double[] position, double[] sums) {
        double[] onAxis = new double[3 * SUMS];
        add(crests, Vectors.of(0, position[1]), onAxis);
        ComplexOrders bessel = Bessel.j(Math.abs(m) + 1, along.multiply(position[0]));
        double azimuth = Math.atan2(heading[2], heading[0]);
        for (int channel = 0; channel < 3; channel++) {
            int slot = channel == 2 ? 4 : 0;
            Complex[] motion = IntStream.range(0, 3)
                    .mapToObj(c -> new Complex(onAxis[SUMS * c + slot], onAxis[SUMS * c + slot + 1]))
                    .toArray(Complex[]::new);
            Complex[] rings = new Complex[3];
            for (int n = m - 1; n <= m + 1; n++) {
                rings[n - m + 1] = (channel == 1
                                ? bessel.derivative(Math.abs(n)).multiply(along)
                                : bessel.value(Math.abs(n)))
                        .multiply(new Complex(0, Math.abs(n) * Math.PI / 2 - n * azimuth).exp());
            }
            Complex forwards =
                    motion[0].add(motion[2].multiplyPlusI()).multiply(rings[2]).divide(2);
            Complex backwards = motion[0]
                    .subtract(motion[2].multiplyPlusI())
                    .multiply(rings[0])
                    .divide(2);
            Complex[] parts = {
                forwards.add(backwards),
                motion[1].multiply(rings[1]),
                backwards.subtract(forwards).multiplyPlusI()
            };
            for (int c = 0; c < 3; c++) {
                sums[SUMS * c + 2 * channel] += parts[c].getReal();
                sums[SUMS * c + 2 * channel + 1] += parts[c].getImaginary();
            }
        }
    }

    private void add(List<Crest> crests, double[] position, double[] sums) {
        for (Crest crest : crests) {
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
