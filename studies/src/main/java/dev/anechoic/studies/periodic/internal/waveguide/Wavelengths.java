package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import java.util.DoubleSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The wavenumbers that the media of a model lead one to expect. */
public final class Wavelengths {
    private Wavelengths() {}

    /** The largest wavenumber of each of a sample of the cells of some regions. */
    public static DoubleSummaryStatistics wavenumbers(Layout layout, double omega, Predicate<Region> wanted) {
        return layout.regions().stream()
                .filter(wanted)
                .flatMapToDouble(region -> IntStream.iterate(
                                0,
                                i -> i < region.elements().size(),
                                i -> i + 1 + region.elements().size() / 16)
                        .mapToObj(region.elements()::get)
                        .flatMapToDouble(element -> region.physics().wavelength(element.centre(), omega).stream()))
                .map(wavelength -> 2 * Math.PI / wavelength)
                .summaryStatistics();
    }
}
