package dev.anechoic.studies.exterior;

import dev.anechoic.boundaries.green.DiscreteGreen;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.periodic.PeriodicAbc;
import dev.anechoic.fem.model.Exterior;
import org.junit.jupiter.api.Nested;

/** The infinite element and the two treatments of a repeating mesh, under the shared contract. */
class RepeatingContractTest {
    /** The radial infinite element. */
    @Nested
    class OfHardy extends ExteriorContract {
        @Override
        protected Exterior treatment() {
            return Hardy.defaults();
        }

        @Override
        protected double accuracy() {
            return 1e-3;
        }

        @Override
        protected boolean serves(Domain domain) {
            return !domain.isGuide();
        }
    }

    /** The local condition of order 2. */
    @Nested
    class OfPeriodicAbc extends ExteriorContract {
        @Override
        protected Exterior treatment() {
            return PeriodicAbc.defaults();
        }

        @Override
        protected double accuracy() {
            return 2e-2;
        }

        /** The duct's second mode meets the cut at 52°, where order 2 reflects ((1 - cos θ) / (1 + cos θ))². */
        @Override
        protected double accuracy(Domain domain) {
            return domain == Domain.DUCT ? 0.056 : accuracy();
        }

        @Override
        protected boolean serves(Domain domain) {
            return domain == Domain.SQUARE || domain == Domain.DUCT;
        }
    }

    /** The mesh's own Green's function. */
    @Nested
    class OfDiscreteGreen extends ExteriorContract {
        @Override
        protected Exterior treatment() {
            return DiscreteGreen.defaults();
        }

        @Override
        protected double accuracy() {
            return 1e-4;
        }

        @Override
        protected boolean serves(Domain domain) {
            return domain == Domain.SQUARE;
        }
    }
}
