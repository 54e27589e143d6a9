package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Location;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A scalar solution at a point beyond the mesh. */
record ExteriorPoint(OutputContext reading, double[] position) implements FieldPoint {
    @Override
    public Complex omega() {
        return solution().omega();
    }

    @Override
    public Complex value(Field field, int component) {
        return totalAt(position);
    }

    /** A central difference over a ten-thousandth of a radian of phase, or of a cell if that is less. */
    @Override
    public Complex derivative(Field field, int component, int axis) {
        Layout layout = solution().problem().layout();
        double wavenumber = HelmholtzSurface.of(layout, "A probe")
                .spaceAt(position)
                .mediumAt(position)
                .wavenumber(position, omega())
                .norm();
        double[] step = new double[3];
        step[axis] = 1e-4
                * Math.min(
                        1 / wavenumber,
                        layout.openings().get(0).boundary().elements().get(0).meanEdge());
        return totalAt(Vectors.plus(position, 1, step))
                .subtract(totalAt(Vectors.minus(position, step)))
                .divide(2 * step[axis]);
    }

    @Override
    public Complex scattered(Field field) {
        return reading.outgoingAt(position).subtract(reading.directAt(position));
    }

    @Override
    public Optional<Location> location() {
        return Optional.empty();
    }

    @Override
    public Solution solution() {
        return reading.solution();
    }

    private Complex totalAt(double[] point) {
        return reading.outgoingAt(point).add(reading.incidentAt(point));
    }
}
