package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Location;
import dev.anechoic.studies.internal.estimate.CellErrors;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.refinement.Singularities;
import java.util.Arrays;
import java.util.List;

/** How much each cell adds to a trial's error, squared. */
final class Indicators {
    private Indicators() {}

    /** With no richer solution to go by, every cell of a region counts alike. */
    static double[] of(Feedback trial, Singularities singular) {
        Layout layout = trial.problem().layout();
        double[] squares = new double[layout.space().mesh().cellCount()];
        for (Solution richer : trial.richer()) {
            CellErrors.surplus(richer, trial.problem())
                    .ifPresent(own -> Arrays.setAll(squares, cell -> squares[cell] + own[cell]));
        }
        if (Arrays.stream(squares).sum() == 0) {
            layout.regions().forEach(region -> Arrays.stream(region.cells()).forEach(cell -> squares[cell] = 1));
        }
        for (Location load : singular.points()) {
            discount(squares, layout, load.element().at(load.reference()).position(), trial.probes());
        }
        if (layout.space() instanceof FilmSpace film) {
            Arrays.stream(film.cells()).forEach(cell -> squares[FilmSpace.carrierOf(film, cell)] += squares[cell]);
            return Arrays.copyOf(squares, film.whole().mesh().cellCount());
        }
        return squares;
    }

    /** The energy at a point load is infinite, and of no concern to an output unless that lies as near as the cell. */
    private static void discount(double[] squares, Layout layout, double[] load, List<Probe> probes) {

        double size = Region.elementsOf(layout.regions()).stream()
                .mapToDouble(cell -> Vectors.distance(cell.centre(), load))
                .max()
                .orElse(1);
        double nearest = probes.stream()
                .mapToDouble(probe -> Vectors.distance(probe.point(), load))
                .filter(distance -> distance > 0)
                .reduce(size, Math::min);
        for (Region region : layout.regions()) {
            int[] cells = region.cells();
            for (int i = 0; i < cells.length; i++) {
                Element element = region.elements().get(i);
                squares[cells[i]] *= Math.pow(
                        Math.min(1, Math.max(element.meanEdge(), Vectors.distance(element.centre(), load)) / nearest),
                        layout.space().ambient().physicalDimension());
            }
        }
    }
}
