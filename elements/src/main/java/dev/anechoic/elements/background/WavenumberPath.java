package dev.anechoic.elements.background;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.special.Bessel;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * A quadrature for Sommerfeld's integrals (i/4π) ∫ f(ξ) J₀(ξρ) ξ dξ, or in 2D (i/2π) ∫ f(ξ) cos(ξρ) dξ, where f holds
 * exp(iκh). The path dips under the branch points and poles. Past them it runs on if exp(iκh) decays the faster; else
 * the standing wave is split into two travelling ones, and each leaves at 45° for the side on which it decays.
 *
 * @param range the least ρ that it serves
 * @param height the least h
 * @param spread by how much both may be greater
 */
record WavenumberPath(ReflectingPlane.View view, int dimension, double range, double height, double spread) {
    private static final QuadratureRule PANEL = Gauss.rule(Shape.LINE, 12);

    /** The wave grows by at most this many nepers off the real axis, and turns by twice as many radians over a panel. */
    private static final double GROWTH = 3;

    /** The tails end once they have decayed by this many nepers. */
    private static final double DECAY = 23;

    /** The tails begin at this multiple of the greatest wavenumber. */
    private static final double CLEARANCE = 1.25;

    /** From this argument on, as many terms of Hankel's expansion are enough. */
    private static final int ASYMPTOTIC = 16;

    private static final double NEGLIGIBLE = 1e-10;

    void visit(Visitor visitor) {
        double widest = 2 * GROWTH / (range + height + 2 * spread);
        double dip = Math.min(widest / 2, view.leastWavenumber() / 3);
        double end = CLEARANCE * view.greatestWavenumber();
        Complex corner = new Complex(dip, -dip);
        panel(Complex.ZERO, corner, this::standing, visitor);
        int count = (int) Math.ceil((end - dip) / (2 * dip));
        Complex step = new Complex((end - dip) / count);
        for (int i = 0; i < count; i++) {
            panel(corner.add(step.multiply(i)), step, this::standing, visitor);
        }
        Complex start = new Complex(end, -dip);
        if (height > range) {
            tail(start, Complex.ONE, DECAY / height, widest, this::standing, visitor);
        } else {
            Complex up = new Complex(Math.sqrt(0.5), Math.sqrt(0.5));
            double length = DECAY * Math.sqrt(2) / (range + height);
            tail(start, up, length, widest, this::travelling, visitor);
            tail(
                    start,
                    up.conjugate(),
                    length,
                    widest,
                    z -> travelling(z.conjugate()).conjugate(),
                    visitor);
        }
    }

    /** Its panels widen with their distance from the last singular point. */
    private void tail(
            Complex start,
            Complex heading,
            double length,
            double widest,
            UnaryOperator<Complex> radial,
            Visitor visitor) {
        double gap = start.getReal() - view.greatestWavenumber();
        double done = 0;
        while (done < length) {
            double width = Math.min(widest, gap + done);
            panel(start.add(heading.multiply(done)), heading.multiply(width), radial, visitor);
            done += width;
        }
    }

    private void panel(Complex start, Complex step, UnaryOperator<Complex> radial, Visitor visitor) {
        for (int q = 0; q < PANEL.size(); q++) {
            Complex xi = start.add(step.multiply(PANEL.point(q)[0]));
            Complex weight = step.multiplyPlusI().multiply(PANEL.weight(q) / (2 * Math.PI));
            visitor.at(xi, dimension == 2 ? weight : weight.multiply(xi).divide(2), radial);
        }
    }

    private Complex standing(Complex z) {
        if (dimension == 2) {
            return z.cos();
        }
        return z.norm() < ASYMPTOTIC ? Bessel.j(0, z).value(0) : hankelExpansion(z, true);
    }

    /** The half of the standing wave that goes outwards. */
    private Complex travelling(Complex z) {
        if (dimension == 2) {
            return z.multiplyPlusI().exp().divide(2);
        }
        return z.norm() < ASYMPTOTIC ? Bessel.hankel(0, z).value(0).divide(2) : hankelExpansion(z, false);
    }

    /** Half of H₀⁽¹⁾, with or without half of H₀⁽²⁾. They are √(2/πz) (P ± iQ) exp(±i(z - π/4)). */
    private static Complex hankelExpansion(Complex z, boolean both) {
        Complex ratio = z.reciprocal().multiplyMinusI();
        Complex[] parts = {Complex.ONE, Complex.ZERO};
        Complex term = Complex.ONE;
        for (int n = 1; n <= ASYMPTOTIC && Math.abs(term.getReal()) + Math.abs(term.getImaginary()) > NEGLIGIBLE; n++) {
            term = term.multiply(ratio).multiply((n - 0.5) * (n - 0.5) / (2 * n));
            parts[n % 2] = parts[n % 2].add(term);
        }
        double phase = z.getReal() - Math.PI / 4;
        Complex wave = new Complex(Math.cos(phase), Math.sin(phase)).multiply(Math.exp(-z.getImaginary()));
        Complex sum = parts[0].add(parts[1]).multiply(wave);
        return (both ? sum.add(parts[0].subtract(parts[1]).divide(wave)) : sum)
                .divide(z.multiply(2 * Math.PI).sqrt());
    }

    /** Takes one point of the path. */
    @FunctionalInterface
    interface Visitor {
        /** @param radial the function of ξρ that stands for J₀ or the cosine there */
        void at(Complex xi, Complex weight, UnaryOperator<Complex> radial);
    }
}
