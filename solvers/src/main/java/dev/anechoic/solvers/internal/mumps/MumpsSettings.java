package dev.anechoic.solvers.internal.mumps;

/**
 * How MUMPS is to work.
 *
 * @param ordering its ICNTL(7); 1 takes our own nested dissection
 * @param lowRank the tolerance of its block low-rank compression, or zero for none
 */
public record MumpsSettings(int ordering, boolean outOfCore, double lowRank, String scratch) {}
