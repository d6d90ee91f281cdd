/** Not part of the API: may change in any release. */
@NullMarked
package dev.wend.formulation.internal;

import org.jspecify.annotations.NullMarked;
