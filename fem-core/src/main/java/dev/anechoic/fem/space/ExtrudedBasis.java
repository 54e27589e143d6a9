package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The products of a section's functions and a line's, along a new last axis. The section's index runs
 * fastest. Quadrilaterals, prisms, hexahedra and grown layers use it, and are integrated factor by factor.
 */
public record ExtrudedBasis(Basis section, Basis axis) implements Basis {
    @Override
    public Shape shape() {
        return section.shape().extruded();
    }

    @Override
    public int size() {
        return section.size() * axis.size();
    }

    @Override
    public int order() {
        return Math.max(section.order(), axis.order());
    }

    @Override
    public boolean isSmooth() {
        return section.isSmooth() || axis.isSmooth();
    }

    @Override
    public boolean isShared() {
        return section.isShared() && axis.isShared();
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        int last = section.shape().dimension();
        int width = section.size();
        int height = axis.size();
        double[] across = new double[(last + 1) * width];
        double[] along = new double[2 * height];
        section.evaluate(point, across);
        axis.evaluate(new double[] {point[last], 0, 0}, along);
        for (int channel = 0; channel <= last + 1; channel++) {
            for (int i = 0; i < height; i++) {
                double factor = along[channel > last ? height + i : i];
                int from = channel > last ? 0 : channel * width;
                for (int a = 0; a < width; a++) {
                    out[(channel * height + i) * width + a] = factor * across[from + a];
                }
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ExtrudedBasis that && section.equals(that.section) && axis.equals(that.axis);
    }

    @Override
    public int hashCode() {
        return 31 * section.hashCode() + axis.hashCode();
    }
}
