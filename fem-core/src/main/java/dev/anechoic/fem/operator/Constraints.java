package dev.anechoic.fem.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Linear constraints on the unknowns. They may chain and repeat one another; they are eliminated before
 * solving, so they add no unknowns and no eigenvalues.
 */
public final class Constraints {
    private final BitSet fixed = new BitSet();
    private final List<Equation> equations = new ArrayList<>();
    private final List<VaryingTie> varying = new ArrayList<>();
    /** Each set of unknowns that was repeated, and then its copies. */
    private final List<List<int[]>> repetitions = new ArrayList<>();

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

    /** u[copy] = factor(ω) × u[master]. */
    public void tie(int copy, int master, UnaryOperator<Complex> factor) {
        varying.add(new VaryingTie(copy, master, factor));
    }

    /** Whether any constraint depends on the frequency. */
    public boolean varies() {
        return !varying.isEmpty();
    }

    /** The constraints as they are at one angular frequency. */
    public Constraints at(Complex omega) {
        Constraints now = copy();
        now.varying.clear();
        varying.forEach(tie -> now.tie(tie.copy, tie.master, tie.factor.apply(omega)));
        return now;
    }

    /** The constraints that involve only some unknowns, with a value of zero and with each unknown replaced by its place. */
    public Constraints restrictedTo(int[] unknowns) {
        Constraints restricted = new Constraints();
        transfer(unknowns, List.of(IntStream.range(0, unknowns.length).toArray()), restricted);
        return restricted;
    }

    /** The repetitions so far: in each, a set of unknowns and then its copies. */
    public List<List<int[]>> repetitions() {
        return List.copyOf(repetitions);
    }

    /** Σ coefficient × u = 0. */
    public void add(int[] unknowns, double... coefficients) {
        add(unknowns, Arrays.stream(coefficients).mapToObj(Complex::new).toArray(Complex[]::new), Complex.ZERO);
    }

    /** Σ coefficient × unknown = 0. An unknown that stands alone is fixed. */
    public void hold(Map<Integer, Double> sum) {
        int[] unknowns = sum.keySet().stream().mapToInt(Integer::intValue).toArray();
        if (unknowns.length == 1) {
            fix(unknowns[0]);
        } else if (unknowns.length > 1) {
            add(unknowns, sum.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    /** Σ coefficient × u = value. The first unknown is the one eliminated, if that is stable. */
    public void add(int[] unknowns, Complex[] coefficients, Complex value) {
        if (unknowns.length != coefficients.length) {
            throw new IllegalArgumentException("A constraint needs one coefficient per unknown");
        }
        equations.add(new Equation(unknowns.clone(), coefficients.clone(), value, 0));
    }

    /** Σ coefficient × u = 0, where the first {@code count} unknowns only stand for the rest. One of those is eliminated if any is still free, whatever its unit. */
    public void define(int count, int[] unknowns, double... coefficients) {
        equations.add(new Equation(
                unknowns.clone(),
                Arrays.stream(coefficients).mapToObj(Complex::new).toArray(Complex[]::new),
                Complex.ZERO,
                count));
    }

    /**
     * Repeats every constraint that involves only unknowns in {@code from} on each of their copies, with a
     * value of zero. This carries a wall's supports along the side of a layer.
     */
    public void repeat(int[] from, List<int[]> copies) {
        repetitions.add(Stream.concat(Stream.of(from), copies.stream()).toList());
        transfer(from, copies, this);
    }

    /** Adds to some unknowns their copies in the layers. */
    public BitSet withCopies(BitSet unknowns) {
        for (List<int[]> repetition : repetitions()) {
            IntStream.range(0, repetition.get(0).length)
                    .filter(place -> unknowns.get(repetition.get(0)[place]))
                    .forEach(place -> repetition.forEach(layer -> unknowns.set(layer[place])));
        }
        return unknowns;
    }

    private void transfer(int[] from, List<int[]> copies, Constraints target) {
        Map<Integer, Integer> places = new HashMap<>();
        for (int place = 0; place < from.length; place++) {
            places.put(from[place], place);
            if (isFixed(from[place])) {
                for (int[] copy : copies) {
                    target.fix(copy[place]);
                }
            }
        }
        for (VaryingTie tie : List.copyOf(varying)) {
            Integer copyPlace = places.get(tie.copy);
            Integer masterPlace = places.get(tie.master);
            if (copyPlace != null && masterPlace != null) {
                copies.forEach(copy -> target.tie(copy[copyPlace], copy[masterPlace], tie.factor));
            }
        }
        for (Equation equation : List.copyOf(equations)) {
            int[] at = Arrays.stream(equation.unknowns())
                    .map(u -> places.getOrDefault(u, -1))
                    .toArray();
            if (Arrays.stream(at).allMatch(place -> place >= 0)) {
                for (int[] copy : copies) {
                    target.add(
                            Arrays.stream(at).map(place -> copy[place]).toArray(),
                            equation.coefficients(),
                            Complex.ZERO);
                }
            }
        }
    }

    /** A set to which more can be added without changing this one. */
    public Constraints copy() {
        Constraints copy = new Constraints();
        copy.fixed.or(fixed);
        copy.equations.addAll(equations);
        copy.varying.addAll(varying);
        copy.repetitions.addAll(repetitions);
        return copy;
    }

    /** Solves the constraints for as many of the {@code size} unknowns as they determine. */
    public Reduction eliminate(int size) {
        // Any phase that is not real gives the free unknowns and the pattern of every frequency.
        Constraints typical = copy();
        varying.forEach(tie -> typical.tie(tie.copy, tie.master, tie.factor.apply(Complex.ONE)));
        return new Reduction(size, (BitSet) fixed.clone(), Elimination.solve(typical.equations, fixed));
    }

    private record VaryingTie(int copy, int master, UnaryOperator<Complex> factor) {}

    record Equation(int[] unknowns, Complex[] coefficients, Complex value, int defined) {}
}
