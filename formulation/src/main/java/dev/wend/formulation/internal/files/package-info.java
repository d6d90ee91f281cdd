/** MPS, LP and solution files. */
@NullMarked
package dev.wend.formulation.internal.files;

import org.jspecify.annotations.NullMarked;
