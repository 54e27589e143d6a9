package dev.anechoic.studies.trefftz;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.EssentialCondition.Periodic;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A cloud that is given point by point, with the regions, conditions and plane waves that a model names for it. */
final class TableSampling implements Sampling {
    /** Points closer than this share of the spacing are in one place. */
    private static final double SAME = 1e-2;

    private final Model model;
    private final List<PointCloud.Point> rows;
    private final Cloud cloud;
    private final double tolerance;

    /** The periods are those of a lattice, along which edges are joined with no condition. */
    TableSampling(PointCloud given, Model model, List<double[]> periods) {
        this.model = model;
        rows = given.points();
        requireNames(
                "regions",
                model.regions().keySet(),
                Stream.concat(Stream.of("all"), rows.stream().map(PointCloud.Point::region)));
        requireNames("boundaries", model.boundaries().keySet(), rows.stream().map(PointCloud.Point::boundary));
        requireNames("exterior", model.exteriors().keySet(), rows.stream().map(PointCloud.Point::boundary));
        Map<String, Cloud.Medium> media = new HashMap<>();
        Cloud unjoined =
                new Cloud(rows.stream().map(row -> point(row, 0, media)).toList());
        tolerance = SAME
                * unjoined.media().stream().mapToDouble(unjoined::spacing).min().orElseThrow();
        Require.that("cloud", tolerance > 0, "needs points that differ");
        PointTable sites = new PointTable(tolerance);
        cloud = new Cloud(rows.stream()
                .map(row -> point(row, sites.add(Vectors.of(row.x(), row.y())), media))
                .toList());
        BitSet repeated = new BitSet();
        Stream.concat(
                        periods.stream(),
                        model.boundaries().values().stream()
                                .filter(Periodic.class::isInstance)
                                .map(sides -> ((Periodic) sides).period()))
                .flatMap(period -> pairs(period).stream())
                .flatMapToInt(Arrays::stream)
                .forEach(repeated::set);
        IntStream.range(0, rows.size()).forEach(i -> requireJoined(i, repeated.get(i), periods));
    }

    @Override
    public Cloud cloud() {
        return cloud;
    }

