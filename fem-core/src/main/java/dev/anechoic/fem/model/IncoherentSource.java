package dev.anechoic.fem.model;

import java.util.List;
import java.util.Map;

/** A source of many waves whose powers add. Each is solved as a load case of its own, and an analysis then sums them. */
public interface IncoherentSource extends Source {
    /** Its waves, each as strong as its share. */
    List<Wave> waves(Layout layout, Band band);

    /** The load case of one of the waves. */
    static String caseOf(String caseName, int wave) {
        return caseName + " wave " + (wave + 1);
    }

    /** Whether a load case is that of a wave in another. */
    static boolean isWaveOf(String caseName, String candidate) {
        return candidate.startsWith(caseName + " wave ");
    }

    /**
     * One of the waves.
     *
     * @param sides the conditions that it needs in place of the model's, by group: periodic sides follow its direction
     */
    record Wave(Source source, Map<String, BoundaryCondition> sides) {}
}
