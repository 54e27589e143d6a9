package dev.anechoic.studies.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Spring;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.nurbs.Revolution;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.statics.Static;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three shells of Belytschko's obstacle course, and a folded cantilever, on splines and on Lagrange cells. */
class ShellBenchmarkTest {
    @ParameterizedTest
    @CsvSource({
        ",4,8",
        "QUADRILATERAL,1,24",
        "QUADRILATERAL,2,8",
        "QUADRILATERAL,4,4",
        "TRIANGLE,1,48",
        "TRIANGLE,2,8",
        "TRIANGLE,4,4"
    })
    void scordelisLoRoof(@Nullable Shape cells, int order, int divisions) {
        Model model = on(
                        Revolution.of(new double[] {0, 25}, new double[] {25, 25})
                                .angles(0, 40)
                                .patches(),
                        cells,
                        order,
                        divisions)
                .region("body", Shell.of(Elastic.of(1, 4.32e8, 0), 0.25))
                .boundary("start", Symmetry.plane())
                .boundary("first", Symmetry.plane())
                .boundary("end", Fixed.of(Freedom.UY, Freedom.UZ))
                .source(Traction.on("body", 0, -90, 0));
        double edge = Math.toRadians(40);
        check(
                "roof",
                cells,
                order,
                divisions,
                probe(model, "uy", 0, 25 * Math.cos(edge), 25 * Math.sin(edge)),
                -0.3024);
    }

    /** The reference is that of the thin theory; with shear, the deflection under a point load has no limit. */
    @ParameterizedTest
    @CsvSource({",4,24", "QUADRILATERAL,2,24", "QUADRILATERAL,4,10", "TRIANGLE,2,32", "TRIANGLE,4,12"})
    void pinchedCylinder(@Nullable Shape cells, int order, int divisions) {
        Model model = on(
                        Revolution.of(new double[] {0, 300}, new double[] {300, 300})
                                .angles(0, 90)
                                .patches(),
                        cells,
                        order,
                        divisions)
                .region("body", Shell.of(Elastic.of(1, 3e6, 0.3), 3).theory(Theory.KIRCHHOFF))
                .boundary("start", Symmetry.plane())
                .boundary("first", Symmetry.plane())
                .boundary("last", Symmetry.plane())
                .boundary("end", Fixed.of(Freedom.UY, Freedom.UZ))
                .source(Force.at(0, 300, 0).value(0, -0.25, 0));
        check("cylinder", cells, order, divisions, probe(model, "uy", 0, 300, 0), -1.8248e-5);
    }

    @ParameterizedTest
    @CsvSource({
        ",4,12",
        "QUADRILATERAL,1,32",
        "QUADRILATERAL,2,10",
        "QUADRILATERAL,4,5",
        "TRIANGLE,2,12",
        "TRIANGLE,4,5"
    })
    void pinchedHemisphere(@Nullable Shape cells, int order, int divisions) {
        Model model = on(
                        Revolution.of(new double[] {10, 0}, new double[] {0, 10, 90})
                                .angles(0, 90)
                                .patches(),
                        cells,
                        order,
                        divisions)
                .region("body", Shell.of(Elastic.of(1, 6.825e7, 0.3), 0.04))
                .boundary("first", Symmetry.plane())
                .boundary("last", Symmetry.plane())
                .add(Spring.at(new double[] {10, 0, 0}, 1e3).along(1, 0, 0))
                .source(Force.at(0, 10, 0).value(0, 1, 0))
                .source(Force.at(0, 0, 10).value(0, 0, -1));
        check("hemisphere", cells, order, divisions, probe(model, "uy", 0, 10, 0), 0.0924);
    }

