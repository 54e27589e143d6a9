package dev.anechoic.studies.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.nurbs.Brick;
import dev.anechoic.meshio.nurbs.Ring;
import dev.anechoic.meshio.nurbs.Sphere;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plates of unit size against closed forms, from thick to very thin. */
class PlateTest {
    private static final Elastic MATERIAL = Elastic.of(1, 12 * 0.91, 0.3);

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({
        "QUADRILATERAL,1,48",
        "QUADRILATERAL,2,8",
        "QUADRILATERAL,4,3",
        "TRIANGLE,1,56",
        "TRIANGLE,2,10",
        "TRIANGLE,4,3"
    })
    void aSimplySupportedSquareHasMindlinsFrequenciesAtEveryThickness(Shape cells, int order, int divisions) {
        Model square = Model.on(Rectangle.of(1, 1)
                        .cells(cells)
                        .divisions(divisions, divisions)
                        .mesh())
                .order(order)
                .boundary("xmin", Fixed.of(Freedom.UZ, Freedom.RX))
                .boundary("xmax", Fixed.of(Freedom.UZ, Freedom.RX))
                .boundary("ymin", Fixed.of(Freedom.UZ, Freedom.RY))
                .boundary("ymax", Fixed.of(Freedom.UZ, Freedom.RY));
        for (double t : order == 1 ? new double[] {0.1, 1e-4} : new double[] {0.1, 1e-2, 1e-4}) {
            check(
                    square.region("domain", Plate.of(MATERIAL, t)),
                    DoubleStream.of(2, 5, 5, 8)
                            .map(sum -> mindlin(sum * Math.PI * Math.PI, t))
                            .toArray());
        }
    }

    /** The roots of Jn(x) In'(x) = In(x) Jn'(x), squared. */
    @ParameterizedTest
    @CsvSource({"TRIANGLE,2,8", "QUADRILATERAL,2,8", "TRIANGLE,3,4", ",4,4"})
    void aClampedDiskHasKirchhoffsFrequencies(@Nullable Shape cells, int order, int divisions) {
        Model disk = cells == null
                ? Model.on(new Ring(0, 1).patches().refined(order, divisions))
                : Model.on(Disk.of(1).cells(cells).divisions(divisions).mesh()).order(order);
        for (Plate plate :
                List.of(Plate.of(MATERIAL, 1e-4), Plate.of(MATERIAL, 0.1).theory(Theory.KIRCHHOFF))) {
            double t = plate.thickness().at(new double[3], Complex.ZERO).getReal();
            check(
                    disk.region("domain", plate).boundary("outer", Fixed.all()),
                    DoubleStream.of(10.21583, 21.26040, 21.26040, 34.87704, 34.87704, 39.77115)
                            .map(root -> root * t)
                            .toArray());
        }
    }

    /** Navier's one-term solution for a sinusoidal load, with a loss factor and with the stiff axis turned along y. */
    @Test
    void aLossyOrthotropicPlateRespondsAsItsOneMode() {
        List<double[]> stiffness = IntStream.range(0, 6)
                .mapToObj(row -> IntStream.range(0, 6)
                        .mapToDouble(column -> row != column ? 0 : row == 0 ? 120 : row == 5 ? 3 : 12)
                        .toArray())
                .toList();
        Elastic wood = Elastic.of(2, stiffness)
                .axes(Vectors.of(0, 1), Vectors.of(-1, 0))
                .lossFactor(0.1);
        Property load = Property.ofPosition(x -> new Complex(Math.sin(Math.PI * x[0] / 2) * Math.sin(Math.PI * x[1])));
        Complex exact = new Complex(1, -0.1)
                .multiply(1e-6 * Math.pow(Math.PI, 4) * (1.0 / 16 + 0.25 + 10))
                .subtract(0.02 * 0.04)
                .reciprocal();
        for (Model model : List.of(
                Model.on(Brick.of(2, 1).patches().refined(4, 6)),
                Model.on(Rectangle.of(2, 1).divisions(4, 4).mesh()).order(4))) {
            Model plate = model.region("domain", Plate.of(wood, 0.01).theory(Theory.KIRCHHOFF))
                    .boundary("outer", Fixed.of(Freedom.UZ))
                    .source(new Traction("domain", List.of(load), null, List.of()));
            assertThat(Harmonic.at(0.1 / Math.PI)
                            .errorEstimate(false)
                            .solve(plate)
                            .probe("uz", 1, 0.5)
                            .divide(exact)
                            .subtract(1)
                            .norm())
                    .isLessThan(1e-3);
        }
    }

    @Test
    void aCurvedPlateAndAVolumeAreRefused() {
        assertThatThrownBy(() ->
                        Modes.lowest(1).solve(Model.on(Sphere.of(1).patches()).region("body", Plate.of(MATERIAL, 0.1))))
                .hasMessageContaining("Use 'shell'");
        assertThatThrownBy(() -> Modes.lowest(1)
                        .solve(Model.on(Box.of(1, 1, 1).size(1).mesh()).region("all", Shell.of(MATERIAL, 0.1))))
                .hasMessageContaining("needs a group of surface cells");
    }

    private static void check(Model model, double[] omegas) {
        List<Mode> modes = Modes.lowest(omegas.length).solve(model);
        for (int m = 0; m < omegas.length; m++) {
            assertThat(2 * Math.PI * modes.get(m).frequency().getReal()).isCloseTo(omegas[m], withinPercentage(0.5));
        }
    }

    /** The lower root of (S k² - m ω²)(D k² + S - J ω²) = S² k². */
    private static double mindlin(double kk, double t) {
        double rigidity = t * t * t;
        double shear = 3.5 * t;
        double rotary = t * t * t / 12;
        double linear = shear * kk * rotary + t * (rigidity * kk + shear);
        double constant = shear * rigidity * kk * kk;
        return Math.sqrt(2 * constant / (linear + Math.sqrt(linear * linear - 4 * t * rotary * constant)));
    }
}
