package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plug-ins that were compiled apart from Anechoic take part in all that the built-in ones do. */
class OutsidePluginTest {
    /** Dashpots of strength (1 - r) / (1 + r) send back r of a plane wave. */
    private static final String DUCT_END = """
            import dev.anechoic.boundaries.surface.OpenSurface;
            import dev.anechoic.fem.form.*;
            import dev.anechoic.fem.model.*;
            import dev.anechoic.fem.space.*;
            import dev.anechoic.solvers.plugin.*;
            import java.util.*;
            import org.hipparchus.complex.Complex;

            @Plugin(name = "duct_end", summary = "Dashpots that reflect a given share of a plane wave.")
            public record DuctEnd(@Option("The reflection.") double reflection) implements Exterior {
                public DuctEnd() {
                    this(2e-2);
                }

                public void attach(Boundary boundary, Assembly assembly) {
                    OpenSurface surface = new OpenSurface(boundary, assembly, "duct_end");
                    Complex strength = new Complex((1 - reflection) / (1 + reflection));
                    WeakTerm own = surface.media().get(0).dashpots(surface.ambient()).get(0);
                    assembly.add(List.of(surface.field()), Face.traces(surface.faces()), List.of(
                            WeakTerm.of(own.factor(), (point, form) -> own.integrand().at(point, form.times(strength)))));
                    assembly.log().warn("A remark that decides nothing.");
                    if (assembly.band().highest() > 10) {
                        assembly.warn(Validity.INACCURATE, "'duct_end' is for plane waves only.");
                    }
                }

                public boolean isFreeSpace() {
                    return false;
                }

                public Optional<Exterior> refined(Space space) {
                    return Optional.of(new DuctEnd(reflection / 100));
                }

                public List<Exterior> ladder() {
                    return List.of(this, new DuctEnd(2e-3), new DuctEnd(2e-4), new DuctEnd(2e-5));
                }

                public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
                    return purpose == Purpose.AUTOMATIC || purpose == Purpose.TRANSIENT ? List.of(this) : List.of();
                }

                public int offerPrecedence() {
                    return 5;
                }
            }
            """;

    private static final String PLAIN_MEDIUM = """
            import dev.anechoic.elements.acoustic.*;
            import dev.anechoic.fem.form.*;
            import dev.anechoic.fem.model.*;
            import dev.anechoic.fem.space.Ambient;
            import dev.anechoic.solvers.plugin.Plugin;
            import java.util.List;

            @Plugin(name = "unit_gas", summary = "A gas with no options.")
            public record UnitGas() implements Continuum {
                private static final Acoustic GAS = Acoustic.of(Fluid.of(1.5, 1));

                public Field field(Ambient ambient) { return GAS.field(ambient); }
                public List<WeakTerm> terms(Ambient ambient) { return GAS.terms(ambient); }
                public List<WeakTerm> dashpots(Ambient ambient) { return GAS.dashpots(ambient); }
                public List<Quantity> quantities(Ambient ambient) { return GAS.quantities(ambient); }
                public Speeds speeds(double[] position, double omega) { return new Speeds(1, 1); }
                public double powerFactor(double omega) { return GAS.powerFactor(omega); }
            }
            """;

    private static final String OPEN_DUCT = Studies.DUCT.replace(
            "  xmax: {type: impedance, value: 1.5}", "exterior:\n  xmax: {type: auto, tolerance: 1e-3}");

    @TempDir
    Path folder;

    @Test
    void autoChoosesItAndTheEstimateJudgesIt() throws IOException {
        Path results = run("run", OPEN_DUCT);
        Map<String, Object> summary = Studies.summary(results);
        assertThat((String) summary.get("choice_advice")).contains("{type: duct_end, reflection: ");
        Table probes = Studies.table(results, "probes");
        double[] x = probes.numbers("x");
        double error = Math.sqrt(IntStream.range(0, x.length)
                .mapToDouble(i -> Math.pow(
                        new Complex(probes.numbers("re")[i], probes.numbers("im")[i])
                                .subtract(new Complex(0, 2 * Math.PI * x[i]).exp())
                                .norm(),
                        2))
                .average()
                .orElseThrow());
        assertThat(error).isBetween(1e-4, 1e-3);
        assertThat(((Number) summary.get("error_exterior")).doubleValue()).isBetween(0.9 * error, 1.1 * error);
    }

    @Test
    void autoPassesItOverWhereItSaysThatItIsOutOfRange() throws IOException {
        Path results = run("run", OPEN_DUCT.replace("frequencies: [1]", "frequencies: [2]"));
        assertThat((String) Studies.summary(results).get("choice_advice")).startsWith("Chose {type: thin_layer");
    }

    @Test
    void aTransientComparisonRanksIt() throws IOException {
        Path results = run(
                "compare",
                OPEN_DUCT
                        .replace("order: 6", "order: 3")
                        .replace("type: auto, tolerance: 1e-3", "type: sommerfeld")
                        .replace("value: 1}", "value: 1, signal: {type: ricker, period: 2}}")
                        .replace("{type: harmonic, frequencies: [1]}", "{type: transient, end: 9}"));
        assertThat(Studies.table(results, "comparison").rows())
                .filteredOn(row -> row.get(0).equals("duct_end"))
                .singleElement()
                .satisfies(row -> assertThat((Double) row.get(5)).isBetween(0.01, 0.04));
    }

    @Test
    void aPhysicsMayBeListedAsAContinuum() throws IOException {
        Path jar = Studies.pluginJar(folder, Continuum.class, "UnitGas", PLAIN_MEDIUM);
        Path study = Studies.write(
                folder,
                OPEN_DUCT
                        .replace("physics: acoustic, material: gas", "physics: unit_gas")
                        .replace("type: auto, tolerance: 1e-3", "type: sommerfeld"));
        Invocation.of("run", study, "--plugin", jar, "--out", folder.resolve("out"))
                .succeeded();
        Studies.assertTravellingWave(Studies.table(folder.resolve("out"), "probes"));
    }

    private Path run(String command, String study) throws IOException {
        Path jar = Studies.pluginJar(folder, Exterior.class, "DuctEnd", DUCT_END);
        Invocation.of(command, Studies.write(folder, study), "--plugin", jar, "--out", folder.resolve("out"))
                .succeeded();
        return folder.resolve("out");
    }
}
