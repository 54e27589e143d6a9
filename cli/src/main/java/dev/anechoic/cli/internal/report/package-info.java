/** The report page, with its plots and pictures. */
@NullMarked
package dev.anechoic.cli.internal.report;

import org.jspecify.annotations.NullMarked;
