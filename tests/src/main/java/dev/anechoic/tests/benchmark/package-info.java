/** The benchmarks: each figure beside its baseline, in one run. They are no tests, and {@code ./benchmark} runs them. */
@NullMarked
package dev.anechoic.tests.benchmark;

import org.jspecify.annotations.NullMarked;
