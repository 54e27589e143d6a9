package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.internal.fitting.FourierExtension;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** A spread load that is known at equal steps along a line, and is fitted by a Fourier extension (Klanner and Ellermann). */
@Plugin(name = "sampled_load", summary = "A spread load that is known at equal steps between two points.")
public record SampledLoad(
        @Option(value = "The group that it loads.", required = true)
        String group,

        @Option(value = "Where the first sample is. Before it there is no load.", unit = "m", required = true)
        double[] from,

        @Option(value = "Where the last is. After it there is none.", unit = "m", required = true)
        double[] to,

        @Option(value = "Six or more samples of a smooth factor on the force and the moment.", required = true)
        double[] samples,

        @Option(value = "The force along x, y and z, per unit of the group.", unit = "Pa")
        double[] value,

        @Option(value = "The moment about them.", unit = "N")
        double[] moment)
        implements Source {
    public SampledLoad {
        from = Vectors.checked("from", from);
        to = Vectors.checked("to", to);
        Require.that("to", Vectors.distance(from, to) > 0, "must differ from 'from'");
    }

    public SampledLoad() {
        this("all", new double[3], Vectors.of(1), new double[6], new double[0], new double[0]);
    }

    @Override
    public void addTo(Assembly assembly) {
        FourierExtension fit = new FourierExtension(samples);
        double[] span = Vectors.minus(to, from);
        Function<double[], List<Property>> shaped = sizes -> Arrays.stream(sizes)
                .mapToObj(size -> size == 0
                        ? Property.of(0)
                        : Property.ofPosition(position -> {
                            double share = Vectors.dot(Vectors.minus(position, from), span) / Vectors.dot(span, span);
                            return new Complex(share < 0 || share > 1 ? 0 : size * fit.applyAsDouble(share));
                        }))
                .toList();
        new Traction(group, shaped.apply(value), null, shaped.apply(moment)).addTo(assembly);
    }
}
