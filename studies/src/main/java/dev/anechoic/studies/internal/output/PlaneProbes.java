package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.FieldPlane;
import dev.anechoic.studies.model.Model;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The probes of the pressure on a plane. */
final class PlaneProbes {
    private static final double MESHES_ACROSS = 3;

    /** The plane that nobody asked for may take this many pairs of a point and an open node, and has so many points a side. */
    private static final double MOST_WORK = 3e7;

    private static final int FEWEST_POINTS = 40;
    private static final int MOST_POINTS = 52;

    private PlaneProbes() {}

    /** The plane of a model whose mesh is the automatic skin round a body, on which little of the field can be seen. */
    static Optional<FieldPlane> unasked(Model model) {
        Mesh mesh = model.space().mesh();
        if (model.exteriors().isEmpty()
                || mesh.dimension() < 3
                || mesh.groups().stream().noneMatch(Role::isOne)) {
            return Optional.empty();
        }
        double nodes = Math.pow(model.space().order() + 1, 2)
                * mesh.groups().stream()
                        .filter(group -> model.exteriors().containsKey(group.name()))
                        .mapToInt(Group::size)
                        .sum();
        FieldPlane plane = new FieldPlane();
        int count = (int) Math.min(MOST_POINTS, Math.sqrt(MOST_WORK / nodes));
        return count < FEWEST_POINTS ? Optional.empty() : Optional.of(Options.with(plane, "count", count));
    }

    static List<Probe> on(FieldPlane plane, Layout layout) {
        Mesh mesh = layout.space().mesh();
        double[] middle = new double[3];
        double size = 0;
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            DoubleSummaryStatistics range = IntStream.range(0, mesh.nodeCount())
                    .mapToDouble(node -> mesh.coordinate(node, along))
                    .summaryStatistics();
            double least = axis == 0 && layout.space().ambient().axisymmetric() ? -range.getMax() : range.getMin();
            middle[axis] = (least + range.getMax()) / 2;
            size = Math.max(size, range.getMax() - least);
        }
        double[] centre = plane.centre() == null ? middle : Vectors.checked("centre", plane.centre());
        double step = Objects.requireNonNullElse(plane.width(), MESHES_ACROSS * size) / plane.count();
        return Parallel.map(plane.count() * plane.count(), i -> {
                    double[] point = centre.clone();
                    int row = i / plane.count();
                    point[plane.axes() == Directions.Plane.YZ ? 1 : 0] +=
                            step * (i % plane.count() + 0.5 - plane.count() / 2.0);
                    point[plane.axes() == Directions.Plane.XY ? 1 : 2] += step * (row + 0.5 - plane.count() / 2.0);
                    return probesAt(layout, point);
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Probe> probesAt(Layout layout, double[] point) {
        try {
            return Probe.at(layout, point, List.of(SoundTables.PRESSURE));
        } catch (InputException notInFluid) {
            return List.of();
        }
    }
}
