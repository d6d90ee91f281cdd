/** A program that depends on the installed library. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
