package dev.anechoic.studies.periodic;

import dev.anechoic.elements.ribbed.Bay;
import dev.anechoic.elements.ribbed.RibbedPlate;
import dev.anechoic.elements.ribbed.RibbedStrip;
import dev.anechoic.elements.ribbed.Ribs;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The wavenumbers of a homogenised ribbed plate in closed form. It needs no mesh. */
@Plugin(
        name = "rib_waves",
        summary = "The wavenumbers and stop bands of a plate that is ribbed one way or two, in closed form.")
public record RibWaves(
        @Option(value = "The frequencies.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option(value = "The ribs that run along x.", required = true)
        Ribs alongX,

        @Option("The ribs that run along y, if there are any.") @Nullable
        Ribs alongY,

        @Option(value = "The plate between them.", required = true)
        Bay bay,

        @Option(value = "With ribs both ways, the directions from x; each is one branch.", unit = "degree")
        double[] angles)
        implements Analysis {
    private static final int GUIDED = 3;

    public RibWaves() {
        this(Frequencies.of(), new Ribs(), null, new Bay(), new double[1]);
    }

    public RibWaves alongY(Ribs given) {
        return Options.with(this, "along_y", given);
    }

    public RibWaves angles(double... values) {
        return Options.with(this, "angles", values);
    }

    @Override
    public boolean needsModel() {
        return false;
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        check(model, outputs, recorder.log());
        Map<String, DoubleFunction<Complex>> branches = new LinkedHashMap<>();
        if (alongY == null) {
            RibbedStrip strip = new RibbedStrip(alongX, bay);
            branches.put("flexural", strip::flexural);
            branches.put("torsional", strip::torsional);
            IntStream.rangeClosed(1, GUIDED)
                    .forEach(mode -> branches.put("guided " + mode, frequency -> strip.guided(frequency, mode)));
        } else {
            RibbedPlate plate = new RibbedPlate(alongX, alongY, bay);
            plate.warnOutsideRange(Collections.max(frequencies.values()), recorder.log());
            Arrays.stream(angles)
                    .forEach(angle -> branches.put(
                            Text.number(angle) + "°", frequency -> plate.wavenumber(frequency, Math.toRadians(angle))));
            Table gaps = Table.of("stop_bands", "from", "to");
            plate.stopBands().stream()
                    .filter(band -> band[0] < Collections.max(frequencies.values()))
                    .forEach(band -> gaps.add(band[0], band[1]));
            recorder.rows(gaps);
        }
        Table table = Table.of("dispersion", "frequency", "branch", "k_re", "k_im", "group_velocity");
        for (double frequency : frequencies.values()) {
            int number = 0;
            for (DoubleFunction<Complex> branch : branches.values()) {
                Complex k = branch.apply(frequency);
                double change = branch.apply(frequency * (1 + 1e-6))
                        .subtract(branch.apply(frequency * (1 - 1e-6)))
                        .getReal();
                if (!Double.isFinite(k.norm() + change)) {
                    throw InputException.of(
                                    "The wavenumbers overflow at %s Hz. Check the frequencies, the sizes and the materials.",
                                    Text.number(frequency))
                            .under("analysis");
                }
                table.add(
                        frequency,
                        ++number,
                        k,
                        k.getImaginary() < 0.5 * Math.abs(k.getReal()) ? 4e-6 * Math.PI * frequency / change : 0.0);
            }
        }
        recorder.rows(table);
        recorder.summary("branches", List.copyOf(branches.keySet()));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        frequencies.band();
        outputs.requireNone("rib_waves");
        return new Forecast(0, 0, OptionalDouble.empty());
    }
}
