package dev.anechoic.boundaries.internal.guide;

import dev.anechoic.boundaries.internal.layer.CoupledSide;
import dev.anechoic.boundaries.internal.layer.ExtrudedEntity;
import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.eigen.PolynomialEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A flat piece of an open boundary whose walls meet it at right angles: the end of a straight guide or, about an axis,
 * the rim of a stack of layers in which waves spread.
 */
public final class GuideEnd {
    /** The sine of the angle by which faces may miss being parallel or square. */
    private static final double SKEW = 2e-3;

    private final OpenSurface surface;
    private final String name;
    private final double[] axis;
    private final int[] nodes;

    /** The nodes of each field. The section's unknowns count through the fields, then their components, then these. */
    private final Map<Field, int[]> fieldNodes = new LinkedHashMap<>();

    private final int[] unknowns;
    private final List<Part> parts = new ArrayList<>();
    private final WaveguideSection section;
    private final @Nullable CylindricalWaves spreading;
    private final Map<Double, List<GuidedWave>> recent = new ConcurrentHashMap<>();

    private GuideEnd(OpenSurface surface, String name) {
        this.surface = surface;
        this.name = name;
        Assembly assembly = surface.assembly();
        axis = normalOf(surface.faces().get(0));
        nodes = surface.boundary().nodes();
        surface.fields().forEach(field -> fieldNodes.put(field, surface.nodesOf(field)));
        unknowns = fieldNodes.entrySet().stream()
                .flatMapToInt(entry -> Arrays.stream(assembly.unknowns().of(entry.getKey(), entry.getValue())))
                .toArray();
        collectParts();
        if (isRim(surface)) {
            section = sectionOf(CylindricalWaves::farFromAxis);
            spreading = new CylindricalWaves(surface, sectionOf(base -> base));
        } else {
            section = sectionOf(base -> base);
            spreading = null;
        }
    }

    private WaveguideSection sectionOf(UnaryOperator<Element> geometry) {
        Origin origin = new Origin(Origin.Kind.EXTERIOR, name, "section");
        List<WeakForm> forms = parts.stream()
                .map(part -> new WeakForm(
                        origin,
                        part.bases.stream()
                                .map(base -> placesOf(part.fields, base))
                                .toList(),
                        (block, omega) -> geometry.apply(part.bases.get(block)),
                        false,
                        part.terms))
                .toList();
        return new WaveguideSection(
                WeakForm.operator(forms, unknowns.length, integrand -> integrand),
                forms,
                axis,
                surface.assembly().constraints().restrictedTo(unknowns),
                this::powerFactors);
    }

    /** {@link Continuum#powerFactor} for each of the section's unknowns. */
    private double[] powerFactors(double omega) {
        double[] factors = new double[unknowns.length];
        for (Continuum medium : surface.media()) {
            Field field = medium.field(surface.ambient());
            int first = firstOf(field);
            Arrays.fill(factors, first, first + sizeOf(field), medium.powerFactor(omega));
        }
        return factors;
    }

    private int firstOf(Field field) {
        return surface.fields().stream()
                .takeWhile(other -> !other.equals(field))
                .mapToInt(this::sizeOf)
                .sum();
    }

    private int sizeOf(Field field) {
        return field.components() * Objects.requireNonNull(fieldNodes.get(field)).length;
    }

    /** One straight guide for each piece of a boundary, or a refusal. */
    public static List<GuideEnd> straight(Boundary boundary, Assembly assembly, String treatment) {
        List<GuideEnd> guides = cut(boundary, treatment, piece -> OpenSurface.mixed(piece, assembly, treatment));
        if (guides.stream().anyMatch(GuideEnd::spreads)) {
            throw new UnsuitableException(
                    "'%s' needs flat cuts across straight guides, but '%s' faces away from the axis, where waves spread.",
                    treatment, boundary);
        }
        return guides;
    }

    /** One guide of one field for each piece of a boundary, or a refusal. */
    public static List<GuideEnd> all(Boundary boundary, Assembly assembly, String treatment) {
        return cut(boundary, treatment, piece -> new OpenSurface(piece, assembly, treatment));
    }

