package dev.anechoic.studies.modal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStress;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Spring;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.Bands;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** The modes of closed models, against their closed forms. */
class ClosedModesTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 2 * Math.PI));

    private static double[] frequencies(List<Mode> modes) {
        return modes.stream().mapToDouble(mode -> mode.frequency().getReal()).toArray();
    }

    @Test
    void aCubicRoomHasEveryRepeatedMode() {
        Model room = Model.on(Box.of(Math.PI, Math.PI, Math.PI)
                        .divisions(2, 2, 2)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .order(6)
                .region("all", FLUID);
        double[] exact = IntStream.range(0, 64)
                .mapToDouble(i -> Vectors.norm(Vectors.of(i % 4, i / 4 % 4, i >> 4)))
                .sorted()
                .limit(17)
                .toArray();
        List<Mode> modes = Modes.lowest(17).solve(room);
        assertThat(frequencies(modes)).containsExactly(exact, within(1e-6));
        assertThat(modes).allMatch(mode -> mode.residual() < 1e-8);
        assertThat(frequencies(Modes.near(new Complex(2.2), 6).solve(room)))
                .containsExactly(Arrays.copyOfRange(exact, 11, 17), within(1e-6));
    }

    @Test
    void aFreeCubeHasSixRigidModesAndLamesMode() {
        Model cube = Model.on(Box.of(1, 1, 1)
                        .divisions(2, 2, 2)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .order(4)
                .region("all", Solid.of(Elastic.STEEL));
        double[] found = frequencies(Modes.lowest(20).solve(cube));
        double lame = Math.sqrt(210e9 / 2.6 / 7850 / 2);
        assertThat(Arrays.stream(found).filter(frequency -> frequency < 1e-5 * lame))
                .hasSize(6);
        assertThat(Arrays.stream(found).filter(frequency -> Math.abs(frequency / lame - 1) < 1e-5))
                .hasSize(3);
    }

    @Test
    void aSlantedMirrorAddsNoModes() {
        Model disk = Model.on(
                        Disk.of(1).angles(10, 70).size(0.3).geometryOrder(4).mesh())
                .order(4)
                .region("all", PlaneStress.of(Elastic.of(1, 1, 0)))
                .boundary("start", Symmetry.plane())
                .boundary("end", Symmetry.plane());
        // The breathing mode has J₁'(ω) = 0.
        assertThat(2 * Math.PI * frequencies(Modes.lowest(1).solve(disk))[0]).isCloseTo(1.8411838, within(1e-5));
    }

    @Test
    void aDashpotGivesTheComplexModesOfARod() {
        Model rod = Model.on(Line.of(0, 1).divisions(20).mesh())
                .order(5)
                .region("all", Antiplane.of(Elastic.ofSpeeds(1, 2, 1)))
                .boundary("xmin", Fixed.all())
                .add(Spring.on("xmax", 0).damping(0.2));
        List<Mode> modes = Modes.lowest(4).solve(rod);
        assertThat(modes).hasSize(4);
        for (int n = 0; n < 4; n++) {
            Complex exact = new Complex((n + 0.5) * Math.PI, -0.5 * Math.log(1.2 / 0.8));
            assertThat(modes.get(n)
                            .frequency()
                            .multiply(2 * Math.PI)
                            .subtract(exact)
                            .norm())
                    .isLessThan(1e-7);
        }
    }

    @Test
    void aLossFactorIsOneOverQ() {
        Model pipe = Model.on(Line.of(0, 1).divisions(30).mesh())
                .order(4)
                .region("all", Acoustic.of(Fluid.AIR.lossFactor(0.002)));
        Results results = Results.of(Modes.near(new Complex(500), 2), pipe, new Outputs());
        assertThat(results.table("modes").numbers("frequency_re"))
                .containsExactly(new double[] {343.2, 514.8}, within(1e-2));
        assertThat(results.table("damping").numbers("q_factor")).containsExactly(new double[] {500, 500}, within(1e-2));
    }

    @Test
    void bandsNameTheTermThatIsNotPolynomial() {
        Fluid dispersive =
                new Fluid(Property.of(1), Property.ofFrequency(hertz -> new Complex(300 + hertz)), Property.of(0));
        assertThatThrownBy(() -> Bands.on(new double[] {1})
                        .solve(Model.on(Line.of(0, 1).mesh()).region("all", Acoustic.of(dispersive))))
                .hasMessageContaining("'acoustic' on 'all'");
    }
}
