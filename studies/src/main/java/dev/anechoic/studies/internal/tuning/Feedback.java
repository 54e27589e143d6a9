package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.output.Probe;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * What one solve tells an adaptation.
 *
 * @param richer the solutions of higher order whose detail shows where to refine; there may be none
 * @param watched the cells of the probes that err most
 * @param better the exteriors that the trial's own were judged against
 */
public record Feedback(
        Problem problem,
        ErrorEstimate estimate,
        List<Solution> richer,
        List<Probe> probes,
        BitSet watched,
        Map<String, Exterior> better) {}
