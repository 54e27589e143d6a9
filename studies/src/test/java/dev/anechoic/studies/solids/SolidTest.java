package dev.anechoic.studies.solids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.PlaneStress;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.ElasticSupport;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Mass;
import dev.anechoic.elements.structure.Spring;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.statics.Static;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Solids against the closed forms of elasticity. */
class SolidTest {
    private static final Elastic UNIT = Elastic.of(1, 1, 0.3);

    private static double read(Response response, String quantity, double... point) {
        return response.probe(quantity, point).getReal();
    }

    private static Response solve(Model model) {
        return Static.defaults().solve(model).get(0);
    }

    private static Model pulled(Shape cells, Elastic material) {
        return Model.on(Box.of(2, 1, 1).divisions(2, 2, 2).cells(cells).mesh())
                .region("all", Solid.of(material))
                .boundary("xmin", Symmetry.plane())
                .boundary("ymin", Symmetry.plane())
                .boundary("zmin", Symmetry.plane())
                .source(Traction.on("xmax", 5));
    }

    @ParameterizedTest
    @EnumSource(names = {"TETRAHEDRON", "HEXAHEDRON", "PRISM", "PYRAMID"})
    void aUniformPullIsExactOnEveryCell(Shape cells) {
        Response response = solve(pulled(cells, UNIT));
        assertThat(read(response, "ux", 2, 0.3, 0.7)).isCloseTo(10, within(1e-8));
        assertThat(read(response, "uz", 2, 0.3, 0.7)).isCloseTo(-0.3 * 5 * 0.7, within(1e-8));
        assertThat(read(response, "von_mises", 0.4, 0.3, 0.7)).isCloseTo(5, within(1e-8));
    }

    @Test
    void orthotropicAxesTurnTheConstants() {
        Orthotropic wood =
                new Orthotropic(new double[] {10, 2, 1}, new double[] {0.3, 0.6, 0.8}, new double[] {0.4, 0.25, 0.35});
        Response response =
                solve(pulled(Shape.HEXAHEDRON, Elastic.of(1, wood).axes(new double[] {0, 1}, new double[] {-1, 0})));
        assertThat(read(response, "ux", 2, 1, 1)).isCloseTo(2 * 5 / 2.0, within(1e-8));
        assertThat(read(response, "uy", 2, 1, 1)).isCloseTo(-5 * 0.35 / 10, within(1e-8));
        assertThat(read(response, "uz", 2, 1, 1)).isCloseTo(-5 * 0.4 / 2, within(1e-8));
    }

    @Test
    void aThickTubeUnderPressureFollowsLame() {
        Model sector = Model.on(Annulus.of(1, 2)
                        .angles(20, 70)
                        .divisions(3, 3)
                        .geometryOrder(4)
                        .mesh())
                .order(5)
                .boundary("start", Symmetry.plane())
                .boundary("end", Symmetry.plane())
                .source(Traction.pressure("inner", 3));
        double diagonal = 1.5 * Math.sqrt(0.5);
        // With a = 1, b = 2 and p = 3, the stresses are 1 ∓ 4 / r².
        assertThat(read(solve(sector.region("all", PlaneStrain.of(UNIT))), "ux", diagonal, diagonal) * Math.sqrt(2))
                .isCloseTo(1.3 * (0.4 * 1.5 + 4 / 1.5), within(1e-5));
        assertThat(read(solve(sector.region("all", PlaneStress.of(UNIT))), "ux", diagonal, diagonal) * Math.sqrt(2))
                .isCloseTo(0.7 * 1.5 + 1.3 * 4 / 1.5, within(1e-5));
        Response ring = solve(Model.on(Rectangle.between(new double[] {1, 0}, new double[] {2, 1})
                        .divisions(3, 1)
                        .mesh())
                .order(6)
                .axisymmetric()
                .region("all", Solid.of(UNIT))
                .boundary("ymin", Symmetry.plane())
                .boundary("ymax", Symmetry.plane())
                .source(Traction.pressure("xmin", 3)));
        assertThat(read(ring, "szz", 1.5, 0.5)).isCloseTo(1 + 4 / 2.25, within(1e-4));
        assertThat(read(ring, "sxx", 1.5, 0.5)).isCloseTo(1 - 4 / 2.25, within(1e-4));
    }

    @Test
    void springsAndDisplacementsActInSeries() {
        Model bar = Model.on(Rectangle.of(2, 1).divisions(2, 1).mesh())
                .region("all", PlaneStress.of(UNIT))
                .boundary("ymin", Symmetry.plane())
                .boundary("xmin", ElasticSupport.normal(0.25))
                .boundary("xmax", Displacement.of(Freedom.UX, Property.of(6)));
        assertThat(read(solve(bar), "sxx", 1, 0.5)).isCloseTo(6 / (2 + 1 / 0.25), within(1e-9));
    }

    @Test
    void aLossyRodWithATipMassAndSpringMatchesItsWave() {
        Complex modulus = new Complex(1, -0.1);
        Complex k = modulus.sqrt().reciprocal().multiply(3);
        Model rod = Model.on(Line.of(0, 1).divisions(4).mesh())
                .order(6)
                .region("all", Antiplane.of(Elastic.ofSpeeds(1, 2, 1).lossFactor(0.1)))
                .boundary("xmin", Fixed.all())
                .add(Mass.on("xmax", 0.4))
                .add(Spring.at(new double[] {1}, 2).damping(0.5))
                .source(Force.at(1).value(1));
        Complex stiffness = modulus.multiply(k).divide(k.tan()).add(new Complex(2 - 0.4 * 9, -0.5 * 3));
        assertThat(Harmonic.at(3 / (2 * Math.PI))
                        .solve(rod)
                        .probe("uz", 1)
                        .multiply(stiffness)
                        .subtract(1)
                        .norm())
                .isLessThan(1e-8);
    }

    @Test
    void refusesWhatCannotWork() {
        Model free = Model.on(Rectangle.of(2, 1).divisions(2, 1).mesh()).region("all", PlaneStrain.of(UNIT));
        assertThatThrownBy(() -> solve(free.source(Traction.on("xmax", 1))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("move freely");
        assertThatThrownBy(() -> solve(free.source(Force.at(1, 1).value(0, 0, 1))))
                .hasMessageContaining("acts on uz");
        assertThatThrownBy(() -> solve(free.source(Force.at(9, 1).value(1))))
                .hasMessageContaining("lies in no structure");
        assertThatThrownBy(() -> Elastic.of(1, 1, 0.5)).hasMessageContaining("poisson_ratio");
        assertThatThrownBy(() -> solve(Model.on(Disk.of(1).mesh())
                        .region("all", PlaneStrain.of(UNIT))
                        .boundary("outer", Symmetry.plane())))
                .hasMessageContaining("must be flat");
    }
}
