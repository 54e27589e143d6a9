package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuideCheck;
import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The two-pole Hardy space infinite element, which continues straight guides for ever (Halla and Nannen, "Hardy space
 * infinite elements for time-harmonic two-dimensional elastic waveguide problems").
 */
@Plugin(
        name = "hardy_port",
        summary = "The end of a straight duct, strip or bar, right for backward waves too, with results per mode.")
public record HardyPort(
        @Option("The number of terms along the guide; by default enough for the tolerance.") @Nullable
        Integer order,

        @Option(
                value = "One or two poles with negative real parts; by default they are fitted to the guide's waves.",
                unit = "1/m")
        List<Complex> poles,

        @Option("The reflection of travelling waves to aim for.")
        double tolerance)
        implements Exterior, FollowsWavenumber {
    public HardyPort {
        Require.between("order", Objects.requireNonNullElse(order, 1), 1, 1000);
        poles = List.copyOf(poles);
        Require.that(
                "poles",
                poles.size() <= 2 && poles.stream().allMatch(pole -> pole.getReal() < 0),
                "takes one or two numbers with negative real parts");
        Require.that("tolerance", tolerance > 0 && tolerance < 1, "must lie between 0 and 1");
    }

    public HardyPort() {
        this(null, List.of(), 1e-6);
    }

    public static HardyPort defaults() {
        return new HardyPort();
    }

    public HardyPort order(int terms) {
        return new HardyPort(terms, poles, tolerance);
    }

    public HardyPort poles(Complex first, Complex second) {
        return new HardyPort(order, List.of(first, second), tolerance);
    }

    public HardyPort tolerance(double reflection) {
        return new HardyPort(order, poles, reflection);
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        return purpose == Purpose.AUTOMATIC || purpose == Purpose.REFERENCE ? List.of(this) : List.of();
    }

    @Override
    public int offerPrecedence() {
        return 20;
    }

    /** The modes of a sum's terms have no one table. */
    @Override
    public boolean follows(Ambient ambient) {
        return !ambient.summed();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        List<GuideEnd> guides = GuideEnd.straight(boundary, assembly, "hardy_port");
        guides.get(0).surface().requireFrequency();
        for (GuideEnd guide : guides) {
            PoleSelection tuning = new PoleSelection(guide, this);
            String part = guides.size() == 1 ? "" : (guides.indexOf(guide) + 1) + ".";
            assembly.resolve(part + "order", tuning.order());
            assembly.resolve(
                    part + "poles",
                    tuning.fixed()
                            .<Object>map(pair -> Stream.of(pair.first(), pair.second())
                                    .map(pole -> Text.format("%.6g%+.6gi", pole.getReal(), pole.getImaginary()))
                                    .toList())
                            .orElse("chosen at each frequency"));
            EquivalentCells.attach(guide, tuning);
            PortGauge.add(assembly, guide, tuning);
            GuideCheck.watchCutOffs(guide);
        }
    }

    @Override
    public boolean isFreeSpace() {
        return false;
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        return Optional.of(defaults().tolerance(Math.max(1e-11, tolerance / 100)));
    }

    @Override
    public List<Exterior> ladder() {
        return DoubleStream.of(1e-2, 1e-4, 1e-6, 1e-9)
                .<Exterior>mapToObj(defaults()::tolerance)
                .toList();
    }
}
