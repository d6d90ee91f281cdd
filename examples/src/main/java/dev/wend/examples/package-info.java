/** Short programs that use Wend as a library. */
@NullMarked
package dev.wend.examples;

import org.jspecify.annotations.NullMarked;
