package dev.anechoic.studies.time.internal;

import java.util.List;

/** Steps a model's subdomains so that they move together. */
interface SubdomainCoupling {
    /** Takes the step that ends at this multiple of the analysis's step. */
    void advance(int count, double step, int substeps);

    /** The arrays that hold its own state. */
    default List<double[]> state() {
        return List.of();
    }

    default void close() {}
}
