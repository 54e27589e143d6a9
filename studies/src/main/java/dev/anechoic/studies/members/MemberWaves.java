package dev.anechoic.studies.members;

import dev.anechoic.elements.internal.member.MemberEquations;
import dev.anechoic.elements.internal.member.MemberRegistry;
import dev.anechoic.elements.internal.member.TimeDerivatives;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Region;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;

/** The waves that run or decay forwards along each uniform member, from the eigenvalues of its first-order system. */
@Plugin(
        name = "member_waves",
        summary = "The wavenumbers and group velocities of each region's uniform member, such as a pipe.")
public record MemberWaves(
        @Option(value = "The frequencies.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option("The most waves to give for each harmonic, the least damped first.")
        int count)
        implements Analysis {
    private static final double STEP = 1e-6;

    public MemberWaves {
        Require.between("count", count, 1, 1000);
    }

    public MemberWaves() {
        this(Frequencies.of(), 6);
    }

    public static MemberWaves over(Frequencies frequencies) {
        return new MemberWaves(frequencies, 6);
    }

    public MemberWaves count(int given) {
        return Options.with(this, "count", given);
    }

    /** The table {@code dispersion}. */
    public Table solve(Model model) {
        return Results.of(this, model, Outputs.none()).table("dispersion");
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        outputs.requireNone("member_waves");
        return new Forecast(
                members(model, log).values().stream()
                        .mapToInt(member -> 2 * member.size())
                        .sum(),
                0,
                OptionalDouble.empty());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        outputs.requireNone("member_waves");
        Table table = Table.of("dispersion", "frequency", "branch", "k_re", "k_im", "group_velocity", "member");
        members(model, recorder.log())
                .forEach((name, member) -> frequencies.values().forEach(frequency -> {
                    Complex omega = new Complex(2 * Math.PI * frequency);
                    // With a little growth in time, just the forward waves decay in space.
                    List<Complex> growing = wavenumbers(member, omega.multiply(new Complex(1, STEP)));
                    List<Complex> exact = wavenumbers(member, omega);
                    List<Complex[]> waves = growing.stream()
                            .filter(k -> k.getImaginary() > 0)
                            .map(k -> new Complex[] {
                                Collections.min(
                                        exact,
                                        Comparator.comparingDouble(
                                                other -> other.subtract(k).norm())),
                                k
                            })
                            .sorted(Comparator.<Complex[]>comparingDouble(
                                            pair -> isRunning(pair[0]) ? 0 : pair[0].getImaginary())
                                    .thenComparingDouble(pair -> pair[0].getReal()))
                            .limit(count)
                            .toList();
                    for (int i = 0; i < waves.size(); i++) {
                        Complex k = waves.get(i)[0];
                        double slowness = waves.get(i)[1].subtract(k).getImaginary() / (STEP * omega.getReal());
                        table.add(
                                frequency,
                                i + 1,
                                k.getReal(),
                                isRunning(k) ? 0 : k.getImaginary(),
                                k.getImaginary() < 0.1 * k.norm() ? 1 / slowness : 0,
                                name);
                    }
                }));
        recorder.rows(table);
    }

    /** Those of each region's first cell, with one for each of its harmonics. */
    private Map<String, MemberEquations> members(Model model, Log log) {
        Layout layout = model.assemble(frequencies.band(), log).layout();
        Map<String, MemberEquations> members = new LinkedHashMap<>();
        for (Region region : layout.regions()) {
            MemberRegistry.of(layout).in(region.cells()[0]).stream()
                    .filter(member -> member.equations().isUniform())
                    .forEach(member ->
                            members.put((region.name() + " " + member.section().label()).strip(), member.equations()));
        }
        Require.that("regions", !members.isEmpty(), "has no uniform exact member; for a meshed guide use 'dispersion'");
        return members;
    }

    private static boolean isRunning(Complex k) {
        return Math.abs(k.getImaginary()) < 1e-9 * k.norm();
    }

    private static List<Complex> wavenumbers(MemberEquations member, Complex omega) {
        return Eigensystem.of(member.system(0, TimeDerivatives.harmonic(omega))).values().stream()
                .map(Complex::multiplyMinusI)
                .toList();
    }
}
