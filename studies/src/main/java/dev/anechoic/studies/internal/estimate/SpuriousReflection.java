package dev.anechoic.studies.internal.estimate;

import dev.anechoic.elements.background.Background;
import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.OutgoingField;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.internal.output.OutputContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * What a treatment sends back into a uniform scalar medium. The Helmholtz integral over the open boundary of a field
 * that only leaves vanishes inside it; what remains there is the spurious incoming field.
 */
final class SpuriousReflection {
    private static final int CANDIDATES_PER_POINT = 4;

    private static final int STEPS_PER_FACE = 4;
    private static final int DEEPEST_FACES = 2;

    private SpuriousReflection() {}

    /** The root mean square of the incoming field over that of the outgoing one, at some points of the mesh. */
    static double relativeSize(HelmholtzSurface envelope, OutputContext reading) {
        Solution solution = reading.solution();
        Background background = Background.of(solution.problem().layout(), "The estimate");
        List<Location> samples = samples(solution.problem().layout(), background.regions());
        OutgoingField outgoing = reading.outgoing();
        double[] incoming = new double[samples.size()];
        Layout layout = solution.problem().layout();
        Parallel.forEach(
                incoming.length,
                i -> incoming[i] = outgoing.at(
                                inwards(layout, samples.get(i).element().centre()))
                        .norm());
        double field = 0;
        for (Location sample : samples) {
            FieldPoint point = solution.at(sample);
            Complex direct = solution.loadCase().directAt(point.position(), solution.omega());
            field += Math.pow(
                    point.scattered(envelope.spaces().get(0).field())
                            .add(direct)
                            .norm(),
                    2);
        }
        return field > 0
                ? Math.sqrt(Arrays.stream(incoming).map(value -> value * value).sum() / field)
                : 0;
    }

    /**
     * All of a thin skin of cells lies within a face of its boundary, where the integral shows the mesh's own error. It
     * vanishes inside the body too, so on a rounded hull a point goes along the normal to the deepest place nearby.
     */
    private static double[] inwards(Layout layout, double[] point) {
        if (Role.ROUNDED.cellsOf(layout.space().mesh()).length == 0) {
            return point;
        }
        List<IntegrationPoint> planes = layout.openings().stream()
                .flatMap(opening -> opening.boundary().faces().stream())
                .map(face -> face.trace().at(face.trace().shape().centre()))
                .toList();
        IntegrationPoint nearest =
                Collections.min(planes, Comparator.comparingDouble(plane -> Vectors.distance(plane.position(), point)));
        double step = layout.openings().get(0).boundary().meanEdge() / STEPS_PER_FACE;
        return IntStream.rangeClosed(0, DEEPEST_FACES * STEPS_PER_FACE)
                .mapToObj(steps -> Vectors.plus(point, -steps * step, nearest.normal()))
                .max(Comparator.comparingDouble(place -> planes.stream()
                        .mapToDouble(plane -> Vectors.dot(plane.normal(), Vectors.minus(plane.position(), place)))
                        .min()
                        .orElseThrow()))
                .orElseThrow();
    }

    /** Centres of cells that are spread through the medium, less those nearest the boundary, where the mesh's own error shows. */
    private static List<Location> samples(Layout layout, List<Region> regions) {
        Space space = layout.space();
        int wanted = space.ambient().dimension() == 3 ? 12 : 24;
        List<Integer> cells = new ArrayList<>(regions.stream()
                .flatMapToInt(region -> Arrays.stream(region.cells()))
                .boxed()
                .toList());
        Collections.shuffle(cells, new Random(1));
        List<double[]> rim = layout.openings().stream()
                .flatMap(opening -> opening.boundary().faces().stream())
                .map(face -> space.mesh().node(face.side().vertices(space.mesh())[0]))
                .toList();
        List<Location> chosen = new ArrayList<>();
        for (int first = 0; first < cells.size() && chosen.size() < wanted; first += CANDIDATES_PER_POINT) {
            int cell = Collections.max(
                    cells.subList(first, Math.min(cells.size(), first + CANDIDATES_PER_POINT)),
                    Comparator.comparingDouble(candidate -> {
                        double[] centre = space.element(candidate).centre();
                        return rim.stream()
                                .mapToDouble(point -> Vectors.distance(point, centre))
                                .min()
                                .orElse(0);
                    }));
            chosen.add(new Location(
                    cell, space.element(cell), space.mesh().shape(cell).centre()));
        }
        return chosen;
    }
}
