package dev.anechoic.solvers.internal.multifrontal;

/** Tuning. */
final class Tune {
    static final int W1 = Integer.getInteger("w1", 48);
    static final int W2 = Integer.getInteger("w2", 96);
    static final int W3 = Integer.getInteger("w3", 128);
    static final int W4 = Integer.getInteger("w4", 192);
}
