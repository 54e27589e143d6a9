package dev.anechoic.solvers.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * How the unknowns of a cell repeat. Unknown i is a copy of its class, moved by whole periods, so that in a Bloch wave
 * it equals the class's value times Π λₐ^shift(i, a).
 */
public final class Tiling {
    private final int[] classes;
    private final int[][] shifts;
    private final int count;

    /** Classes are numbered from zero, with none left out. */
    public Tiling(int[] classes, int[][] shifts) {
        this.classes = classes;
        this.shifts = shifts;
        count = Arrays.stream(classes).max().orElse(-1) + 1;
    }

    /** Chains pairs into classes, so that corners need no care. In each class the least shift along each axis is zero. */
    public static Tiling of(int size, int dimension, List<Link> links) {
        Map<Integer, List<Link>> around = new HashMap<>();
        for (Link link : links) {
            around.computeIfAbsent(link.source, unused -> new ArrayList<>()).add(link);
            around.computeIfAbsent(link.copy, unused -> new ArrayList<>())
                    .add(new Link(
                            link.source,
                            link.copy,
                            Arrays.stream(link.shift).map(step -> -step).toArray()));
        }
        int[] classes = new int[size];
        int[][] shifts = new int[size][];
        for (int seed = 0, count = 0; seed < size; seed++) {
            if (shifts[seed] != null) {
                continue;
            }
            List<Integer> members = new ArrayList<>(List.of(seed));
            shifts[seed] = new int[dimension];
            for (int next = 0; next < members.size(); next++) {
                for (Link link : around.getOrDefault(members.get(next), List.of())) {
                    if (shifts[link.copy] == null) {
                        shifts[link.copy] = IntStream.range(0, dimension)
                                .map(axis -> shifts[link.source][axis] + link.shift[axis])
                                .toArray();
                        members.add(link.copy);
                    }
                }
            }
            int[] least = IntStream.range(0, dimension)
                    .map(axis -> members.stream()
                            .mapToInt(member -> shifts[member][axis])
                            .min()
                            .orElseThrow())
                    .toArray();
            for (int member : members) {
                classes[member] = count;
                Arrays.setAll(shifts[member], axis -> shifts[member][axis] - least[axis]);
            }
            count++;
        }
        return new Tiling(classes, shifts);
    }

    /** The number of the cell's unknowns. */
    public int size() {
        return classes.length;
    }

    /** The number of classes, which are the unknowns of a Bloch wave. */
    public int count() {
        return count;
    }

    public int classOf(int unknown) {
        return classes[unknown];
    }

    /** Do not change the array. */
    public int[] shift(int unknown) {
        return shifts[unknown];
    }

    /** The unknowns that a neighbouring cell shares, rising. */
    public int[] shared() {
        return where(true);
    }

    /** The other unknowns, rising. */
    public int[] inner() {
        return where(false);
    }

    /** The tiling of some whole classes. */
    public Tiling select(int[] unknowns) {
        Map<Integer, Integer> renumbered = new HashMap<>();
        int[] kept = Arrays.stream(unknowns)
                .map(i -> renumbered.computeIfAbsent(classes[i], unused -> renumbered.size()))
                .toArray();
        return new Tiling(kept, Arrays.stream(unknowns).mapToObj(i -> shifts[i]).toArray(int[][]::new));
    }

    /** The values of all the cell's unknowns in Bloch waves with these factors λ. */
    public DenseMatrix unfold(DenseMatrix values, Complex... factors) {
        DenseMatrix all = new DenseMatrix(classes.length, values.columns());
        double[] phases = phases(factors);
        for (int j = 0; j < all.columns(); j++) {
            for (int i = 0; i < classes.length; i++) {
                double re = values.real(classes[i], j);
                double im = values.imaginary(classes[i], j);
                all.set(i, j, re * phases[2 * i] - im * phases[2 * i + 1], re * phases[2 * i + 1] + im * phases[2 * i]);
            }
        }
        return all;
    }

    /** The real and imaginary parts of each unknown's phase. */
    private double[] phases(Complex[] factors) {
        double[] parts = new double[2 * classes.length];
        Complex phase = Complex.ONE;
        for (int i = 0; i < classes.length; i++) {
            phase = i > 0 && Arrays.equals(shifts[i], shifts[i - 1]) ? phase : phase(shifts[i], factors);
            parts[2 * i] = phase.getReal();
            parts[2 * i + 1] = phase.getImaginary();
        }
        return parts;
    }

    /** The loads on the classes: the transpose of unfolding with the factors 1 / λ. */
    public DenseMatrix gather(DenseMatrix loads, Complex... factors) {
        DenseMatrix sums = new DenseMatrix(count, loads.columns());
        double[] phases = phases(Arrays.stream(factors).map(Complex::reciprocal).toArray(Complex[]::new));
        for (int j = 0; j < loads.columns(); j++) {
            for (int i = 0; i < classes.length; i++) {
                double re = loads.real(i, j);
                double im = loads.imaginary(i, j);
                sums.add(
                        classes[i],
                        j,
                        re * phases[2 * i] - im * phases[2 * i + 1],
                        re * phases[2 * i + 1] + im * phases[2 * i]);
            }
        }
        return sums;
    }

    /** A matrix of the cell, on the classes. */
    public DenseMatrix fold(DenseMatrix matrix, Complex... factors) {
        DenseMatrix gathered = gather(matrix, factors);
        DenseMatrix folded = new DenseMatrix(count, count);
        for (int j = 0; j < classes.length; j++) {
            DenseMatrix column = folded.column(classes[j]);
            column.add(phase(shifts[j], factors), gathered.column(j));
            folded.setBlock(0, classes[j], column);
        }
        return folded;
    }

    /** Π λₐ^shiftₐ. */
    public static Complex phase(int[] shift, Complex... factors) {
        Complex phase = Complex.ONE;
        for (int axis = 0; axis < shift.length; axis++) {
            for (int step = 0; step < Math.abs(shift[axis]); step++) {
                phase = shift[axis] > 0 ? phase.multiply(factors[axis]) : phase.divide(factors[axis]);
            }
        }
        return phase;
    }

    private int[] where(boolean shared) {
        int[] members = new int[count];
        Arrays.stream(classes).forEach(owner -> members[owner]++);
        return IntStream.range(0, classes.length)
                .filter(i -> (members[classes[i]] > 1) == shared)
                .toArray();
    }

    /** One unknown repeats another, so many periods further on. */
    public record Link(int copy, int source, int[] shift) {}
}