    private static List<GuideEnd> cut(Boundary boundary, String treatment, Function<Boundary, OpenSurface> surfaces) {
        // A boundary with no faces has no pieces, and is refused as a whole.
        List<Boundary> pieces = boundary.faces().isEmpty() ? List.of(boundary) : boundary.pieces();
        List<GuideEnd> guides = new ArrayList<>();
        for (Boundary piece : pieces) {
            OpenSurface surface = surfaces.apply(piece);
            fault(surface).ifPresent(fault -> {
                throw new UnsuitableException(
                        "'%s' needs flat cuts across straight guides, but '%s' %s.", treatment, boundary, fault);
            });
            guides.add(new GuideEnd(
                    surface, pieces.size() == 1 ? boundary.name() : boundary.name() + "." + (guides.size() + 1)));
        }
        return guides;
    }

    /** The guides that the pieces of a surface cut, if any do. */
    static List<GuideEnd> among(OpenSurface whole) {
        return whole.boundary().pieces().stream()
                .map(piece -> OpenSurface.mixed(piece, whole.assembly(), "a layer"))
                .filter(surface -> fault(surface).isEmpty())
                .map(surface -> new GuideEnd(surface, surface.boundary().name()))
                .toList();
    }

    public String name() {
        return name;
    }

    public OpenSurface surface() {
        return surface;
    }

    /** The unit vector that points out of the mesh. */
    public double[] axis() {
        return axis;
    }

    /** The model's unknown for each of the section's. */
    public int[] unknowns() {
        return unknowns;
    }

    /** Its section. Where waves spread, it is that of the plane waves which they become far from the axis. */
    public WaveguideSection section() {
        return section;
    }

    /** The media on the faces, the terms of the walls on the rim, and the couplings where two fields meet. */
    public List<Part> parts() {
        return parts;
    }

    /** The section's unknowns of some fields on a face, or on a piece of a rim. */
    public int[] placesOf(List<Field> fields, Element base) {
        int[] own = base.nodes();
        return fields.stream()
                .flatMapToInt(field -> {
                    int[] all = Objects.requireNonNull(fieldNodes.get(field));
                    int first = firstOf(field);
                    return IntStream.range(0, field.components() * own.length)
                            .map(i -> first
                                    + i / own.length * all.length
                                    + Arrays.binarySearch(all, own[i % own.length]));
                })
                .toArray();
    }

    /** The waves that travel, and the least evanescent ones, in both directions. */
    public List<GuidedWave> waves(double omega) {
        List<GuidedWave> known = recent.get(omega);
        if (known == null) {
            known = section.lowest(omega, bulkWavenumber(omega), fewWaves(), Supernodal.defaults());
            if (recent.size() > 16) {
                recent.clear();
            }
            recent.put(omega, known);
        }
        return known;
    }

    /** A few waves of least wavenumber, in both directions: those near a cut-off, where they may run backwards. */
    List<GuidedWave> longestWaves(double omega) {
        List<GuidedWave> known = recent.get(omega);
        return known != null ? known : section.least(omega, bulkWavenumber(omega), fewWaves(), Supernodal.defaults());
    }

    /** Whether its waves spread from an axis. */
    public boolean spreads() {
        return spreading != null;
    }

    /** A wave of the section with the values and the flux that it has on the cut itself. */
    public GuidedWave onCut(double omega, GuidedWave wave) {
        return spreading == null ? wave : spreading.onRim(omega, wave);
    }

