package dev.anechoic.studies.analysis;

/**
 * The estimated relative error of a run's outputs, found without an exact solution. The shares are the sizes of parts
 * of the error, which add up with their phases.
 *
 * @param exterior the share of the treatments beyond the open boundaries
 * @param discretisation the share of the elements in the mesh, with the loads on them and the solver
 * @param advice the setting that would lower it
 * @param geometry the share of the mesh's departure from the shape that it stands for
 */
public record ErrorEstimate(double exterior, double discretisation, String advice, double geometry, double total) {
    /** With no share of the geometry, and the others taken as independent. */
    public ErrorEstimate(double exterior, double discretisation, String advice) {
        this(exterior, discretisation, advice, 0, Math.hypot(exterior, discretisation));
    }

    /** The worse of two. */
    public ErrorEstimate max(ErrorEstimate other) {
        return other.total() > total() ? other : this;
    }
}