    /** An upright of length 1, clamped at its foot, carries an arm of length 1 with a load at its tip: w = (1 + 1/3) P / D, and the moment at the foot is P. */
    @ParameterizedTest
    @CsvSource({",3,2", "QUADRILATERAL,3,2", "TRIANGLE,3,2"})
    void aFoldKeepsItsAngleWhereThreeSheetsMeet(@Nullable Shape cells, int order, int divisions) {
        Nurbs top = Nurbs.line(Vectors.of(0, 0, 1), Vectors.of(0, 1, 1));
        Patches tee = Patches.of(
                        "tee",
                        top.extruded(0, 0, -1),
                        top.extruded(1, 0, 0).cycled().reversed(1),
                        top.extruded(-1, 0, 0))
                .group("body", "patch1", "patch2", "patch3")
                .group("foot", "patch1.vmax")
                .group("tip", "patch2.umax");
        Model model = on(tee, cells, order, divisions)
                .region("body", Shell.of(Elastic.of(1, 12e9, 0), 1e-3))
                .boundary("foot", Fixed.all())
                .source(Traction.on("tip", 0, 0, -1));
        Response response = Static.defaults().solve(model).get(0);
        assertThat(response.probe("uz", 1, 0.4, 1).getReal()).isCloseTo(-4.0 / 3, withinPercentage(0.01));
        assertThat(response.probe("uz", -1, 0.4, 1).getReal()).isCloseTo(1, withinPercentage(0.01));
        assertThat(response.probe("ry", -0.5, 0.4, 1).getReal()).isCloseTo(1, withinPercentage(0.01));
        assertThat(response.probe("mzz", 0, 0.4, 0.2).norm()).isCloseTo(1, withinPercentage(0.01));
        assertThat(response.probe("von_mises", 0, 0.4, 0.2).getReal()).isCloseTo(6e6, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({",3,2", "QUADRILATERAL,1,3", "QUADRILATERAL,2,2", "TRIANGLE,1,3", "TRIANGLE,3,2"})
    void aFreeShellWithFoldsPolesAndATipHasSixRigidModes(@Nullable Shape cells, int order, int divisions) {
        Patches body = Revolution.of(
                        new double[] {2, 0}, new double[] {1, 1}, new double[] {0, 1}, new double[] {-1, 0, 90})
                .patches();
        List<Mode> modes =
                Modes.lowest(7).solve(on(body, cells, order, divisions).region("body", Shell.of(Elastic.STEEL, 0.02)));
        assertThat(modes.get(5).frequency().norm()).isLessThan(0.05);
        assertThat(modes.get(6).frequency().norm()).isGreaterThan(200);
    }

    @Test
    void theRoofOnFlatFacetsWithAQuadraticFieldAndFromTurnedPatches() {
        Patches left = Revolution.of(new double[] {0, 25}, new double[] {25, 25})
                .angles(-40, 0)
                .patches();
        Nurbs right = Revolution.of(new double[] {0, 25}, new double[] {25, 25})
                .angles(0, 40)
                .patches()
                .patches()
                .get(0)
                .cycled()
                .reversed(0);
        Patches both = Patches.of("roof", left.patches().get(0), right)
                .group("body", "patch1", "patch2")
                .group("middle", "patch1.umin", "patch2.vmin")
                .group("end", "patch1.umax", "patch2.vmax");
        for (Model model : List.of(
                Model.on(both.refined(4, 6)),
                Model.on(Sampled.mesh(both.refined(2, 16), Shape.TRIANGLE, 1)).order(2))) {
            Model loaded = model.region("body", Shell.of(Elastic.of(1, 4.32e8, 0), 0.25))
                    .boundary("middle", Symmetry.plane())
                    .boundary("end", Fixed.of(Freedom.UY, Freedom.UZ))
                    .source(Traction.on("body", 0, -90, 0));
            check(
                    "two patches",
                    null,
                    0,
                    0,
                    probe(loaded, "uy", 0, 25 * Math.cos(Math.toRadians(40)), 25 * Math.sin(Math.toRadians(40))),
                    -0.3024);
        }
    }

    static Model on(Patches patches, @Nullable Shape cells, int order, int divisions) {
        return cells == null
                ? Model.on(patches.refined(order, divisions))
                : Model.on(Sampled.mesh(patches.refined(2, divisions), cells, order))
                        .order(order);
    }

    private static double probe(Model model, String quantity, double... point) {
        return Static.defaults().solve(model).get(0).probe(quantity, point).getReal();
    }

    private static void check(
            String name, @Nullable Shape cells, int order, int divisions, double found, double reference) {
        assertThat(found)
                .as("%s, %s of order %d on %d divisions", name, cells, order, divisions)
                .isCloseTo(reference, withinPercentage(1));
    }
}
