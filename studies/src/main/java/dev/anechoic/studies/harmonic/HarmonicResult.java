package dev.anechoic.studies.harmonic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.ErrorEstimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The responses of a harmonic analysis. If there is just one, it can be read from here directly. */
public final class HarmonicResult {
    private final List<Response> responses;
    private final Map<String, Object> figures;
    private final @Nullable ErrorEstimate estimate;
    private final Log log;

    HarmonicResult(List<Response> responses, Map<String, Object> figures, @Nullable ErrorEstimate estimate, Log log) {
        this.responses = responses;
        this.figures = figures;
        this.estimate = estimate;
        this.log = log;
    }

    /** All of them, by frequency and then by load case. */
    public List<Response> responses() {
        return responses;
    }

    /** The only one. */
    public Response response() {
        if (responses.size() > 1) {
            throw InputException.of("There are %d responses. Pick one by its frequency and case.", responses.size());
        }
        return responses.get(0);
    }

    public Response response(double frequency, String caseName) {
        return responses.stream()
                .filter(response -> Math.abs(response.frequency() - frequency) <= 1e-12 * frequency
                        && response.caseName().equals(caseName))
                .findFirst()
                .orElseThrow(() -> InputException.of(
                        "Nothing was solved for the case '%s' at %s Hz.", caseName, Text.number(frequency)));
    }

    public Complex probe(String quantity, double... point) {
        return response().probe(quantity, point);
    }

    public FarField farField() {
        return response().farField();
    }

    /** The number of unknowns that were solved for, those of the exteriors included. */
    public int unknowns() {
        return (int) figures.getOrDefault("unknowns", 0);
    }

    /** The largest relative residual of any solve. */
    public double residual() {
        return (double) figures.getOrDefault("residual", 0.0);
    }

    /** Whether the model was adapted to a tolerance, and is known to meet it. */
    public boolean toleranceMet() {
        return (boolean) figures.getOrDefault("tolerance_met", false);
    }

    /** The estimated relative L² error of the field in the mesh, unless it was turned off. */
    public Optional<ErrorEstimate> errorEstimate() {
        return Optional.ofNullable(estimate);
    }

    /** The warnings, the options as resolved, and the time of each stage. */
    public Log log() {
        return log;
    }
}
