/** What the machine offers: free memory, and a folder for caches. */
@NullMarked
package dev.anechoic.solvers.internal.system;

import org.jspecify.annotations.NullMarked;