    /** The points of a boundary. */
    int[] on(String boundary) {
        requireNames("outputs", Set.of(boundary), rows.stream().map(PointCloud.Point::boundary));
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).boundary().equals(boundary))
                .toArray();
    }

    @Override
    public List<int[]> pairs(double[] vector) {
        PointTable places = new PointTable(tolerance);
        List<Integer> edge = IntStream.range(0, rows.size())
                .filter(i -> cloud.points().get(i).normal() != null
                        && cloud.at(cloud.points().get(i).site()).size() == 1)
                .boxed()
                .toList();
        Map<Integer, Integer> owners = edge.stream()
                .collect(Collectors.toMap(i -> places.add(cloud.points().get(i).position()), i -> i));
        return edge.stream()
                .map(i -> new int[] {
                    owners.getOrDefault(
                            places.add(Vectors.plus(cloud.points().get(i).position(), 1, vector)), -1),
                    i
                })
                .filter(pair -> pair[0] >= 0)
                .toList();
    }

    @Override
    public Complex factor(Periodic sides, Complex omega) {
        double phase = sides.phase(
                omega.getReal(),
                () -> omega.getReal() / outside().wavenumber(omega).norm());
        return new Complex(0, phase).exp();
    }

    @Override
    public List<Drive> drives(Complex omega) {
        Set<String> cases = new LinkedHashSet<>();
        model.boundaries().keySet().forEach(name -> model.caseOf(name).ifPresent(cases::add));
        model.sources().forEach(entry -> cases.add(entry.caseName()));
        if (cases.isEmpty()
                && model.boundaries().values().stream()
                        .anyMatch(condition -> !((EssentialCondition) condition).isHomogeneous())) {
            cases.add(LoadCase.DEFAULT);
        }
        return cases.stream()
                .map(name -> {
                    BiFunction<Cloud.Medium, double[], Complex> wave = incident(name, omega);
                    return new Drive(
                            name,
                            DenseMatrix.of(
                                    rows.size(),
                                    1,
                                    (i, j) -> wave.apply(
                                            cloud.points().get(i).medium(),
                                            cloud.points().get(i).position())),
                            DenseMatrix.of(
                                    rows.size(),
                                    1,
                                    (i, j) -> model.caseOf(rows.get(i).boundary())
                                                    .orElse(name)
                                                    .equals(name)
                                            ? valueOf(rows.get(i))
                                                    .map(value -> value.at(
                                                            cloud.points()
                                                                    .get(i)
                                                                    .position(),
                                                            omega))
                                                    .orElse(Complex.ZERO)
                                            : Complex.ZERO));
                })
                .toList();
    }

    /** The plane waves of a case at a position in a medium. They cross only the medium at the open boundary. */
    BiFunction<Cloud.Medium, double[], Complex> incident(String caseName, Complex omega) {
        List<Source.Plane> waves = model.sources().stream()
                .filter(entry -> entry.caseName().equals(caseName))
                .map(entry -> (Source.Plane) entry.source())
                .toList();
        if (waves.isEmpty()) {
            return (medium, position) -> Complex.ZERO;
        }
        Cloud.Medium lit = outside();
        Complex ik = lit.wavenumber(omega).multiplyPlusI();
        for (Source.Plane wave : waves) {
            boolean inStep = model.boundaries().values().stream()
                    .allMatch(condition -> !(condition instanceof Periodic sides)
                            || ik.multiply(Vectors.dot(wave.direction(), sides.period()))
                                            .exp()
                                            .subtract(factor(sides, omega))
                                            .norm()
                                    < 1e-6);
            if (wave.direction()[2] != 0 || !inStep) {
                throw new InputException(
                                "A plane wave must lie in the cloud's plane, and have the 'direction' of any 'bloch' sides.")
                        .under("sources");
            }
        }
        return (medium, position) -> !medium.physics().equals(lit.physics())
                ? Complex.ZERO
                : waves.stream()
                        .map(wave -> ik.multiply(Vectors.dot(wave.direction(), position))
                                .exp()
                                .multiply(wave.amplitude()))
                        .reduce(Complex.ZERO, Complex::add);
    }

    private Cloud.Medium outside() {
        List<Cloud.Medium> media = cloud.points().stream()
                .filter(Cloud.Point::open)
                .map(Cloud.Point::medium)
                .distinct()
                .toList();
        if (media.stream().map(Cloud.Medium::physics).distinct().count() != 1) {
            throw new InputException(
                            "A plane wave needs open boundaries that all lie on one medium. Name them under 'exterior'.")
                    .under("exterior");
        }
        return media.get(0);
    }

    private Cloud.Point point(PointCloud.Point row, int site, Map<String, Cloud.Medium> media) {
        Physics physics =
                model.regions().getOrDefault(row.region(), model.regions().get("all"));
        if (physics == null) {
            throw InputException.of(
                            "The cloud's region '%s' has no physics. Give it one, or give 'all' one.", row.region())
                    .under("regions");
        }
        boolean onEdge = row.nx() != 0 || row.ny() != 0;
        if (!onEdge && !row.boundary().isEmpty()) {
            throw fault(row, "lies on a boundary, and so needs its outward normal");
        }
        return new Cloud.Point(
                site,
                Vectors.checked("cloud", row.x(), row.y()),
                media.computeIfAbsent(row.region(), name -> Cloud.Medium.of(name, physics)),
                onEdge ? Vectors.direction("cloud", row.nx(), row.ny()) : null,
                model.exteriors().containsKey(row.boundary()),
                valueOf(row).isPresent());
    }

    private Optional<Property> valueOf(PointCloud.Point row) {
        if (!(model.boundaries().get(row.boundary()) instanceof EssentialCondition condition)) {
            return Optional.empty();
        }
        if (!condition.isHomogeneous() && condition.scalarValue().isEmpty()) {
            throw new InputException("A cloud moves along z alone. Give 'uz'.").under("boundaries", row.boundary());
        }
        return condition.scalarValue();
    }

    /** An edge that joins nothing would act as a hard wall, so it must be named as one. */
    private void requireJoined(int index, boolean repeated, List<double[]> periods) {
        PointCloud.Point row = rows.get(index);
        double[] normal = cloud.points().get(index).normal();
        List<Cloud.Point> twins = cloud.at(cloud.points().get(index).site()).stream()
                .filter(other -> other != index)
                .map(cloud.points()::get)
                .toList();
        if (twins.size() > 1
                || twins.stream()
                        .anyMatch(twin -> twin.medium().name().equals(row.region())
                                || normal == null
                                || twin.normal() == null
                                || Vectors.dot(normal, twin.normal()) > -0.99)) {
            throw fault(
                    row,
                    "is listed more than once. Only a point of an interface may be, once for each of its two regions and with opposite normals");
        }
        boolean named = !row.boundary().isEmpty()
                && !(model.boundaries().get(row.boundary()) instanceof Periodic)
                && (normal == null
                        || periods.stream()
                                .noneMatch(period -> facesAcross(cloud.points().get(index), period)));
        if (normal != null && twins.isEmpty() && !repeated && !named) {
            throw fault(
                    row,
                    "lies on an edge, but has no partner in another region or a period away. Add that partner or, if it lies on a wall, name its 'boundary'");
        }
    }

    /** Whether a point's image a period away falls on the cloud. */
    private boolean facesAcross(Cloud.Point point, double[] period) {
        double[] normal = Objects.requireNonNull(point.normal());
        double[] image = Vectors.plus(point.position(), -Math.signum(Vectors.dot(normal, period)), period);
        Cloud.Point other = cloud.points().get(cloud.nearest(point.medium(), image, 1)[0]);
        return Math.abs(Vectors.dot(normal, Vectors.unit(period))) > 0.1
                && Vectors.distance(other.position(), image) < 1.5 * tolerance / SAME
                && other.normal() != null
                && Vectors.dot(normal, other.normal()) < -0.99
                && Math.abs(Vectors.dot(normal, Vectors.minus(other.position(), image))) < tolerance;
    }

    private static InputException fault(PointCloud.Point row, String problem) {
        return InputException.of("The point %s of '%s' %s.", Text.point(row.x(), row.y()), row.region(), problem)
                .under("analysis", "cloud");
    }

    private static void requireNames(String key, Set<String> used, Stream<String> present) {
        Set<String> known = present.filter(name -> !name.isEmpty()).collect(Collectors.toCollection(TreeSet::new));
        used.forEach(name -> Require.among("name in the cloud", List.of(name), known, key, name));
    }
}