    /** The amplitudes of some waves in a state (u, q) of the cut. With each wave, the list must hold its opposite. */
    public DenseMatrix amplitudes(double omega, List<GuidedWave> waves, DenseMatrix values, DenseMatrix flux) {
        DenseMatrix shapes = waves.stream()
                .map(GuidedWave::shape)
                .reduce(DenseMatrix::beside)
                .orElseThrow();
        DenseMatrix fluxes = weighted(
                omega,
                waves.stream().map(GuidedWave::flux).reduce(DenseMatrix::beside).orElseThrow());
        // Two waves are orthogonal by reciprocity; between Bloch sides, which break it, in their mutual power.
        BinaryOperator<DenseMatrix> product =
                isReciprocal(omega) ? DenseMatrix::transposeTimes : DenseMatrix::adjointTimes;
        DenseMatrix mutual = product.apply(shapes, fluxes).minus(product.apply(fluxes, shapes));
        return LeastSquares.solve(
                mutual, product.apply(shapes, weighted(omega, flux)).minus(product.apply(fluxes, values)), 1e-13);
    }

    /** Fluxes, each times its power factor, which puts those of a fluid and a solid on one footing. */
    public DenseMatrix weighted(double omega, DenseMatrix fluxes) {
        double[] factors = powerFactors(omega);
        return fluxes.scaleRows(row -> factors[row]);
    }

    /** Whether its constraints hold no phase, so that its waves are reciprocal. */
    public boolean isReciprocal(double omega) {
        Reduction reduction = section.reduction(omega);
        return reduction
                .expand(DenseMatrix.of(reduction.freeCount(), 1, (i, j) -> Complex.ONE))
                .isReal();
    }

    private int fewWaves() {
        return 8 + 8 * components();
    }

    /** The number of components of all its fields. */
    public int components() {
        return surface.fields().stream().mapToInt(Field::components).sum();
    }

    private double bulkWavenumber(double omega) {
        return omega
                / surface.faces().stream()
                        .mapToDouble(face -> surface.mediumOf(face)
                                .speeds(face.trace().centre(), omega)
                                .slowest())
                        .min()
                        .orElseThrow();
    }

    /** Frequencies that stand for a band: its ends, and just below each cut-off, where backward waves end. */
    public List<Double> samples(Band band) {
        if (band.lowest() == band.highest()) {
            return List.of(band.lowest());
        }
        TreeSet<Double> samples =
                new TreeSet<>(List.of(band.lowest(), Math.sqrt(band.lowest() * band.highest()), band.highest()));
        cutOffs(band).forEach(omega -> samples.add(Math.max(band.lowest(), 0.998 * omega)));
        return List.copyOf(samples);
    }

    /** The cut-offs in a band, with the media as they are at its top and without their losses. */
    public List<Double> cutOffs(Band band) {
        Complex top = new Complex(band.highest());
        Reduction reduction = section.reduction(band.highest());
        List<SparseMatrix> pencil = Stream.of(Factor.STIFFNESS, Factor.INERTIA)
                .map(factor -> section.across()
                        .where(term -> term.factor().equals(factor))
                        .at(top))
                .map(reduction::reduce)
                .toList();
        int count =
                (int) waves(band.highest()).stream().filter(GuidedWave::travels).count() / 2 + 2;
        // The second matrix carries the factor -ω², so an eigenvalue is (cut-off / ω)².
        return PolynomialEigenproblem.of(pencil)
                .near(new Complex(-0.1), 1, count, Supernodal.defaults())
                .values()
                .stream()
                .map(value -> value.sqrt().getReal() * band.highest())
                .filter(omega -> omega > band.lowest() && omega < band.highest())
                .toList();
    }

    private void collectParts() {
        for (Continuum medium : surface.media()) {
            parts.add(new Part(
                    surface.faces().stream()
                            .filter(face -> surface.mediumOf(face).equals(medium))
                            .map(Face::trace)
                            .toList(),
                    medium.fields(surface.ambient()),
                    medium.terms(surface.ambient())));
        }
        surface.fields().forEach(this::collectWalls);
        CoupledSide.pairsOn(surface).forEach(this::collectInterfaces);
    }

