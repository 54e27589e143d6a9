package dev.anechoic.studies.exterior;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.astleyleis.AstleyLeis;
import dev.anechoic.boundaries.baylissturkel.BaylissTurkel;
import dev.anechoic.boundaries.dtn.Dtn;
import dev.anechoic.boundaries.pade.Pade;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.boundaries.thinlayer.ThinLayer;
import dev.anechoic.fem.model.Exterior;
import java.util.function.Predicate;
import org.junit.jupiter.api.Nested;

/** The layers, the series, the ends of guides and the first-order boundary under the shared contract. */
class LayerContractTest {
    @Nested
    class OfAml extends Case {
        OfAml() {
            super(Aml.defaults(), 1e-3, domain -> true);
        }
    }

    @Nested
    class OfPml extends Case {
        OfPml() {
            super(Pml.defaults(), 1e-3, domain -> true);
        }
    }

    @Nested
    class OfConformalPml extends Case {
        OfConformalPml() {
            super(Pml.defaults().coordinates(Pml.Coordinates.CONFORMAL), 1e-3, domain -> true);
        }
    }

    @Nested
    class OfDtn extends Case {
        OfDtn() {
            super(
                    Dtn.defaults(),
                    1e-3,
                    domain -> !domain.isGuide()
                            && domain != ExteriorContract.Domain.SQUARE
                            && domain != ExteriorContract.Domain.BOX_OCTANT);
        }
    }

    @Nested
    class OfSommerfeld extends Case {
        OfSommerfeld() {
            // Its plane-wave reflection, (1 - cos θ) / (1 + cos θ), along the diagonal of a cube.
            super(Sommerfeld.defaults(), 0.268, domain -> true);
        }
    }

    @Nested
    class OfAstleyLeis extends Case {
        OfAstleyLeis() {
            super(AstleyLeis.defaults(), 1e-3, domain -> !domain.isGuide());
        }
    }

    @Nested
    class OfBaylissTurkel extends Case {
        OfBaylissTurkel() {
            // Its plane-wave reflection, ((1 - cos θ) / (1 + cos θ))², for the second mode of the guides.
            super(
                    BaylissTurkel.defaults(),
                    0.055,
                    domain -> domain != ExteriorContract.Domain.SQUARE && domain != ExteriorContract.Domain.BOX_OCTANT);
        }

        @Override
        protected double accuracy(Domain domain) {
            return domain.isGuide() ? accuracy() : 1e-3;
        }
    }

    @Nested
    class OfPade extends Case {
        OfPade() {
            super(Pade.defaults(), 1e-3, domain -> true);
        }

        /** Its curvature terms stop at the order of (kR)⁻², and leave (kR)⁻³ of an oblique wave. */
        @Override
        protected double accuracy(Domain domain) {
            return domain == Domain.HALF_CIRCLE_ON_SOFT_GROUND || domain == Domain.LAYER_ABOUT_AXIS
                    ? 1.0 / 64
                    : accuracy();
        }
    }

    @Nested
    class OfThinLayer extends Case {
        OfThinLayer() {
            super(ThinLayer.defaults(), 1e-4, ExteriorContract.Domain::isGuide);
        }
    }

    @Nested
    class OfHardyPort extends Case {
        OfHardyPort() {
            super(HardyPort.defaults(), 1e-4, domain -> domain == ExteriorContract.Domain.DUCT);
        }
    }

    /** One treatment with its promise. */
    abstract static class Case extends ExteriorContract {
        private final Exterior treatment;
        private final double accuracy;
        private final Predicate<Domain> served;

        Case(Exterior treatment, double accuracy, Predicate<Domain> served) {
            this.treatment = treatment;
            this.accuracy = accuracy;
            this.served = served;
        }

        @Override
        protected Exterior treatment() {
            return treatment;
        }

        @Override
        protected double accuracy() {
            return accuracy;
        }

        @Override
        protected boolean serves(Domain domain) {
            return served.test(domain);
        }
    }
}
