package dev.anechoic.studies.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Layup;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Rigid;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Laminates against lamination theory, as sheets and as solids. */
class LayupTest {
    private static final Elastic PLY = Elastic.of(
            1600,
            new Orthotropic(
                    new double[] {140e9, 10e9, 10e9}, new double[] {3.5e9, 5e9, 5e9}, new double[] {0.4, 0.3, 0.3}));
    private static final double Q11 = 140e9 / (1 - 0.09 / 14);
    private static final double Q22 = Q11 / 14;
    private static final double Q12 = 0.3 * Q22;
    private static final double Q66 = 5e9;

    private static Model square() {
        return Model.on(Rectangle.of(1, 1)
                        .divisions(2, 2)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(5);
    }

    @Test
    void aCrossPlyPlateBendsAsNaviersSolution() {
        Model model = square().region(
                        "all", Plate.of(Layup.of(PLY, 0.25e-3, 0, 90).symmetric(true)))
                .boundary("outer", Fixed.of(Freedom.UZ))
                .source(new Traction(
                        "all",
                        List.of(Property.ofPosition(
                                at -> new Complex(Math.sin(Math.PI * at[0]) * Math.sin(Math.PI * at[1])))),
                        null,
                        List.of()));
        Response response = Static.defaults().solve(model).get(0);
        double deflection = 12e9 / Math.pow(Math.PI, 4) / (Q11 + Q22 + 2 * Q12 + 4 * Q66);
        Near.relative(response.probe("uz", 0.5, 0.5), deflection, 0, 1e-3);
        assertThat(response.probe("mxx", 0.5, 0.5).norm() / deflection / (Math.PI * Math.PI))
                .isCloseTo(1e-9 / 12 * ((7 * Q11 + Q22) / 8 + Q12), within(0.1));
    }

    /** Pulled, it shears, bends and twists. The coarse solid has every ply, and so checks each coupling's sign and rough size. */
    @Test
    void anUnsymmetricShellCurlsAsItsSolidDoes() {
        Layup layup = Layup.of(PLY, 0.005, 30, -60, 0);
        Model shell = square().order(4).region("all", Shell.of(layup));
        Model solid = Model.on(Box.between(new double[] {0, 0, -0.0075}, new double[] {1, 1, 0.0075})
                        .divisions(2, 2, 3)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .order(3)
                .region("all", Solid.of(layup));
        List<Response> responses = Stream.of(shell, solid)
                .map(model -> Static.defaults()
                        .solve(model.boundary("xmin", Fixed.all())
                                .boundary("xmax", Rigid.of())
                                .source(Force.on("xmax").value(1e4, 0, 0)))
                        .get(0))
                .toList();
        for (String quantity : List.of("ux", "uy", "uz")) {
            Near.relative(
                    responses.get(0).probe(quantity, 1, 0), responses.get(1).probe(quantity, 1, 0), 0.1);
        }
    }

    @Test
    void aSandwichShearsAsItsCore() {
        Layup sandwich = new Layup(
                List.of(Elastic.of(2700, 70e9, 0), Elastic.of(50, 2e6, 0)),
                new double[2],
                new double[] {1e-4, 0.01},
                true);
        Response response = Static.defaults()
                .solve(square().order(3)
                        .region("all", Plate.of(sandwich))
                        .boundary("xmin", Fixed.all())
                        .source(Traction.on("xmax", 1)))
                .get(0);
        double apart = 0.0201;
        Near.relative(
                response.probe("uz", 1, 0.5),
                2 / (3 * 70e9 * 1e-4 * apart * apart) + 0.02 / (1e6 * apart * apart),
                0,
                1e-3);
    }

    @Test
    void aLayupThatDoesNotFitIsRefused() {
        Model held = square().order(1).boundary("outer", Fixed.all()).source(Traction.on("all", 0, 0, 1));
        assertThatThrownBy(() -> Static.defaults().solve(held.region("all", Plate.of(Layup.of(PLY, 1e-3, 0, 90)))))
                .hasMessageContaining("Use 'shell'");
        assertThatThrownBy(() -> Static.defaults().solve(held.region("all", Solid.of(Layup.of(PLY, 1e-3, 0, 90)))))
                .hasMessageContaining("0.002 m thick in all");
        assertThatThrownBy(() ->
                        Static.defaults().solve(held.region("all", Solid.of(Layup.of(PLY, 0.25, 0, 90, 0, 90)))))
                .hasMessageContaining("faces of its 4 plies");
    }
}
