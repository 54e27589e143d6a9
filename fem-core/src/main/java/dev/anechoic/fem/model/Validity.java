package dev.anechoic.fem.model;

/** How far a problem's treatments are from the range in which they hold, by their own account, from best to worst. */
public enum Validity {
    SOUND,
    /** The error is larger than the settings promise. */
    INACCURATE,
    /** No setting of the treatment gives the right answer, as when a layer meets a backward wave. */
    WRONG
}
