package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.boundaries.internal.guide.GuidedWave;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.IncidentMode;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Overflow;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A mode that comes in along a guide. The guide may end in any exterior; {@code hardy_port} also reports what leaves. */
@Plugin(name = "port_mode", summary = "A travelling mode that comes in along a straight guide.")
public record PortMode(
        @Option(value = "The open boundary that it comes in through.", required = true)
        String port,

        @Option("Its number, by falling wavenumber: 1 is a duct's plane wave, and between Bloch sides the order 0.")
        int mode,

        @Option("Its peak pressure or displacement on the port.")
        Complex amplitude,

        @Option(
                "Its name in a plate, a rod or a pipe, such as A0 or \"L(0,2)\". A study may also write it as the 'mode'.")
        @Overflow("mode")
        @Nullable
        String name)
        implements Source {
    public PortMode {
        Require.between("mode", mode, 1, 10_000);
        Require.that("name", name == null || !name.isBlank(), "must not be empty");
        Require.finite("amplitude", amplitude);
        Require.that(
                "name", name == null || mode == 1, "stands in place of the mode's number, so give only one of them");
    }

    public PortMode(String port, int mode, Complex amplitude) {
        this(port, mode, amplitude, null);
    }

    public PortMode() {
        this("", 1, Complex.ONE);
    }

    public static PortMode of(String port, int mode) {
        return new PortMode(port, mode, Complex.ONE);
    }

    public static PortMode of(String port, String name) {
        return new PortMode(port, 1, Complex.ONE, name);
    }

    public PortMode amplitude(double value) {
        return new PortMode(port, mode, new Complex(value), name);
    }

    public PortMode amplitude(Complex given) {
        return Options.with(this, "amplitude", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        List<Opening> openings = assembly.layout().openings();
        Opening opening = openings.stream()
                .filter(other -> other.boundary().groups().contains(port))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                                "open boundary",
                                port,
                                openings.stream()
                                        .map(other -> other.boundary().name())
                                        .toList())
                        .under("port"));
        List<GuideEnd> guides = GuideEnd.straight(opening.boundary(), assembly, "port_mode");
        Require.that("port", guides.size() == 1, "ends several guides; give each a group of its own");
        guides.get(0).surface().requireFrequency();
        Incidence incidence = new Incidence(
                this,
                guides.get(0),
                assembly.operator().where(term -> term.origin().equals(opening.origin())));
        if (name != null && incidence.wave(assembly.band().highest()).isEmpty()) {
            PortModes modes = PortModes.of(guides.get(0), assembly.band().highest());
            throw InputException.of(
                            "No mode '%s' travels through '%s' at %s Hz. Those with names are %s; any can be asked for by its number.",
                            name,
                            port,
                            Text.number(assembly.band().highest() / (2 * Math.PI)),
                            modes.names(modes.incoming()).stream()
                                    .filter(known -> !known.isEmpty())
                                    .distinct()
                                    .toList())
                    .under("mode");
        }
        if (mode > 1 && incidence.wave(assembly.band().highest()).isEmpty()) {
            throw InputException.of(
                            "Mode %d of '%s' does not travel at %s Hz. Ask for a lower mode or a higher frequency.",
                            mode, port, Text.number(assembly.band().highest() / (2 * Math.PI)))
                    .under("mode");
        }
        assembly.load(incidence);
    }

    /** The exterior must act on the outgoing part alone, so the load is the mode's flux plus the exterior's answer to its trace. */
    record Incidence(PortMode source, GuideEnd guide, Operator exterior) implements IncidentMode {
        Optional<GuidedWave> wave(double omega) {
            PortModes modes = PortModes.of(guide, omega);
            int place = placeAmong(modes);
            return place < 0
                    ? Optional.empty()
                    : modes.incoming().stream().skip(place).findFirst();
        }

        /** Counted from 0; -1 if no mode has its name. */
        int placeAmong(PortModes modes) {
            String name = source.name;
            return name == null
                    ? source.mode - 1
                    : modes.names(modes.incoming()).stream()
                            .map(Incidence::plain)
                            .toList()
                            .indexOf(plain(name));
        }

        private static String plain(String name) {
            return name.replace(" ", "").toLowerCase(Locale.ROOT);
        }

        @Override
        public void addTo(LoadVector vector, Complex omega) {
            Optional<GuidedWave> wave = wave(omega.getReal());
            if (wave.isEmpty()) {
                guide.surface()
                        .assembly()
                        .log()
                        .warn(
                                "Mode %s of '%s' is below its cut-off at some of the frequencies, and brings nothing in there.",
                                source.name != null ? source.name : source.mode, source.port);
                return;
            }
            int[] rows = guide.unknowns();
            for (int i = 0; i < rows.length; i++) {

                vector.add(rows[i], wave.get().flux().get(i, 0).multiply(source.amplitude));
            }
            vector.forces().add(Complex.ONE, exterior.times(omega, trace(omega.getReal())));
        }

        @Override
        public DenseMatrix trace(double omega) {
            DenseMatrix trace = new DenseMatrix(exterior.size(), 1);
            int[] rows = guide.unknowns();
            wave(omega).ifPresent(wave -> {
                for (int i = 0; i < rows.length; i++) {
                    trace.set(rows[i], 0, wave.shape().get(i, 0).multiply(source.amplitude));
                }
            });
            return trace;
        }
    }
}
