package dev.anechoic.studies.analysis;

/**
 * The estimated relative error of a run's outputs, found without an exact solution.
 *
 * @param exterior the share of the treatments beyond the open boundaries
 * @param discretisation the share of the elements in the mesh
 * @param advice the setting that would lower it
 */
public record ErrorEstimate(double exterior, double discretisation, String advice) {
    /** The shares together, as independent errors. */
    public double total() {
        return Math.hypot(exterior, discretisation);
    }

    /** The worse of two. */
    public ErrorEstimate max(ErrorEstimate other) {
        return other.total() > total() ? other : this;
    }
}
