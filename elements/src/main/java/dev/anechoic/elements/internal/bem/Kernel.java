package dev.anechoic.elements.internal.bem;

import static dev.anechoic.elements.internal.bem.SurfacePanel.AREA;
import static dev.anechoic.elements.internal.bem.SurfacePanel.STRIDE;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.space.Ambient;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A Green's function for one observer, as a function of the source point on a surface. It owns scratch space. */
public abstract class Kernel {
    /** The real and imaginary parts of G and of ∂G/∂n at the latest point. */
    final double[] values = new double[4];

    /** The kernel for an observer at a point. At k = 0 it is Laplace's, of which in 2D only ∂G/∂n is given. */
    public static Kernel near(Ambient ambient, Complex k, double[] observer) {
        return ambient.axisymmetric()
                ? new NearRing(
                        new Near(3, k, Vectors.of(Math.hypot(observer[0], observer[2]), observer[1])),
                        k.norm(),
                        ambient)
                : new Near(ambient.dimension(), k, observer);
    }

    /** Any Green's function, which is singular at a focus. About an axis, that lies in the plane z = 0. */
    public static Kernel of(Ambient ambient, double wavenumber, double[] focus, IncidentWave.Values green) {
        Kernel given = new GivenKernel(focus, green);
        return ambient.axisymmetric() ? new NearRing(given, wavenumber, ambient) : given;
    }

    /** exp(-ik d·y), for an observer far away along d. */
    public static Kernel far(Ambient ambient, Complex k, double[] direction) {
        return new Far(ambient, k, direction);
    }

    /** The point of the mesh's space near which it is singular. */
    public abstract double[] focus();

    abstract void evaluate(double[] geometry, int at);

    /** ∫ u ∂G/∂n - G ∂u/∂n over a panel that is clear of the focus. */
    public Complex integrate(SurfacePanel panel, double[] field, double[] slope) {
        double[] geometry = panel.geometry();
        double re = 0;
        double im = 0;
        for (int at = 0, i = 0; at < geometry.length; at += STRIDE, i += 2) {
            evaluate(geometry, at);
            re += geometry[at + AREA]
                    * (field[i] * values[2]
                            - field[i + 1] * values[3]
                            - slope[i] * values[0]
                            + slope[i + 1] * values[1]);
            im += geometry[at + AREA]
                    * (field[i] * values[3]
                            + field[i + 1] * values[2]
                            - slope[i] * values[1]
                            - slope[i + 1] * values[0]);
        }
        return new Complex(re, im);
    }

    private static final class Near extends Kernel {
        private final int dimension;
        private final Complex k;
        private final double[] observer;

        Near(int dimension, Complex k, double[] observer) {
            this.dimension = dimension;
            this.k = k;
            this.observer = observer;
        }

        @Override
        public double[] focus() {
            return observer;
        }

        /** In 3D with no loss, the sum is that of exp(ikr) / 4πr × (u (ik - 1/r) ∂r/∂n - ∂u/∂n). */
        @Override
        public Complex integrate(SurfacePanel panel, double[] field, double[] slope) {
            if (dimension != 3 || k.getImaginary() != 0) {
                return super.integrate(panel, field, slope);
            }
            double[] geometry = panel.geometry();
            double wavenumber = k.getReal();
            double re = 0;
            double im = 0;
            for (int at = 0, i = 0; at < geometry.length; at += STRIDE, i += 2) {
                double x = geometry[at] - observer[0];
                double y = geometry[at + 1] - observer[1];
                double z = geometry[at + 2] - observer[2];
                double r = Math.sqrt(x * x + y * y + z * z);
                double inverse = 1 / r;
                double cosine = (x * geometry[at + 3] + y * geometry[at + 4] + z * geometry[at + 5]) * inverse;
                double weight = geometry[at + AREA] * inverse;
                double sourceRe = weight * (-cosine * (inverse * field[i] + wavenumber * field[i + 1]) - slope[i]);
                double sourceIm = weight * (cosine * (wavenumber * field[i] - inverse * field[i + 1]) - slope[i + 1]);
                Phase.at(wavenumber * r, values);
                re += values[0] * sourceRe - values[1] * sourceIm;
                im += values[0] * sourceIm + values[1] * sourceRe;
            }
            return new Complex(re / (4 * Math.PI), im / (4 * Math.PI));
        }

