package dev.anechoic.studies.solids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.thinlayer.ThinLayer;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.studies.time.Transient;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Rubber and saturated soil, which lock plain displacement elements. */
class IncompressibleTest {
    private static final double SHEAR = 2e6;
    private static final double RATIO = 0.49999;
    private static final Elastic RUBBER = Elastic.of(1100, 2 * SHEAR * (1 + RATIO), RATIO);

    private static Response rest(Model model) {
        return Static.defaults().solve(model).get(0);
    }

    private static Model quarter(Shape cells) {
        return Model.on(Annulus.of(0.5, 1.5)
                        .angles(0, 90)
                        .size(0.125)
                        .cells(cells)
                        .mesh())
                .order(2)
                .boundary("start", Symmetry.plane())
                .boundary("end", Symmetry.plane())
                .source(Traction.pressure("inner", 1));
    }

    /** Lamé: with A = a² / (b² - a²), the hoop stress is A (1 + b² / r²) and u = A b² / (2μr). */
    @ParameterizedTest
    @EnumSource(names = {"QUADRILATERAL", "TRIANGLE"})
    void aThickTube(Shape cells) {
        Response tube = rest(quarter(cells).region("all", PlaneStrain.of(RUBBER)));
        Near.relative(tube.probe("syy", 0.95, 0), (1 + 2.25 / (0.95 * 0.95)) / 8, 0, 0.01);
        Near.relative(tube.probe("ux", 0.95, 0), 2.25 / (16 * SHEAR * 0.95), 0, 1e-3);
        Near.relative(tube.average("szz", "outer"), 0.125, 0, 0.01);
    }

    /** With A = a³ / (b³ - a³), the hoop stress is A (1 + b³ / 2r³). */
    @ParameterizedTest
    @EnumSource(names = {"QUADRILATERAL", "TRIANGLE"})
    void aThickSphereAboutAnAxis(Shape cells) {
        Response sphere = rest(quarter(cells).axisymmetric().region("all", Solid.of(RUBBER)));
        Near.relative(sphere.probe("szz", 0.57, 0.76), (1 + Math.pow(1.5 / 0.95, 3) / 2) / 26, 0, 0.02);
    }

    @Test
    void aThickSphereInSpace() {
        Model model = Model.on(SphericalShell.of(1, 1.5)
                        .part(SphericalShell.Part.OCTANT)
                        .size(0.2)
                        .mesh())
                .order(2)
                .region("all", Solid.of(RUBBER))
                .boundary("xmin", Symmetry.plane())
                .boundary("ymin", Symmetry.plane())
                .boundary("zmin", Symmetry.plane())
                .source(Traction.pressure("inner", 1));
        Near.relative(rest(model).probe("szz", 0.78, 1.04, 0), (1 + Math.pow(1.5 / 1.3, 3) / 2) / 2.375, 0, 0.02);
    }

    /** A clamped disc's lowest mode twists it, at ωa / c = 3.8317, the first zero of J₁; the next has J₂'s, 5.1356. */
    @Test
    void theModesOfAClampedDisc() {
        Model disc = Model.on(Disk.of(1).size(0.15).mesh())
                .order(2)
                .region("all", PlaneStrain.of(RUBBER))
                .boundary("outer", Fixed.all());
        double unit = Math.sqrt(SHEAR / 1100) / (2 * Math.PI);
        List<Mode> modes = Modes.lowest(2).solve(disc);
        assertThat(modes.get(0).frequency().getReal() / unit).isCloseTo(3.8317, withinPercentage(0.5));
        assertThat(modes.get(1).frequency().getReal() / unit).isCloseTo(5.1356, withinPercentage(1));
    }

    /** The section of the cut, and so its waves, must not lock either. */
    @Test
    void saturatedGroundEndsInAThinLayer() {
        Elastic soil = Elastic.ofSpeeds(1900, 1500, 60).lossFactor(0.2);
        IntFunction<Model> ground = length -> Model.on(Rectangle.of(length, 2)
                        .divisions(2 * length, 4)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(3)
                .region("all", PlaneStrain.of(soil))
                .boundary("ymin", Fixed.all())
                .source(Traction.on("xmin", 1, 0));
        Near.relative(
                Harmonic.at(12)
                        .solve(ground.apply(2).exterior("xmax", ThinLayer.defaults()))
                        .probe("uy", 1, 2),
                Harmonic.at(12).errorEstimate(false).solve(ground.apply(60)).probe("uy", 1, 2),
                1e-3);
    }

    @Test
    void explicitStepsSayThatTheyLock() {
        Model block = Model.on(Rectangle.of(1, 1)
                        .divisions(2, 2)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(2)
                .boundary("ymin", Fixed.all());
        Function<Elastic, List<String>> warnings = material -> Results.of(
                        Transient.until(1e-4).initial("ux", Property.ofPosition(x -> new Complex(x[1]))),
                        block.region("all", PlaneStrain.of(material)),
                        Outputs.none())
                .log()
                .warnings();
        assertThat(warnings.apply(RUBBER)).anyMatch(warning -> warning.contains("integrator: implicit"));
        assertThat(warnings.apply(Elastic.of(1100, 6e6, 0.48))).noneMatch(warning -> warning.contains("lock"));
    }

    @Test
    void linearTrianglesSayThatTheyLock() {
        Log log = new Log();
        quarter(Shape.TRIANGLE).order(1).region("all", PlaneStrain.of(RUBBER)).assemble(Band.NONE, log);
        assertThat(log.warnings()).singleElement().asString().contains("nearly incompressible", "Raise 'order'");
    }
}