    /** An interface goes on along the axis, so its normal is the axis crossed with its tangent in the cut, or with z. */
    private void collectInterfaces(List<Field> pair) {
        List<ExtrudedEntity> columns = surface.faces().stream()
                .map(face -> ExtrudedEntity.of(face, face.trace().mapping()))
                .toList();
        Function<IntegrationPoint, double[]> across = point -> Vectors.unit(
                Vectors.cross(axis, surface.ambient().dimension() == 3 ? point.tangent(0) : Vectors.of(0, 0, 1)));
        List<CoupledSide> sides = CoupledSide.among(columns, pair, surface);
        for (int sign : new int[] {1, -1}) {
            List<Element> rims = sides.stream()
                    .filter(shared ->
                            sign * Vectors.dot(across.apply(shared.side().base().middle()), shared.outwards()) > 0)
                    .map(shared -> shared.side().base())
                    .toList();
            if (!rims.isEmpty()) {
                parts.add(new Part(
                        rims,
                        pair,
                        CoupledSide.terms(
                                pair.get(0),
                                pair.get(1),
                                (point, along) -> new Complex(sign * across.apply(point)[along]))));
            }
        }
    }

    private void collectWalls(Field field) {
        Map<BoundaryCondition, List<Element>> walls = new LinkedHashMap<>();
        for (Wall wall : surface.walls()) {
            if (wall.condition() != null
                    && surface.hasField(wall, field)
                    && !wall.condition().terms(surface.ambient()).isEmpty()) {
                for (int side = 0; side < wall.face().trace().shape().sideCount(); side++) {
                    Element rim = ExtrudedEntity.of(
                                    wall.face(), wall.face().trace().mapping())
                            .onSide(side)
                            .base();
                    if (Arrays.stream(rim.nodes()).allMatch(node -> Arrays.binarySearch(nodes, node) >= 0)) {
                        walls.computeIfAbsent(wall.condition(), unused -> new ArrayList<>())
                                .add(rim);
                    }
                }
            }
        }
        walls.forEach(
                (condition, rims) -> parts.add(new Part(rims, List.of(field), condition.terms(surface.ambient()))));
    }

    private static Optional<String> fault(OpenSurface surface) {
        double[] axis = normalOf(surface.faces().get(0));
        for (Face face : surface.faces()) {
            if (Vectors.distance(face.trace().at(face.trace().rule().point(0)).normal(), axis) > SKEW) {
                return Optional.of("is not flat near " + Text.point(face.trace().centre()));
            }
        }
        for (Wall wall : surface.walls()) {
            if (Math.abs(Vectors.dot(normalOf(wall.face()), axis)) > 25 * SKEW) {
                return Optional.of("meets a wall at a slant near "
                        + Text.point(wall.face().trace().centre()));
            }
        }
        if (surface.ambient().varies()
                && (isRim(surface) || surface.fields().stream().anyMatch(field -> field.components() > 1))) {
            return Optional.of("ends a solid, or faces away from the axis, in a model with a harmonic or a wavenumber");
        }
        if (isRim(surface)) {
            if (Vectors.distance(axis, Vectors.of(1)) > SKEW) {
                return Optional.of("faces neither along the axis nor straight away from it");
            }
            if (surface.fields().size() > 1) {
                return Optional.of("faces away from the axis, where waves spread");
            }
            if (!CylindricalWaves.existIn(surface)) {
                return Optional.of("ends a solid whose stiffness is not the same in all directions across the axis");
            }
        }
        for (Face guide : ExtrusionDirections.interfacesAt(surface)) {
            if (surface.fields().size() > 1 && Math.abs(Vectors.dot(normalOf(guide), axis)) > 25 * SKEW) {
                return Optional.of("meets an interface at a slant near "
                        + Text.point(guide.trace().centre()));
            }
        }
        return surface.neighbour().map(other -> "meets the open boundary '" + other + "' where it needs a wall");
    }

    private static boolean isRim(OpenSurface surface) {
        return surface.ambient().axisymmetric()
                && Math.abs(normalOf(surface.faces().get(0))[0]) > SKEW;
    }

    private static double[] normalOf(Face face) {
        return face.trace().at(face.trace().shape().centre()).normal();
    }

    /** Weak terms on some faces of the section, or on pieces of its rim. */
    public record Part(List<Element> bases, List<Field> fields, List<WeakTerm> terms) {}
}
