package dev.anechoic.studies.trefftz;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Probe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The pressure or the antiplane displacement of one load case on a cloud, at one frequency. */
public final class CloudField {
    private final TableSampling sampling;
    private final Stencils stencils;
    private final double frequency;
    private final String caseName;
    private final DenseMatrix totals;

    CloudField(TableSampling sampling, Stencils stencils, double frequency, String caseName, DenseMatrix totals) {
        this.sampling = sampling;
        this.stencils = stencils;
        this.frequency = frequency;
        this.caseName = caseName;
        this.totals = totals;
    }

    /** In Hz. */
    public double frequency() {
        return frequency;
    }

    public String caseName() {
        return caseName;
    }

    /** The total field at each of the cloud's points, in their order. */
    public List<Complex> values() {
        return IntStream.range(0, totals.rows()).mapToObj(i -> totals.get(i, 0)).toList();
    }

    /** The total field anywhere among the points, by the local waves that fit them. */
    public Complex at(double... point) {
        double[] position = Vectors.checked("point", point);
        return stencils.interpolate(mediumAt(sampling.cloud(), position), position, totals);
    }

    /** The same without the incident waves. */
    public Complex scatteredAt(double... point) {
        double[] position = Vectors.checked("point", point);
        return at(point)
                .subtract(sampling.incident(caseName, stencils.omega())
                        .apply(mediumAt(sampling.cloud(), position), position));
    }

    /** The mean over a boundary, with each point weighted by its distance from the nearest other there. */
    public Complex average(String boundary) {
        Map<Integer, Double> lengths = lengths(boundary);
        return lengths.entrySet().stream()
                .map(entry -> totals.get(entry.getKey(), 0).multiply(entry.getValue()))
                .reduce(Complex.ZERO, Complex::add)
                .divide(sum(lengths));
    }

    /** Records the outputs of a study. */
    void record(Outputs outputs, String series, Recorder recorder) {
        String quantity = quantities(sampling.cloud()).get(0);
        Outputs.Probes probes = outputs.probes();
        if (probes != null) {
            for (String name : probes.quantities().isEmpty() ? List.of(quantity) : probes.quantities()) {
                recorder.rows(Probe.table(
                        frequency,
                        caseName,
                        name,
                        probes.points(),
                        name.equals(quantity) ? this::at : this::scatteredAt));
            }
        }
        for (String group : outputs.averages() == null
                ? List.<String>of()
                : outputs.averages().groups()) {
            Map<Integer, Double> lengths = lengths(group);
            double squares = lengths.entrySet().stream()
                    .mapToDouble(entry -> entry.getValue()
                            * Math.pow(totals.get(entry.getKey(), 0).norm(), 2))
                    .sum();
            Complex mean = average(group);
            Table table = Table.of("averages", "frequency", "case", "group", "quantity", "re", "im", "rms", "measure");
            table.add(frequency, caseName, group, quantity, mean, Math.sqrt(squares / sum(lengths)), sum(lengths));
            recorder.rows(table);
        }
        if (outputs.field()) {
            recorder.field(series, frequency, sampled(quantity));
        }
    }

    /** Refuses outputs that a cloud cannot give. */
    static void check(Outputs outputs, TableSampling sampling) {
        List<String> known = quantities(sampling.cloud());
        if (outputs.farField() != null) {
            throw new InputException("'trefftz' gives no far field. Remove it.").under("outputs", "far_field");
        }
        if (outputs.probes() != null) {
            requireAmong(outputs.probes().quantities(), known, "probes");
            outputs.probes().points().forEach(point -> mediumAt(sampling.cloud(), point));
        }
        if (outputs.averages() != null) {
            requireAmong(outputs.averages().quantities(), known.subList(0, 1), "averages");
            outputs.averages().groups().forEach(sampling::on);
        }
    }

    private static void requireAmong(List<String> wanted, List<String> known, String key) {
        Require.among("quantity of a cloud", wanted, known, "outputs", key);
    }

    private static List<String> quantities(Cloud cloud) {
        String name = Motion.nameOf(cloud.points().get(0).medium().physics().field(Cloud.PLANE), 0);
        return List.of(name, "scattered_" + name);
    }

    /** The medium whose nearest point is the nearest, among those that the position does not lie beyond. */
    private static Cloud.Medium mediumAt(Cloud cloud, double[] position) {
        return cloud.media().stream()
                .filter(medium -> {
                    double spacing = cloud.spacing(medium);
                    List<Cloud.Point> near = Arrays.stream(cloud.nearest(medium, position, 3))
                            .mapToObj(cloud.points()::get)
                            .toList();
                    double[] normal = near.get(0).normal();
                    return Vectors.distance(near.get(0).position(), position)
                                    < Math.max(
                                            2 * spacing,
                                            2
                                                    * Vectors.distance(
                                                            near.get(0).position(),
                                                            near.get(1).position()))
                            && (normal == null
                                    || Vectors.dot(
                                                    normal,
                                                    Vectors.minus(
                                                            position,
                                                            near.get(0).position()))
                                            < 0.05 * spacing);
                })
                .min(Comparator.comparingDouble(medium -> Vectors.distance(
                        cloud.points()
                                .get(cloud.nearest(medium, position, 1)[0])
                                .position(),
                        position)))
                .orElseThrow(() -> InputException.of(
                                "The point %s lies outside the cloud. Move it inside.", Text.point(position))
                        .under("outputs", "probes"));
    }

    private Map<Integer, Double> lengths(String boundary) {
        int[] own = sampling.on(boundary);
        List<Cloud.Point> points = sampling.cloud().points();
        Map<Integer, Double> lengths = new TreeMap<>();
        for (int i : own) {
            lengths.put(
                    i,
                    Arrays.stream(own)
                            .filter(other -> other != i)
                            .mapToDouble(other -> Vectors.distance(
                                    points.get(i).position(), points.get(other).position()))
                            .min()
                            .orElse(1));
        }
        return lengths;
    }

    private static double sum(Map<Integer, Double> lengths) {
        return lengths.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private SampledField sampled(String quantity) {
        MeshBuilder builder = Mesh.builder("cloud");
        for (Cloud.Point point : sampling.cloud().points()) {
            builder.addToGroup(
                    point.medium().name(),
                    builder.addCell(
                            CellType.of(Shape.POINT, 1), builder.addNode(point.position()[0], point.position()[1], 0)));
        }
        List<Complex> values = values();
        return new SampledField(
                builder.build(),
                List.of(
                        new SampledField.Values(
                                quantity + "_re",
                                1,
                                values.stream().mapToDouble(Complex::getReal).toArray()),
                        new SampledField.Values(
                                quantity + "_im",
                                1,
                                values.stream()
                                        .mapToDouble(Complex::getImaginary)
                                        .toArray()),
                        new SampledField.Values(
                                quantity + "_abs",
                                1,
                                values.stream().mapToDouble(Complex::norm).toArray())));
    }
}
