package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The fundamental Rayleigh wave of layered ground. Without loss, the ground's dynamic stiffness is positive definite at
 * just those wavenumbers that exceed this wave's, so bisection cannot land on another. Newton's method then follows it as the loss is let in.
 */
final class RayleighMode {
    private static final int BISECTIONS = 30;
    private static final int LOSS_STEPS = 8;
    private static final int MOST_ITERATIONS = 30;
    private static final double CONVERGED = 1e-11;
    private static final double DIFFERENCE = 1e-7;
    /** A slice that is clamped on both faces has no resonance while it is thinner than π radians of a shear wave. */
    private static final double SLICE = 3;

    private static final int[] MOTION = {0, 1};
    private static final int[] TRACTION = {3, 4};

    private RayleighMode() {}

    /** Its waves, with a vertical displacement of one on the surface at x = 0. */
    static List<PartialWave> of(LayerStack stack) {
        LayerStack elastic = stack.withLoss(0);
        Complex slowness = new Complex(undamped(elastic)).divide(elastic.omega());
        DenseMatrix amplitudes = new DenseMatrix(0, 1);
        for (int step = elastic.equals(stack) ? LOSS_STEPS : 1; step <= LOSS_STEPS; step++) {
            LayerStack damped = stack.withLoss((double) step / LOSS_STEPS);
            double change = 1;
            for (int iteration = 0; change > CONVERGED; iteration++) {
                if (iteration == MOST_ITERATIONS) {
                    throw absent(stack);
                }
                // M x = -δ k M' x, for the least δ.
                Complex k = slowness.multiply(damped.omega());
                DenseMatrix here = damped.jumps(damped.leaving(k));
                DenseMatrix slope = here.minus(damped.jumps(damped.leaving(k.multiply(1 + DIFFERENCE))));
                Eigensystem steps =
                        Eigensystem.of(here, slope.times(1 / DIFFERENCE)).finite();
                Complex least = Collections.min(steps.values(), Comparator.comparingDouble(Complex::norm));
                amplitudes = steps.vectors().column(steps.values().indexOf(least));
                slowness = slowness.multiply(least.add(1));
                change = least.norm();
            }
        }
        List<PartialWave> waves = LayerStack.scaled(stack.leaving(slowness.multiply(stack.omega())), amplitudes);
        int top = stack.soils().size() - 1;
        Complex rise = waves.stream()
                .filter(wave -> wave.layer() == top)
                .map(wave -> wave.state(stack.bounds().get(top + 1)).get(1, 0))
                .reduce(Complex.ZERO, Complex::add);
        return waves.stream().map(wave -> wave.times(rise.reciprocal())).toList();
    }

    private static double undamped(LayerStack stack) {
        double low = shearWavenumber(stack, 0) * (1 + DIFFERENCE);
        if (isDefinite(stack, low)) {
            throw absent(stack);
        }
        while (!isDefinite(stack, 2 * low)) {
            low *= 2;
        }
        double high = 2 * low;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (isDefinite(stack, middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Condenses the ground from the bottom up, slice by slice, and looks at each pivot. */
    private static boolean isDefinite(LayerStack stack, double wavenumber) {
        Complex k = new Complex(wavenumber);
        DenseMatrix base = states(stack.waves(0, k, -1, 0), 0);
        DenseMatrix below = quotient(base.selectRows(TRACTION), base.selectRows(MOTION));
        for (int layer = 1; layer < stack.soils().size(); layer++) {
            double thickness = stack.bounds().get(layer + 1) - stack.bounds().get(layer);
            int slices = (int) Math.ceil(thickness * shearWavenumber(stack, layer) / SLICE);
            DenseMatrix slice = stiffness(stack, layer, k, thickness / slices);
            for (int i = 0; i < slices; i++) {
                DenseMatrix pivot = slice.block(0, 0, 2, 2).plus(below);
                if (!isDefinite(pivot)) {
                    return false;
                }
                below = slice.block(2, 2, 2, 2)
                        .minus(quotient(slice.block(2, 0, 2, 2), pivot).times(slice.block(0, 2, 2, 2)));
            }
        }
        return isDefinite(below);
    }

    private static boolean isDefinite(DenseMatrix hermitian) {
        return hermitian.real(0, 0) > 0
                && hermitian.real(0, 0) * hermitian.real(1, 1)
                        > Math.pow(hermitian.get(0, 1).norm(), 2);
    }

    /** The forces on the bottom and the top of a slice, for their displacements. */
    private static DenseMatrix stiffness(LayerStack stack, int layer, Complex k, double thickness) {
        List<PartialWave> waves = new ArrayList<>(stack.waves(layer, k, 1, 0));
        waves.addAll(stack.waves(layer, k, -1, thickness));
        DenseMatrix motions = new DenseMatrix(4, 4);
        DenseMatrix forces = new DenseMatrix(4, 4);
        for (int face = 0; face < 2; face++) {
            DenseMatrix states = states(waves, face * thickness);
            motions.setBlock(2 * face, 0, states.selectRows(MOTION));
            forces.setBlock(2 * face, 0, states.selectRows(TRACTION).times(2 * face - 1));
        }
        return quotient(forces, motions);
    }

    private static DenseMatrix states(List<PartialWave> waves, double height) {
        return DenseMatrix.beside(
                6, waves.stream().map(wave -> wave.state(height)).toList());
    }

    /** A B⁻¹. */
    private static DenseMatrix quotient(DenseMatrix a, DenseMatrix b) {
        return a.times(Lu.ofNearlySingular(b).inverse());
    }

    private static double shearWavenumber(LayerStack stack, int layer) {
        return stack.soils()
                .get(layer)
                .wavenumber(ElasticWave.SV, stack.omega())
                .getReal();
    }

    private static InputException absent(LayerStack stack) {
        return InputException.of(
                        "At %s Hz this ground holds no Rayleigh wave: it would leak into the half-space, which is softer than the layers. Lower the frequency, or use a force on the surface.",
                        Text.number(stack.omega().getReal() / (2 * Math.PI)))
                .under("wave");
    }
}
