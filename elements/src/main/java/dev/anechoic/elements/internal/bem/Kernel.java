package dev.anechoic.elements.internal.bem;

import static dev.anechoic.elements.internal.bem.SurfacePanel.AREA;
import static dev.anechoic.elements.internal.bem.SurfacePanel.STRIDE;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** A Green's function for one observer, as a function of the source point on a surface. It owns scratch space. */
public abstract class Kernel {
    /** The real and imaginary parts of G and of ∂G/∂n at the latest point. */
    final double[] values = new double[4];

    /** The kernel for an observer at a point. At k = 0 it is Laplace's, of which in 2D only ∂G/∂n is given. */
    public static Kernel near(Ambient ambient, Complex k, double[] observer) {
        return ambient.axisymmetric()
                ? new NearRing(new Near(3, k, Vectors.of(Math.hypot(observer[0], observer[2]), observer[1])), k.norm())
                : new Near(ambient.dimension(), k, observer);
    }

    /** Any Green's function, which is singular at a focus. About an axis, that lies in the plane z = 0. */
    public static Kernel of(Ambient ambient, double wavenumber, double[] focus, IncidentWave.Values green) {
        Kernel given = new GivenKernel(focus, green);
        return ambient.axisymmetric() ? new NearRing(given, wavenumber) : given;
    }

    /** exp(-ik d·y), for an observer far away along d. */
    public static Kernel far(Ambient ambient, Complex k, double[] direction) {
        return new Far(ambient.axisymmetric(), k, direction);
    }

    /** The point of the mesh's space near which it is singular. */
    public abstract double[] focus();

    abstract void evaluate(double[] geometry, int at);

    /** ∫ u ∂G/∂n - G ∂u/∂n over a panel that is clear of the focus. */
    public final Complex integrate(SurfacePanel panel, double[] field, double[] slope) {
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

    /** The mean of a 3D kernel round a ring. */
    private static final class NearRing extends Kernel {
        private final Kernel space;
        private final RingRule arcs;

        NearRing(Kernel space, double wavenumber) {
            this.space = space;
            arcs = new RingRule(wavenumber);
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
                for (int i = 0; i < values.length; i++) {
                    values[i] += weight * space.values[i];
                }
            });
        }
    }

    private static final class Far extends Kernel {
        private final boolean ring;
        private final Complex k;
        private final double[] direction;

        Far(boolean ring, Complex k, double[] direction) {
            this.ring = ring;
            this.k = k;
            this.direction = direction;
        }

        @Override
        public double[] focus() {
            return Vectors.of(Double.MAX_VALUE);
        }

        @Override
        void evaluate(double[] geometry, int at) {
            if (ring) {
                aroundRing(geometry, at);
                return;
            }
            double along =
                    direction[0] * geometry[at] + direction[1] * geometry[at + 1] + direction[2] * geometry[at + 2];
            double cosine =
                    direction[0] * geometry[at + 3] + direction[1] * geometry[at + 4] + direction[2] * geometry[at + 5];
            double growth = k.getImaginary() == 0 ? 1 : Math.exp(k.getImaginary() * along);
            values[0] = growth * Math.cos(k.getReal() * along);
            values[1] = -growth * Math.sin(k.getReal() * along);
            values[2] = cosine * (k.getImaginary() * values[0] + k.getReal() * values[1]);
            values[3] = cosine * (k.getImaginary() * values[1] - k.getReal() * values[0]);
        }

        /** The mean round a ring is J₀(k r sin θ) exp(-iky cos θ). */
        private void aroundRing(double[] geometry, int at) {
            Complex radial = k.multiply(Math.hypot(direction[0], direction[2]));
            Complex axial = k.multiplyMinusI().multiply(direction[1]);
            ComplexOrders bessel = Bessel.j(1, radial.multiply(geometry[at]));
            Complex phase = axial.multiply(geometry[at + 1]).exp();
            Complex value = bessel.value(0).multiply(phase);
            Complex slope = value.multiply(axial)
                    .multiply(geometry[at + 4])
                    .subtract(bessel.value(1).multiply(radial).multiply(phase).multiply(geometry[at + 3]));
            values[0] = value.getReal();
            values[1] = value.getImaginary();
            values[2] = slope.getReal();
            values[3] = slope.getImaginary();
        }
    }
}
