/** Supports, loads and attachments that serve every structure: solids, shells, plates and beams. */
@NullMarked
package dev.anechoic.elements.structure;

import org.jspecify.annotations.NullMarked;
