package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A section in a layer. At each frequency the layer is refined until two levels of it give the same travelling waves. */
public final class OpenSection implements Waveguide {
    private static final int FINEST = 4;

    /** The share of a wavenumber by which two levels may differ. The finer is then far better than that. */
    private static final double AGREEMENT = 1e-3;

    private final Problem first;
    private final IntFunction<SectionGuide> builder;
    private final Map<Integer, SectionGuide> levels = new HashMap<>();
    private final Log log;

    /** @param first the model as it was assembled for level 1, to whose unknowns the waves' shapes belong */
    public OpenSection(Model model, Problem first, @Nullable Double nearSpeed) {
        this.first = first;
        log = first.log();
        builder = level -> new SectionGuide(
                level == 1 ? first : model.assemble(first.band().ofSection(level), new Log()),
                nearSpeed,
                model.solver());
        level(1);
    }

    @Override
    public int unknowns() {
        return level(1).unknowns();
    }

    @Override
    public List<Double> cutOffs(double highest) {
        return List.of();
    }

    @Override
    public List<Wave> at(double omega, int count) {
        SectionGuide.Search search = level(1).search(omega, count);
        // A layer that the user meshed cannot be refined.
        List<Complex> doubtful = search.dropped();
        for (int level = 2; level <= FINEST && level(2).unknowns() != unknowns(); level++) {
            SectionGuide.Search coarser = search;
            search = level(level).search(omega, count);
            doubtful = Stream.of(unmatched(search, coarser), unmatched(coarser, search), search.dropped())
                    .flatMap(List::stream)
                    .toList();
            if (doubtful.isEmpty()) {
                break;
            }
        }
        if (!doubtful.isEmpty()) {
            log.warn(
                    "At %s Hz the layer does not settle a wave of about %s m/s, which is left out or inexact. Put the layer closer to the guide, or let 'aml' grow it.",
                    Text.number(omega / (2 * Math.PI)),
                    Text.number(omega / Math.abs(doubtful.get(0).getReal())));
        }
        return search.waves().stream()
                .map(wave -> new Wave(
                        wave.wavenumber(),
                        wave.travels(),
                        wave.groupVelocity(),
                        wave.residual(),
                        wave.signature(),
                        () -> onFirstLevel(wave)))
                .toList();
    }

    /** The travelling waves of one search that the other should have found, and has not. */
    private static List<Complex> unmatched(SectionGuide.Search one, SectionGuide.Search other) {
        return one.waves().stream()
                .filter(Wave::travels)
                .map(Wave::wavenumber)
                .filter(other::covers)
                .filter(k -> other.waves().stream()
                        .noneMatch(wave -> wave.wavenumber().subtract(k).norm() < AGREEMENT * k.norm()))
                .toList();
    }

    /** The values in the mesh, which are all that is drawn or probed. */
    private DenseMatrix onFirstLevel(Wave wave) {
        DenseMatrix values = new DenseMatrix(first.operator().size(), 1);
        values.setBlock(0, 0, wave.values().get().block(0, 0, wave.signature().rows(), 1));
        return values;
    }

    private synchronized SectionGuide level(int level) {
        return levels.computeIfAbsent(level, builder::apply);
    }
}
