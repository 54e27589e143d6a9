package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.elements.solid.ModeNames;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the waves of a section. If a fluid or the ground loads the guide, a wave has the name of the bare guide's wave that it resembles. */
public final class SectionNames {
    /** The least correlation with a bare wave, and the greatest share by which the two wavenumbers may differ. */
    private static final double ALIKE = 0.7;

    private static final double NEAR = 0.3;

    private final ModeNames own;
    private final @Nullable Bare bare;

    private SectionNames(ModeNames own, @Nullable Bare bare) {
        this.own = own;
        this.bare = bare;
    }

    /** None if the section has no solid that ends within the mesh. */
    public static Optional<SectionNames> of(Model model, Problem problem) {
        Layout layout = problem.layout();
        List<Region> outer = layout.openings().stream()
                .flatMap(opening -> layout.regionsOn(opening.boundary()).stream())
                .toList();
        List<String> core = layout.regions().stream()
                .filter(region -> region.physics() instanceof Elasticity && !outer.contains(region))
                .map(Region::name)
                .toList();
        if (core.isEmpty() || namesOf(problem, core).isEmpty()) {
            return Optional.empty();
        }
        ModeNames own = namesOf(problem, core).orElseThrow();
        if (core.size() == layout.regions().size()) {
            return Optional.of(new SectionNames(own, null));
        }
        Model stripped = model.withoutSources().withoutSurroundings();
        for (String group : model.regions().keySet()) {
            stripped = core.contains(group) ? stripped : stripped.without(group);
        }
        Problem alone = stripped.assembleVariant(problem.band(), new Log());
        return Optional.of(new SectionNames(
                own,
                new Bare(
                        new SectionGuide(alone, null, model.solver()),
                        namesOf(alone, core).orElseThrow())));
    }

    /** A name for each of the waves at a frequency, or an empty one. */
    public List<String> at(double omega, List<Waveguide.Wave> waves) {
        if (bare == null) {
            return counted(own, waves);
        }
        List<Waveguide.Wave> models = bare.guide.at(omega, 1);
        List<String> known = counted(bare.names, models);
        List<DenseMatrix> shapes = models.stream()
                .map(wave -> bare.names.signature(wave.values().get()))
                .toList();
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < waves.size(); i++) {
            DenseMatrix shape = own.signature(waves.get(i).values().get());
            for (int j = 0; j < models.size() && waves.get(i).travels(); j++) {
                String name = known.get(j);
                double likeness = IntStream.range(0, models.size())
                        .filter(twin -> known.get(twin).equals(name))
                        .mapToDouble(twin ->
                                Math.pow(shapes.get(twin).adjointTimes(shape).norm(), 2))
                        .sum();
                double distance = Math.abs(waves.get(i).wavenumber().getReal()
                                / models.get(j).wavenumber().getReal()
                        - 1);
                if (!name.isEmpty() && likeness > ALIKE && distance < NEAR) {
                    matches.add(new Match(i, j, distance - likeness));
                }
            }
        }
        matches.sort(Comparator.comparingDouble(Match::misfit));
        List<String> names = new ArrayList<>(Collections.nCopies(waves.size(), ""));
        Set<Integer> taken = new HashSet<>();
        for (Match match : matches) {
            if (names.get(match.wave).isEmpty() && taken.add(match.model)) {
                names.set(match.wave, known.get(match.model));
            }
        }
        return names;
    }

    /** Those that travel come first. */
    private static List<String> counted(ModeNames names, List<Waveguide.Wave> waves) {
        List<Waveguide.Wave> travelling =
                waves.stream().filter(Waveguide.Wave::travels).toList();
        List<String> found = new ArrayList<>(names.of(
                travelling.stream().map(Waveguide.Wave::wavenumber).toList(),
                travelling.stream().map(wave -> wave.values().get()).toList()));
        found.addAll(Collections.nCopies(waves.size() - travelling.size(), ""));
        return found;
    }

    private static Optional<ModeNames> namesOf(Problem problem, List<String> core) {
        List<Region> regions = problem.layout().regions().stream()
                .filter(region -> core.contains(region.name()))
                .toList();
        Field field = regions.get(0).physics().fields(problem.space().ambient()).get(0);
        List<Element> cells = Region.elementsOf(regions);
        return regions.stream().allMatch(region -> region.has(field))
                ? Optional.of(new ModeNames(
                        field,
                        cells,
                        cells.stream()
                                .map(cell -> problem.unknowns().of(field, cell.nodes()))
                                .toList(),
                        regions.get(0).dimension() == 1 ? Vectors.of(0, 1) : Vectors.of(0, 0, 1),
                        problem.reduction()))
                : Optional.empty();
    }

    private record Bare(SectionGuide guide, ModeNames names) {}

    private record Match(int wave, int model, double misfit) {}
}
