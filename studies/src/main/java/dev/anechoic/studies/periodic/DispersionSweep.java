package dev.anechoic.studies.periodic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.periodic.internal.waveguide.BranchTracker;
import dev.anechoic.studies.periodic.internal.waveguide.SectionNames;
import dev.anechoic.studies.periodic.internal.waveguide.Waveguide;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds so many waves of a guide at each frequency, with their branches and their names. */
record DispersionSweep(Frequencies frequencies, int count) {
    private static final int SIDE_BY_SIDE = 50_000;

    /** Solves a few frequencies at a time, and numbers their branches in order. */
    DispersionCurves solve(
            Waveguide guide,
            @Nullable SectionNames naming,
            Log log,
            BiConsumer<DispersionCurves.Wave, Waveguide.Wave> receiver) {
        List<DispersionCurves.Wave> waves = new ArrayList<>();
        BranchTracker branches = new BranchTracker();
        List<Double> values = frequencies.values();
        int width = guide.unknowns() < SIDE_BY_SIDE ? 4 * Parallel.threads() : 1;
        for (int first = 0; first < values.size(); first += width) {
            List<Double> batch = values.subList(first, Math.min(first + width, values.size()));
            Map<Integer, List<Waveguide.Wave>> found = new ConcurrentHashMap<>();
            log.run(
                    "eigenvalues",
                    () -> Parallel.forEach(
                            batch.size(), i -> found.put(i, guide.at(2 * Math.PI * batch.get(i), count))));
            log.advance(first + batch.size(), values.size());
            for (int i = 0; i < batch.size(); i++) {
                List<Waveguide.Wave> own = Objects.requireNonNull(found.get(i));
                int[] numbers = branches.next(own);
                List<String> names = naming == null
                        ? Collections.nCopies(own.size(), "")
                        : naming.at(2 * Math.PI * batch.get(i), own);
                for (int j = 0; j < numbers.length; j++) {
                    waves.add(new DispersionCurves.Wave(
                            batch.get(i),
                            numbers[j],
                            own.get(j).wavenumber(),
                            own.get(j).groupVelocity(),
                            own.get(j).residual(),
                            names.get(j)));
                    receiver.accept(waves.get(waves.size() - 1), own.get(j));
                }
            }
        }
        if (waves.isEmpty()) {
            log.warn("No wave was found. With a layer round a section, move 'near_speed'.");
        }
        return new DispersionCurves(
                waves,
                log.time("cut_offs", () -> guide.cutOffs(frequencies.band().highest())).stream()
                        .map(omega -> Math.abs(omega) / (2 * Math.PI))
                        .sorted()
                        .toList(),
                guide.unknowns(),
                log);
    }

    static void record(DispersionCurves curves, Table wavenumbers, Recorder recorder) {
        Table travelling =
                Table.of("waves", "frequency", "branch", "phase_velocity", "attenuation_db", "residual", "name");
        for (DispersionCurves.Wave wave : curves.waves()) {

            if (wave.groupVelocity() != 0) {
                travelling.add(
                        wave.frequency(),
                        wave.branch(),
                        wave.phaseVelocity(),
                        wave.attenuation(),
                        wave.residual(),
                        wave.name());
            }
        }
        Table cutOffs = Table.of("cut_offs", "mode", "cut_off");
        curves.cutOffs().forEach(frequency -> cutOffs.add(cutOffs.rows().size() + 1, frequency));
        recorder.rows(wavenumbers);
        Stream.of(travelling, cutOffs).filter(table -> !table.rows().isEmpty()).forEach(recorder::rows);
        recorder.summary("unknowns", curves.unknowns());
        recorder.summary(
                "residual",
                curves.waves().stream()
                        .filter(wave -> wave.groupVelocity() != 0)
                        .mapToDouble(DispersionCurves.Wave::residual)
                        .max()
                        .orElse(0));
    }
}
