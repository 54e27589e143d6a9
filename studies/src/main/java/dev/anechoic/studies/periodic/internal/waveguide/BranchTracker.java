package dev.anechoic.studies.periodic.internal.waveguide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Numbers waves so that each branch keeps its number from one frequency to the next, through crossings. Shapes decide, not wavenumbers. */
public final class BranchTracker {
    /** The least correlation at which a wave continues a branch. */
    private static final double ALIKE = 0.3;

    private final Map<Integer, Waveguide.Wave> latest = new LinkedHashMap<>();
    private int count;

    /** The branch of each wave of the next frequency, counted from 1. */
    public int[] next(List<Waveguide.Wave> waves) {
        List<Map.Entry<Integer, Waveguide.Wave>> before = List.copyOf(latest.entrySet());
        List<double[]> matches = new ArrayList<>();
        for (int i = 0; i < waves.size(); i++) {
            Waveguide.Wave wave = waves.get(i);
            double[] likeness = before.stream()
                    .mapToDouble(old -> Math.pow(
                            old.getValue()
                                    .signature()
                                    .adjointTimes(wave.signature())
                                    .norm(),
                            2))
                    .toArray();
            for (int j = 0; j < before.size(); j++) {
                Complex k = before.get(j).getValue().wavenumber();
                // A repeated root has no shapes of its own, only a subspace.
                double shared = IntStream.range(0, before.size())
                        .filter(twin -> before.get(twin)
                                        .getValue()
                                        .wavenumber()
                                        .subtract(k)
                                        .norm()
                                < 1e-4 * k.norm())
                        .mapToDouble(twin -> likeness[twin])
                        .sum();
                double distance = wave.wavenumber().subtract(k).norm()
                        / (wave.wavenumber().norm() + k.norm());
                if (shared > ALIKE) {
                    matches.add(new double[] {
                        Math.min(1, shared) + 1e-3 * likeness[j] - 0.2 * distance,
                        i,
                        before.get(j).getKey()
                    });
                }
            }
        }
        matches.sort(Comparator.comparingDouble(match -> -match[0]));
        int[] branches = new int[waves.size()];
        latest.clear();
        for (double[] match : matches) {
            if (branches[(int) match[1]] == 0
                    && latest.putIfAbsent((int) match[2], waves.get((int) match[1])) == null) {
                branches[(int) match[1]] = (int) match[2];
            }
        }
        for (int i = 0; i < branches.length; i++) {
            if (branches[i] == 0) {
                branches[i] = ++count;
                latest.put(count, waves.get(i));
            }
        }
        return branches;
    }
}
