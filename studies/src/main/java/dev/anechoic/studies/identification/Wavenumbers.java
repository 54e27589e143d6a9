package dev.anechoic.studies.identification;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.meshio.text.NumberTable;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Convention;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.internal.output.Quantities;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Identifies wavenumbers, direction by direction, in a model's harmonic response or in a field from a file. */
@Plugin(
        name = "wavenumbers",
        summary = "The wavenumber and decay that best match a computed or measured field, in each direction.")
public record Wavenumbers(
        @Option(value = "The frequencies; with a file, the one that it was taken at.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option("A CSV file of x, y, re, im and perhaps weight, in place of the model.") @Nullable
        Path file,

        @Option("The quantity of the model to sample; by default its deflection or its pressure.") @Nullable
        String quantity,

        @Option(value = "The directions in the xy plane, from x.", unit = "degree")
        double[] angles,

        @Option("Whether the waves may decay; if not, each is a peak of the Fourier transform.")
        boolean decay,

        @Option("The time factor of the file; by default the study's.")
        Convention convention)
        implements Analysis {
    public Wavenumbers(
            Frequencies frequencies, @Nullable Path file, @Nullable String quantity, double[] angles, boolean decay) {
        this(frequencies, file, quantity, angles, decay, Convention.MINUS);
    }

    public Wavenumbers {
        Require.that(
                "frequencies",
                file == null || frequencies.values().size() <= 1,
                "must be the one frequency of the 'file'");
    }

    public Wavenumbers() {
        this(Frequencies.of(), null, null, new double[] {0, 45, 90, 135, 180, 225, 270, 315}, true);
    }

    public Wavenumbers file(Path given) {
        return Options.with(this, "file", given);
    }

    public Wavenumbers quantity(String given) {
        return Options.with(this, "quantity", given);
    }

    public Wavenumbers angles(double... values) {
        return Options.with(this, "angles", values);
    }

    public Wavenumbers decay(boolean wanted) {
        return Options.with(this, "decay", wanted);
    }

    public Wavenumbers convention(Convention given) {
        return Options.with(this, "convention", given);
    }

    @Override
    public boolean needsModel() {
        return file == null;
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        outputs.requireNone("wavenumbers");
        if (file != null) {
            recorder.rows(identify(frequencies.values().get(0), "file", read(file, recorder.log())));
            return;
        }
        for (double frequency : frequencies.values()) {
            for (Response response :
                    Harmonic.at(frequency).errorEstimate(false).solve(model).responses()) {
                response.solution()
                        .problem()
                        .log()
                        .warnings()
                        .forEach(warning -> recorder.log().warn("%s", warning));
                recorder.summary(
                        "unknowns", response.solution().problem().reduction().freeCount());
                recorder.rows(identify(frequency, response.caseName(), sample(response.solution())));
            }
        }
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        outputs.requireNone("wavenumbers");
        if (file == null) {
            return Harmonic.over(frequencies).check(model, outputs, log);
        }
        read(file, log);
        return new Forecast(0, 0, OptionalDouble.empty());
    }

    private Table identify(double frequency, String name, WaveCorrelation field) {
        Table table = Table.of("wavenumbers", "frequency", "case", "azimuth", "k_re", "k_im", "correlation");
        for (double angle : angles) {
            field.along(Vectors.of(Math.cos(Math.toRadians(angle)), Math.sin(Math.toRadians(angle))), decay)
                    .ifPresent(match -> table.add(frequency, name, angle, match.wavenumber(), match.correlation()));
        }
        return table;
    }

    private WaveCorrelation read(Path path, Log log) {
        NumberTable table = NumberTable.read(path, doubt -> log.warn("%s", doubt));
        List<Complex> values =
                Stream.of(table.complexColumn()).map(convention::convert).toList();
        List<double[]> axes = Stream.of("x", "y", "z")
                .map(axis -> axis.equals("x") || table.names().contains(axis)
                        ? table.column(axis)
                        : new double[values.size()])
                .toList();
        return new WaveCorrelation(
                IntStream.range(0, values.size())
                        .mapToObj(row ->
                                axes.stream().mapToDouble(axis -> axis[row]).toArray())
                        .toList(),
                values,
                table.names().contains("weight")
                        ? table.column("weight")
                        : values.stream().mapToDouble(value -> 1).toArray());
    }

    /** The quantity at the Gauss points of the regions that have it, weighted by their areas. */
    private WaveCorrelation sample(Solution solution) {
        Layout layout = solution.problem().layout();
        String name = quantity != null
                ? quantity
                : layout.regions().stream()
                                .anyMatch(region -> Motion.isStructure(
                                        region, layout.space().ambient()))
                        ? "uz"
                        : "pressure";
        Quantities.require(layout, name);
        List<double[]> points = new ArrayList<>();
        List<Complex> values = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (Region region : layout.regions()) {
            Quantities.of(layout, region, name)
                    .ifPresent(read -> Arrays.stream(region.cells()).forEach(cell -> {
                        Element element = layout.space().element(cell);
                        QuadratureRule rule =
                                Gauss.rule(element.shape(), layout.space().order());
                        IntegrationPoint geometry = new IntegrationPoint(element, rule, Complex.ZERO);
                        List<FieldPoint> samples = solution.at(cell, element, rule);
                        for (int q = 0; q < rule.size(); q++) {
                            points.add(samples.get(q).position().clone());
                            values.add(read.value().apply(samples.get(q)));
                            weights.add(geometry.moveTo(q).weightReal());
                        }
                    }));
        }
        Require.that(
                "quantity", values.stream().anyMatch(value -> !value.isZero()), "is zero everywhere; name another");
        return new WaveCorrelation(points, values, weights.build().toArray());
    }
}
