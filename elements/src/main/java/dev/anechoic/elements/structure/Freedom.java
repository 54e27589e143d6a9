package dev.anechoic.elements.structure;

import java.util.List;
import java.util.Locale;

/** A way that a point of a structure can move: along an axis of the model, or about one. */
public enum Freedom {
    UX,
    UY,
    UZ,
    RX,
    RY,
    RZ;

    /** The three translations. */
    public static final List<Freedom> TRANSLATIONS = List.of(UX, UY, UZ);
    /** The three rotations. */
    public static final List<Freedom> ROTATIONS = List.of(RX, RY, RZ);

    /** 0, 1 or 2 for x, y or z. */
    public int axis() {
        return Math.max(TRANSLATIONS.indexOf(this), ROTATIONS.indexOf(this));
    }

    public boolean isRotation() {
        return ROTATIONS.contains(this);
    }

    /** Its name in study files and probes. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