        @Override
        void evaluate(double[] geometry, int at) {
            double x = geometry[at] - observer[0];
            double y = geometry[at + 1] - observer[1];
            double z = dimension == 2 ? 0 : geometry[at + 2] - observer[2];
            double r = Math.sqrt(x * x + y * y + z * z);
            if (dimension == 2 && k.isZero()) {
                values[2] = -1 / (2 * Math.PI * r);
            } else if (k.isZero()) {
                values[0] = 1 / (4 * Math.PI * r);
                values[2] = -values[0] / r;
            } else {
                FreeSpaceGreen.at(dimension, k, r, values);
            }
            double cosine = (x * geometry[at + 3] + y * geometry[at + 4] + z * geometry[at + 5]) / r;
            values[2] *= cosine;
            values[3] *= cosine;
        }
    }

    /** The mean of a 3D kernel times exp(imφ) round a ring. */
    private static final class NearRing extends Kernel {
        private final Kernel space;
        private final int harmonic;
        private final RingRule arcs;

        NearRing(Kernel space, double wavenumber, Ambient ambient) {
            this.space = space;
            harmonic = Math.abs(ambient.harmonic());
            arcs = new RingRule(wavenumber, harmonic);
        }

        @Override
        public double[] focus() {
            return space.focus();
        }

        @Override
        void evaluate(double[] geometry, int at) {
            Arrays.fill(values, 0);
            arcs.forEach(focus(), 0, geometry, at, (cosine, weight) -> {
                space.evaluate(arcs.turned, 0);
                double share = harmonic == 0
                        ? weight
                        : weight * Math.cos(harmonic * Math.acos(Math.max(-1, Math.min(1, cosine))));
                for (int i = 0; i < values.length; i++) {
                    values[i] += share * space.values[i];
                }
            });
        }
    }

    private static final class Far extends Kernel {
        private final @Nullable ConicalWave ring;
        private final double[] sums = new double[8];
        private final Complex k;
        private final double[] direction;

        Far(Ambient ambient, Complex k, double[] direction) {
            ring = ambient.axisymmetric()
                    ? new ConicalWave(k, Vectors.times(-1, ambient.inMesh(direction)), ambient.harmonic(), Complex.ONE)
                    : null;
            this.k = k;
            this.direction = direction;
        }

        @Override
        public double[] focus() {
            return Vectors.of(Double.MAX_VALUE);
        }

        /** With no loss, the sum is that of exp(-ik d·y) (-ik d·n u - ∂u/∂n). */
        @Override
        public Complex integrate(SurfacePanel panel, double[] field, double[] slope) {
            if (ring != null || k.getImaginary() != 0) {
                return super.integrate(panel, field, slope);
            }
            double[] geometry = panel.geometry();
            double x = -k.getReal() * direction[0];
            double y = -k.getReal() * direction[1];
            double z = -k.getReal() * direction[2];
            double re = 0;
            double im = 0;
            for (int at = 0, i = 0; at < geometry.length; at += STRIDE, i += 2) {
                double rate = x * geometry[at + 3] + y * geometry[at + 4] + z * geometry[at + 5];
                double sourceRe = -geometry[at + AREA] * (rate * field[i + 1] + slope[i]);
                double sourceIm = geometry[at + AREA] * (rate * field[i] - slope[i + 1]);
                Phase.at(x * geometry[at] + y * geometry[at + 1] + z * geometry[at + 2], values);
                re += values[0] * sourceRe - values[1] * sourceIm;
                im += values[0] * sourceIm + values[1] * sourceRe;
            }
            return new Complex(re, im);
        }

        @Override
        void evaluate(double[] geometry, int at) {
            if (ring != null) {
                aroundRing(ring, geometry, at);
                return;
            }
            double along =
                    direction[0] * geometry[at] + direction[1] * geometry[at + 1] + direction[2] * geometry[at + 2];
            double cosine =
                    direction[0] * geometry[at + 3] + direction[1] * geometry[at + 4] + direction[2] * geometry[at + 5];
            double growth = k.getImaginary() == 0 ? 1 : Math.exp(k.getImaginary() * along);
            Phase.at(-k.getReal() * along, values);
            values[0] *= growth;
            values[1] *= growth;
            values[2] = cosine * (k.getImaginary() * values[0] + k.getReal() * values[1]);
            values[3] = cosine * (k.getImaginary() * values[1] - k.getReal() * values[0]);
        }

        private void aroundRing(ConicalWave wave, double[] geometry, int at) {
            Arrays.fill(sums, 0);
            wave.addAt(geometry[at], geometry[at + 1], sums);
            for (int part = 0; part < 2; part++) {
                values[part] = sums[part];
                values[2 + part] = sums[2 + part] * geometry[at + 3] + sums[4 + part] * geometry[at + 4];
            }
        }
    }
}
