package dev.anechoic.studies.bem;

import dev.anechoic.boundaries.bem.Bem;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.studies.exterior.ExteriorContract;
import org.junit.jupiter.api.Nested;

/** Boundary elements keep the contract of every exterior, dense and compressed. */
class BemContractTest {
    @Nested
    class OfDense extends Stored {
        OfDense() {
            super(Bem.Storage.DENSE);
        }
    }

    @Nested
    class OfCompressed extends Stored {
        OfCompressed() {
            super(Bem.Storage.COMPRESSED);
        }
    }

    private abstract static class Stored extends ExteriorContract {
        private final Bem.Storage storage;

        Stored(Bem.Storage storage) {
            this.storage = storage;
        }

        @Override
        protected Exterior treatment() {
            return Bem.defaults().storage(storage);
        }

        @Override
        protected double accuracy() {
            return 1e-4;
        }

        @Override
        protected boolean serves(Domain domain) {
            return domain != Domain.DUCT && domain != Domain.LAYER_ABOUT_AXIS;
        }
    }
}
