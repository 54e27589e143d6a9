package dev.anechoic.fem.model;

/** Marks a record of material constants, which a study may name from its {@code materials} or give in place. */
public interface Material {}
