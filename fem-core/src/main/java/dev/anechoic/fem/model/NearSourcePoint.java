package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.support.Text;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A point of a solution, with what the elements miss of the fields of point sources. */
final class NearSourcePoint implements FieldPoint {
    /** A point within this share of its cell from a source is on it. */
    private static final double ON_IT = 1e-9;

    /** Within this share, the elements alone are far off. */
    private static final double NEAR = 0.5;

    private final FieldPoint plain;
    private final Location location;

    NearSourcePoint(FieldPoint plain, Location location) {
        this.plain = plain;
        this.location = location;
    }

    @Override
    public double[] position() {
        return plain.position();
    }

    @Override
    public Complex omega() {
        return plain.omega();
    }

    @Override
    public Complex value(Field field, int component) {
        warnOfSources(field);
        return plain.value(field, component).add(unresolved(field, 0, ON_IT));
    }

    @Override
    public Complex derivative(Field field, int component, int axis) {
        warnOfSources(field);
        return plain.derivative(field, component, axis).add(unresolved(field, axis + 1, ON_IT));
    }

    @Override
    public Complex scattered(Field field) {
        return scattered(field, 0);
    }

    @Override
    public Complex scattered(Field field, int component) {
        return plain.scattered(field, component).add(unresolved(field, 0, 0));
    }

    @Override
    public Optional<Location> location() {
        return plain.location();
    }

    @Override
    public Solution solution() {
        return plain.solution();
    }

    /** Sources nearer than so many cells are left out. On a source, only the scattered field has a limit to approach. */
    private Complex unresolved(Field field, int channel, double nearest) {
        double[] sums = new double[8];
        for (IncidentWave source : solution().loadCase().direct()) {
            if (source.field().equals(field) && cellsFrom(source) >= nearest) {
                source.addUnresolved(location, omega(), sums);
            }
        }
        return new Complex(sums[2 * channel], sums[2 * channel + 1]);
    }

    /** The distance to the source's singular point, in cells. On a line it has none. */
    private double cellsFrom(IncidentWave source) {
        return source.origin()
                .filter(origin -> location.element().ambient().dimension() > 1)
                .map(origin -> Vectors.distance(position(), origin)
                        / location.element().meanEdge())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void warnOfSources(Field field) {
        Log log = solution().problem().log();
        for (IncidentWave source : solution().loadCase().direct()) {
            double distance = source.field().equals(field) ? cellsFrom(source) : Double.POSITIVE_INFINITY;
            if (distance < ON_IT) {
                log.warn(
                        "The probe at %s is on a point source, where the field has no finite value. What is written there is the elements' own value, which grows as the mesh is refined. Move the probe off it.",
                        Text.point(position()));
            } else if (distance < NEAR && source.errorLeft(location.cell()) == 1) {
                log.warn(
                        "The probe at %s is within half a cell of a point source at the border of a medium, whose field the elements cannot follow. Refine the mesh there.",
                        Text.point(position()));
            }
        }
    }
}
