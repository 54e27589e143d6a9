package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * One quantity at one point.
 *
 * @param location its cell; absent beyond the mesh
 */
public record Probe(
        double[] point, Quantity quantity, @Nullable Location location) {
    /** Finds every probe that a study asks for, point by point. */
    public static List<Probe> all(Layout layout, Outputs.@Nullable Probes probes) {
        List<Probe> found = new ArrayList<>();
        try {
            for (double[] point : probes == null ? List.<double[]>of() : probes.points()) {
                found.addAll(at(layout, point, Objects.requireNonNull(probes).quantities()));
            }
        } catch (InputException e) {
            throw e.under("outputs", "probes");
        }
        return found;
    }

    /** The probes of some quantities at a point; with no names, of the field of the region there. */
    public static List<Probe> at(Layout layout, double[] point, List<String> names) {
        names.forEach(name -> Quantities.require(layout, name));
        double[] inMesh = Slices.of(layout).inMesh(point);
        Location anywhere = layout.locate(inMesh, region -> true).orElse(null);
        Region holder = anywhere == null
                ? regionBeyond(layout, point)
                : layout.regionOf(anywhere.cell()).orElseThrow();
        List<Probe> probes = new ArrayList<>();
        for (String name : Quantities.orDefault(names, layout, holder)) {
            Optional<Quantity> own = Quantities.of(layout, holder, name);
            if (own.isPresent()) {
                probes.add(new Probe(point, own.get(), anywhere));
            } else {
                // On an interface, the neighbour may have it.
                layout.locate(
                                inMesh,
                                region -> Quantities.of(layout, region, name).isPresent())
                        .ifPresent(location -> probes.add(new Probe(
                                point,
                                Quantities.of(
                                                layout,
                                                layout.regionOf(location.cell()).orElseThrow(),
                                                name)
                                        .orElseThrow(),
                                location)));
            }
        }
        if (probes.isEmpty()) {
            throw InputException.of(
                            "The probe at %s is in '%s', which has none of the quantities %s. Move it, or ask for another.",
                            Text.point(point), holder, names)
                    .under("points");
        }
        return probes;
    }

    /** A column, with a row for each of some probes. */
    public static DenseMatrix readAll(List<Probe> probes, Solution solution) {
        OutputContext shared = new OutputContext(solution);
        return DenseMatrix.of(probes.size(), 1, (i, j) -> probes.get(i).read(shared));
    }

    /** The table of probes, for an analysis whose field is not one of elements. */
    public static Table table(
            double frequency,
            String caseName,
            String quantity,
            List<double[]> points,
            Function<double[], Complex> field) {
        Table table = Table.of("probes", "frequency", "case", "quantity", "x", "y", "z", "re", "im");
        for (double[] point : points) {
            table.add(frequency, caseName, quantity, point, field.apply(point));
        }
        return table;
    }

    public Complex read(Solution solution) {
        return read(new OutputContext(solution));
    }

    public Complex read(OutputContext reading) {
        return location == null
                ? quantity.value().apply(new ExteriorPoint(reading, point))
                : reading.read(quantity, point, location);
    }

    private static Region regionBeyond(Layout layout, double[] point) {
        String place = "The probe at " + Text.point(point);
        try {
            if (layout.space().ambient().physicalDimension() == 2
                    && layout.space().ambient().wavenumber() == null
                    && Math.abs(point[2] - layout.space().mesh().coordinate(0, 2)) > 1e-9) {
                throw InputException.of("%s is off the plane of this 2D mesh. Give it the mesh's z.", place);
            }
            HelmholtzSurface envelope =
                    HelmholtzSurface.of(layout, place + " is in no region, and a probe beyond the mesh");
            if (!envelope.isBeyond(layout.space().ambient().inMesh(point))) {
                throw InputException.of("%s is inside the body, or behind a wall. Move it into the fluid.", place);
            }
            return envelope.spaceAt(point).regionLike(point);
        } catch (InputException e) {
            throw e.under("points");
        }
    }
}
