package dev.anechoic.fem.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;

/**
 * Linear constraints on the unknowns. They may chain and repeat one another; they are eliminated before
 * solving, so they add no unknowns and no eigenvalues.
 */
public final class Constraints {
    private final BitSet fixed = new BitSet();
    private final List<Equation> equations = new ArrayList<>();

    /** Holds an unknown at zero, or at the value that a load prescribes for it. */
    public void fix(int unknown) {
        fixed.set(unknown);
    }

    public boolean isFixed(int unknown) {
        return fixed.get(unknown);
    }

    /** u[copy] = factor × u[master]. */
    public void tie(int copy, int master, Complex factor) {
        add(new int[] {copy, master}, new Complex[] {Complex.ONE, factor.negate()}, Complex.ZERO);
    }

    /** Σ coefficient × u = 0. */
    public void add(int[] unknowns, double... coefficients) {
        add(unknowns, Arrays.stream(coefficients).mapToObj(Complex::new).toArray(Complex[]::new), Complex.ZERO);
    }

    /** Σ coefficient × u = value. The first unknown is the one eliminated, if that is stable. */
    public void add(int[] unknowns, Complex[] coefficients, Complex value) {
        if (unknowns.length != coefficients.length) {
            throw new IllegalArgumentException("A constraint needs one coefficient per unknown");
        }
        equations.add(new Equation(unknowns.clone(), coefficients.clone(), value));
    }

    /**
     * Repeats every constraint that involves only unknowns in {@code from} on each of their copies, with a
     * value of zero. This carries a wall's supports along the side of a layer.
     */
    public void repeat(int[] from, List<int[]> copies) {
        Map<Integer, Integer> places = new HashMap<>();
        for (int place = 0; place < from.length; place++) {
            places.put(from[place], place);
            if (isFixed(from[place])) {
                for (int[] copy : copies) {
                    fix(copy[place]);
                }
            }
        }
        for (Equation equation : List.copyOf(equations)) {
            int[] at = Arrays.stream(equation.unknowns())
                    .map(u -> places.getOrDefault(u, -1))
                    .toArray();
            if (Arrays.stream(at).allMatch(place -> place >= 0)) {
                for (int[] copy : copies) {
                    add(Arrays.stream(at).map(place -> copy[place]).toArray(), equation.coefficients(), Complex.ZERO);
                }
            }
        }
    }

    /** A set to which more can be added without changing this one. */
    public Constraints copy() {
        Constraints copy = new Constraints();
        copy.fixed.or(fixed);
        copy.equations.addAll(equations);
        return copy;
    }

    /** Solves the constraints for as many of the {@code size} unknowns as they determine. */
    public Reduction eliminate(int size) {
        return new Reduction(size, (BitSet) fixed.clone(), Elimination.solve(equations, fixed));
    }

    record Equation(int[] unknowns, Complex[] coefficients, Complex value) {}
}
