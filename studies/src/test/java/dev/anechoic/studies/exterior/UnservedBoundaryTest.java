package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Open boundaries that no treatment serves must say so, and advise only what works. */
class UnservedBoundaryTest {
    private static final Acoustic WATER = Acoustic.of(Fluid.of(1000, 1500));

    private static Model lake() {
        double[] lines = Grids.even(-2, 2, 4);
        Mesh mesh = Grids.of(
                lines,
                lines,
                (x, y) -> y > 0 ? "water" : "mud",
                (x, y) -> Math.abs(x) == 2 ? y > 0 ? "wet" : "buried" : "");
        return Model.on(mesh).region("water", WATER).region("mud", PlaneStrain.of(Elastic.ofSpeeds(1800, 1700, 400)));
    }

    @Test
    void aFluidAndASolidThatRunOutTogetherWarnOrAreRefused() {
        for (Exterior wet : List.of(Pml.defaults(), Sommerfeld.defaults())) {
            Log log = new Log();
            lake().exterior("wet", wet).exterior("buried", Aml.defaults()).assemble(Band.at(600), log);
            assertThat(log.warnings())
                    .singleElement()
                    .asString()
                    .contains("not coupled beyond the mesh")
                    .contains("Give both the same");
        }
        assertThatThrownBy(() -> lake().exterior("wet", Hardy.defaults())
                        .exterior("buried", Hardy.defaults())
                        .assemble(Band.at(600), new Log()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("between a fluid and a solid")
                .hasMessageContaining("would work here: aml, hardy_port, pml");
    }
}
