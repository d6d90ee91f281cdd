/** The backends and the tests of their claims, which call on one another for second opinions. */
@NullMarked
package dev.wend.solvers.internal.backends;

import org.jspecify.annotations.NullMarked;
