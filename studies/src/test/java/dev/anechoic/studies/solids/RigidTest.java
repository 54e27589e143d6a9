package dev.anechoic.studies.solids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.ElasticSupport;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Moment;
import dev.anechoic.elements.structure.Rigid;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Rigid groups and reactions, against statics and closed forms. */
class RigidTest {
    /** With no Poisson effect, a block is a bar. */
    private static final Elastic CORK = Elastic.of(2, 100, 0);

    private static final Elastic GROUND = Elastic.of(1800, 2 * 80e6 * 4 / 3, 1.0 / 3);

    private static Model block() {
        return Model.on(Box.of(1, 2, 3)
                        .divisions(1, 1, 2)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .region("all", Solid.of(CORK))
                .boundary("zmin", Fixed.all());
    }

    /** A disk of radius one on a half-space, with cells that shrink towards its rim. */
    private static Model disk() {
        return Model.on(Grids.of(
                        Grids.graded(Grids.even(0, 2, 2), 0.3, 5, 1),
                        Grids.graded(Grids.even(-2, 0, 2), 0.3, 5, 0),
                        (x, y) -> "ground",
                        (x, y) -> x == 2 || y == -2 ? "open" : y == 0 && x < 1 ? "footing" : ""))
                .order(3)
                .region("ground", Solid.of(GROUND))
                .exterior("open", Aml.defaults());
    }

    @Test
    void reactionsBalanceTheLoadsOnARigidGroup() {
        Response response = Static.defaults()
                .solve(block().boundary("zmax", Rigid.of())
                        .source(Force.on("zmax").value(1, 2, 3))
                        .source(Moment.on("zmax", 4, 5, 6)))
                .get(0);
        double[] onBase = {-1, -2, -3, -4 + 3 * 2, -5 - 3 * 1, -6};
        for (int i = 0; i < 6; i++) {
            Near.absolute(response.reactions("zmax").get(i), i + 1, 0, 1e-8);
            Near.absolute(response.reactions("zmin").get(i), onBase[i], 0, 1e-8);
        }
        Near.relative(response.probe("uz", 0.5, 1, 3), 3 * 3 / 200.0, 0, 1e-9);
    }

    @Test
    void aSupportCountsOnlyWhatItHolds() {
        Response response = Static.defaults()
                .solve(Model.on(Rectangle.of(2, 1).divisions(2, 1).mesh())
                        .region("all", PlaneStrain.of(Elastic.of(1, 100, 0.25)))
                        .boundary("xmin", Symmetry.plane())
                        .boundary("xmax", Fixed.of(Freedom.UX))
                        .boundary("ymin", Options.with(new ElasticSupport(), "stiffness", Property.of(50)))
                        .source(Traction.pressure("ymax", 3)))
                .get(0);
        Near.absolute(response.reactions("ymin").get(1), 6, 0, 1e-9);
        Near.absolute(response.reactions("xmin").get(0), 1, 0, 1e-9);
        Near.absolute(response.reactions("xmin").get(1), 0, 0, 1e-9);
    }

    @Test
    void aMassOnABarMovesAsItsImpedanceSays() {
        double omega = 2 * Math.PI * 0.3;
        double k = omega / Math.sqrt(50);
        double bar = 200 * k / Math.tan(3 * k);
        Harmonic harmonic = Harmonic.at(0.3).errorEstimate(false);
        Model model = block().order(4);
        Results held = Results.of(harmonic, model.boundary("zmax", Rigid.of().impedance(true)), Outputs.none());
        double[] impedance = held.table("reactions").numbers("re");
        assertThat(impedance).hasSize(36);
        assertThat(impedance[6 * 2 + 2]).isCloseTo(bar, within(1e-6));
        assertThat(impedance[4]).isCloseTo(impedance[6 * 4], within(1e-8)).isNegative();
        Results free = Results.of(
                harmonic,
                model.boundary("zmax", Rigid.of().mass(5))
                        .source(Force.on("zmax").value(0, 0, 1)),
                Outputs.none().reactions("zmax"));
        double motion = 1 / (bar - 5 * omega * omega);
        assertThat(free.table("motions").numbers("re")[2]).isCloseTo(motion, within(1e-8));
        assertThat(free.table("reactions").numbers("re")[2]).isCloseTo(bar * motion, within(1e-7));
    }

    /** 4Ga / (1 - ν) and 8Ga³ / 3(1 - ν), at a frequency that is all but rest. */
    @Test
    void aSmoothDiskHasItsStaticStiffnesses() {
        Harmonic slow = Harmonic.at(0.2).errorEstimate(false);
        Model model = disk().boundary("footing", Rigid.of(Freedom.UY));
        Complex settlement = slow.solve(
                        model.axisymmetric().source(Force.on("footing").value(0, 1)))
                .probe("uy", 0, 0);
        assertThat(settlement.reciprocal().getReal()).isCloseTo(4.8e8, within(0.002 * 4.8e8));
        Complex tilt = slow.solve(model.harmonic(1).source(Moment.on("footing", 0, 0, 1)))
                .probe("uy", 1, 0);
        assertThat(tilt.reciprocal().getReal()).isCloseTo(3.2e8, within(0.002 * 3.2e8));
        Response rocked = slow.solve(disk().harmonic(1)
                        .boundary("footing", Rigid.of(Freedom.UY).impedance(true)))
                .response();
        Near.relative(rocked.reactions("footing").get(5), tilt.reciprocal(), 1e-6);
    }

    /**
     * Near its resonance, the soil has waves whose crests run backwards. The value is from Galerkin's method for the pressure
     * under the disk, with the ground's exact flexibility at each wavenumber.
     */
    @Test
    void aSmoothDiskOnSoftSoilHasItsImpedance() {
        Model model = Model.on(Grids.of(
                        Grids.graded(Grids.even(0, 4, 2), 0.6, 5, 2),
                        Grids.graded(Grids.even(-8, 0, 4), 0.6, 5, 0),
                        (x, y) -> y > -6 ? "soil" : "rock",
                        (x, y) -> x == 4 || y == -8 ? "open" : y == 0 && x < 2 ? "footing" : ""))
                .axisymmetric()
                .order(3)
                .region("soil", Solid.of(Elastic.ofSpeeds(1800, 300, 150).lossFactor(0.06)))
                .region("rock", Solid.of(Elastic.ofSpeeds(2100, 900, 450).lossFactor(0.02)))
                .boundary("footing", Rigid.of(Freedom.UY).impedance(true))
                .exterior("open", Aml.defaults());
        HarmonicResult result = Harmonic.at(10).errorEstimate(false).solve(model);
        Near.relative(result.response().reactions("footing").get(1), 2.97203e8, -1.50372e8, 1e-3);
        assertThat(result.log().warnings()).isEmpty();
    }

    /** Luco, "Dynamic interaction of a shear wall with the soil": a massless half cylinder moves by -4i / (π ka H₁) at any angle. */
    @Test
    void anEmbeddedFootingFollowsAnShWave() {
        Model model = Model.on(Annulus.of(1, 2)
                        .angles(180, 360)
                        .divisions(1, 6)
                        .geometryOrder(4)
                        .mesh())
                .order(5)
                .region("all", Antiplane.of(Elastic.ofSpeeds(1, 2, 1)))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 2).wave(ElasticWave.SH));
        Harmonic harmonic = Harmonic.at(0.2).errorEstimate(false);
        double ka = 0.4 * Math.PI;
        ComplexOrders hankel = Bessel.hankel(1, ka);
        Near.relative(
                harmonic.solve(model.boundary("inner", Rigid.of())).probe("uz", 0, -1),
                new Complex(0, -4 / (Math.PI * ka)).divide(hankel.value(1)),
                1e-4);
        Near.relative(
                harmonic.solve(model.boundary("inner", Fixed.all()))
                        .response()
                        .reactions("inner")
                        .get(2),
                new Complex(0, 4).divide(hankel.value(0)),
                1e-4);
    }

    @Test
    void aSumOfHarmonicsTakesAnyLoadOnAFooting() {
        Model model = Model.on(Rectangle.of(1, 2).divisions(1, 2).mesh())
                .region("all", Solid.of(CORK))
                .boundary("ymin", Fixed.all())
                .boundary("ymax", Rigid.of());
        Response response = Static.defaults()
                .solve(model.allHarmonics()
                        .source(Force.on("ymax").value(1, 2, 3).moment(4, 5, 6)))
                .get(0);
        double[] onBase = {-1, -2, -3, -4 - 2 * 3, -5, -6 + 2 * 1};
        for (int i = 0; i < 6; i++) {
            Near.absolute(response.reactions("ymin").get(i), onBase[i], 0, 1e-8);
        }
    }

    @Test
    void aLoadThatTheGroupCannotTakeIsRefused() {
        assertThatThrownBy(() -> Harmonic.at(1)
                        .solve(disk().axisymmetric()
                                .boundary("footing", Rigid.of())
                                .source(Force.on("footing").value(1, 0))))
                .hasMessageContaining("'footing' has only the motions [uy]");
        assertThatThrownBy(() -> Results.of(
                        Static.defaults(),
                        block().source(Traction.pressure("zmax", 1)),
                        Outputs.none().reactions("xmin")))
                .hasMessageContaining("xmin");
    }
}
