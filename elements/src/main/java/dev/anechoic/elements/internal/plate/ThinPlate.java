package dev.anechoic.elements.internal.plate;

import dev.anechoic.elements.shell.Sheet;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;

/** A flat plate in Kirchhoff's theory, whose section a uniform solid stands for. */
public interface ThinPlate extends Sheet {
    @Override
    default Theory theory() {
        return Theory.KIRCHHOFF;
    }

    @Override
    default Field translation() {
        return Motion.DEFLECTION;
    }

    @Override
    default Field rotation() {
        return Motion.rotation(2);
    }
}
