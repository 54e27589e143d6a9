package dev.anechoic.boundaries.surface;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A boundary that a treatment can continue outwards: one-sided faces of continua, of one field unless it is {@link #mixed}. */
public final class OpenSurface {
    private final Boundary boundary;
    private final Assembly assembly;
    private final String treatment;
    private final List<Continuum> media;
    private final List<Field> fields;
    private final List<Wall> walls;

    /** @param treatment its name, for refusals */
    public OpenSurface(Boundary boundary, Assembly assembly, String treatment) {
        this(boundary, assembly, treatment, false);
    }

    /** A surface that may be part fluid and part solid, for a treatment that serves all its {@link #fields}. */
    public static OpenSurface mixed(Boundary boundary, Assembly assembly, String treatment) {
        return new OpenSurface(boundary, assembly, treatment, true);
    }

    private OpenSurface(Boundary boundary, Assembly assembly, String treatment, boolean mayBeMixed) {
        this.boundary = boundary;
        this.assembly = assembly;
        this.treatment = treatment;
        Layout layout = assembly.layout();
        if (boundary.faces().isEmpty()) {
            throw InputException.of(
                    "'%s' has no faces on the surface of a region. Name the group of faces where the mesh ends.",
                    boundary);
        }
        for (Face face : boundary.faces()) {
            if (!layout.regionsAcross(face.side()).isEmpty()) {
                throw InputException.of(
                        "'%s' runs through the model near %s. An exterior goes on faces where the mesh ends.",
                        boundary, Text.point(face.trace().centre()));
            }
        }
        List<Continuum> found = new ArrayList<>();
        for (Region region : layout.regionsOn(boundary)) {
            if (!(region.physics() instanceof Continuum medium)) {
                throw new UnsuitableException(
                        "'%s' needs a fluid or a solid behind '%s', but '%s' is neither.%s",
                        treatment,
                        boundary,
                        region,
                        region.dimension() == 1 ? " An exact member is continued by 'semi_infinite'." : "");
            }
            found.add(medium);
        }
        media = found.stream().distinct().toList();
        fields = media.stream()
                .map(medium -> medium.field(ambient()))
                .distinct()
                .sorted(Comparator.comparing(field -> !field.isPressure()))
                .toList();
        if (!mayBeMixed && fields().size() > 1) {
            throw new UnsuitableException(
                    "'%s' needs fluids alone or solids alone behind '%s'%s.",
                    treatment,
                    boundary,
                    assembly.band().stepped()
                            ? " in a transient analysis. Use 'sommerfeld', or end the one inside the other"
                            : ": it does not continue the face between a fluid and a solid");
        }
        walls = layout.wallsAt(boundary);
        warnOfOtherMedia();
        warnOfSheets();
    }

    public Boundary boundary() {
        return boundary;
    }

    public Assembly assembly() {
        return assembly;
    }

    public Ambient ambient() {
        return assembly.ambient();
    }

    public Mesh mesh() {
        return assembly.space().mesh();
    }

    public List<Face> faces() {
        return boundary.faces();
    }

    /** The different media behind it. */
    public List<Continuum> media() {
        return media;
    }

    public Continuum mediumOf(Face face) {
        return (Continuum) assembly.layout().regionOf(face).physics();
    }

    /** Its field; of several, the first. */
    public Field field() {
        return fields.get(0);
    }

    /** The different fields behind it, pressures first. */
    public List<Field> fields() {
        return fields;
    }

    public Field fieldOf(Face face) {
        return mediumOf(face).field(ambient());
    }

    /** The nodes of the faces that have a field behind them, rising. */
    public int[] nodesOf(Field field) {
        return Element.nodesOf(Face.traces(
                faces().stream().filter(face -> fieldOf(face).equals(field)).toList()));
    }

    /** The walls that its rim ends on. */
    public List<Wall> walls() {
        return walls;
    }

    /** Whether the terms of one of its walls act on a field. */
    public boolean hasField(Wall wall, Field field) {
        return fields.size() == 1 || assembly.layout().regionOf(wall.face()).has(field);
    }

    /** Another open boundary that it touches, if there is one. */
    public Optional<Boundary> neighbour() {
        int[] nodes = boundary.nodes();
        return assembly.layout().openings().stream()
                .map(Opening::boundary)
                .filter(other -> !other.name().equals(boundary.name())
                        && Arrays.stream(other.nodes()).anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0))
                .findFirst();
    }

    /** Whether another open boundary has a fluid behind it where this has a solid, or the reverse. */
    public boolean differsFrom(Boundary other) {
        return assembly.layout().regionsOn(other).stream()
                .anyMatch(region ->
                        region.physics() instanceof Continuum medium && !fields().contains(medium.field(ambient())));
    }

    /** The two sides have a treatment each, and nothing couples those. One of the two says so. */
    private void warnOfOtherMedia() {
        if (assembly.layout().openings().stream().anyMatch(opening -> differsFrom(opening.boundary()))) {
            int[] nodes = boundary.nodes();
            for (Opening opening : assembly.layout().openings()) {
                Boundary other = opening.boundary();
                if (boundary.name().compareTo(other.name()) < 0
                        && differsFrom(other)
                        && Arrays.stream(other.nodes()).anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0)) {
                    assembly.warn(
                            Validity.WRONG,
                            "A fluid and a solid meet where '%s' touches '%s', and are not coupled beyond the mesh. Waves along their interface come back, so the answer can be far more wrong than its estimate says. Give both the same 'aml', 'pml' or 'hardy_port', with the same options.",
                            boundary,
                            other);
                }
            }
        }
    }

    /** A shell or a plate that reaches the boundary ends there, which is seldom meant unless its edge is held. */
    private void warnOfSheets() {
        for (Region sheet : assembly.layout().regions()) {
            if (field().isPressure()
                    && !(assembly.space() instanceof FilmSpace)
                    && sheet.dimension() == ambient().dimension() - 1
                    && Motion.isStructure(sheet, ambient())) {
                int[] nodes = boundary.nodes();
                int[] edge = Arrays.stream(sheet.nodes())
                        .filter(node -> Arrays.binarySearch(nodes, node) >= 0)
                        .toArray();
                if (edge.length > 0
                        && Arrays.stream(edge)
                                .anyMatch(node -> Motion.unknownsAt(assembly.unknowns(), node).values().stream()
                                        .noneMatch(assembly.constraints()::isFixed))) {
                    assembly.warn(
                            Validity.INACCURATE,
                            "'%s' reaches the open boundary '%s' and ends there with a free edge, which reflects its waves. For it to go on for ever, mesh it as a thin solid; else hold that edge.",
                            sheet,
                            boundary);
                }
            }
        }
    }

    /** The mesh nodes at its faces' vertices, each once. */
    public int[] vertices() {
        return faces().stream()
                .flatMapToInt(face -> Arrays.stream(face.side().vertices(mesh())))
                .distinct()
                .toArray();
    }

    /** The normals at each vertex, weighed by the faces' angles so that the way an edge is meshed does not matter. */
    public Map<Integer, double[]> vertexNormals() {
        Map<Integer, double[]> sums = new HashMap<>();
        Mesh mesh = mesh();
        for (Face face : faces()) {
            int[] vertices = face.side().vertices(mesh);
            int count = vertices.length;
            IntegrationPoint inside = new IntegrationPoint(
                    face.trace(), QuadratureRule.insideVertices(face.trace().shape()), Complex.ZERO);
            for (int corner = 0; corner < count; corner++) {
                double[] here = mesh.node(vertices[corner]);
                double[] next = Vectors.minus(mesh.node(vertices[(corner + 1) % count]), here);
                double[] previous = Vectors.minus(mesh.node(vertices[(corner + count - 1) % count]), here);
                double angle = count < 3
                        ? 1
                        : 1e-3 + Math.atan2(Vectors.norm(Vectors.cross(next, previous)), Vectors.dot(next, previous));
                sums.merge(
                        vertices[corner],
                        Vectors.times(angle, inside.moveTo(corner).normal()),
                        (a, b) -> Vectors.plus(a, 1, b));
            }
        }
        sums.replaceAll((vertex, sum) -> Vectors.unit(sum));
        return sums;
    }

    /** The mean size of its faces; in 1D, of the cells behind them. */
    public double cellSize() {
        return ambient().dimension() > 1
                ? boundary.meanEdge()
                : faces().stream()
                        .mapToDouble(
                                face -> assembly.space().element(face.cell()).meanEdge())
                        .average()
                        .orElseThrow();
    }

    /** The highest wave speed along it. */
    public double fastestSpeed(double omega) {
        Map<Continuum, Integer> seen = new HashMap<>();
        int stride = 1 + faces().size() / 32;
        return faces().stream()
                .filter(face -> (seen.merge(mediumOf(face), 1, Integer::sum) - 1) % stride == 0)
                .mapToDouble(face ->
                        mediumOf(face).speeds(face.trace().centre(), omega).fastest())
                .max()
                .orElseThrow();
    }

    /** The one uniform scalar medium behind it, for treatments that serve no other. */
    public ScalarMedium uniformScalarMedium() {
        if (media.size() == 1 && media.get(0) instanceof ScalarMedium medium && medium.isUniform()) {
            return medium;
        }
        throw new UnsuitableException(
                "'%s' needs one uniform fluid, or antiplane solid, behind the whole of '%s'.", treatment, boundary);
    }

    /** Refuses an analysis that names no frequency for the treatment to be tuned to. */
    public void requireFrequency() {
        if (!(assembly.band().lowest() > 0)) {
            throw InputException.of(
                    "'%s' is tuned to a frequency, and this analysis has none. For modes, give 'near'; for statics, close the boundary with supports.",
                    treatment);
        }
    }

    /** Refuses a band whose waves the faces cannot carry at all, for a treatment whose work grows with the frequency. */
    public void requireResolved() {
        double omega = assembly.band().highest();
        double wavelengths = cellSize() * omega / (2 * Math.PI * fastestSpeed(omega));
        if (wavelengths > assembly.space().order()) {
            throw InputException.of(
                    "The cells on '%s' are %s wavelengths wide at %s Hz, so the mesh cannot carry the wave. Check the frequency, which is in Hz, and refine the mesh; if it is in millimetres, give it scale: 0.001.",
                    boundary, Text.number(wavelengths), Text.number(omega / (2 * Math.PI)));
        }
    }

    /**
     * Refuses a surface that some of its own outward rays would pass too close to. The facets of a convex surface are
     * not quite convex themselves, so a tenth of a cell and a slope of 10° are let through.
     */
    public void requireConvex() {
        if (isRounded()) {
            return;
        }
        Map<Integer, double[]> normals = vertexNormals();
        double slack = 0.1 * cellSize();
        for (Boundary piece : boundary.pieces()) {
            int[] vertices = piece.faces().stream()
                    .flatMapToInt(face -> Arrays.stream(face.side().vertices(mesh())))
                    .distinct()
                    .toArray();
            int stride = 1 + vertices.length / 500;
            double[][] others = IntStream.range(0, vertices.length)
                    .filter(i -> i % stride == 0)
                    .mapToObj(i -> mesh().node(vertices[i]))
                    .toArray(double[][]::new);
            for (int vertex : vertices) {
                double[] here = mesh().node(vertex);
                double[] normal = Objects.requireNonNull(normals.get(vertex));
                double level = Vectors.dot(normal, here);
                for (double[] other : others) {
                    double rise = Vectors.dot(normal, other) - level;
                    if (rise > slack && rise > slack + 0.174 * Vectors.distance(here, other)) {
                        throw new UnsuitableException(
                                "'%s' needs a convex boundary, but '%s' is not convex: at %s it faces its own part at %s. Enclose the body in a convex surface, such as a sphere, a box or its hull.",
                                treatment, boundary, Text.point(here), Text.point(other));
                    }
                }
            }
        }
    }

    /** Whether the maker of its mesh says that it lies on a convex surface with no edges or corners. */
    public boolean isRounded() {
        return Role.ROUNDED.cellsOf(mesh()).length == faces().size();
    }
}
