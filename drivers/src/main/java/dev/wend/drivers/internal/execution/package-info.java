/** The safety loop, and the pilots that it runs. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal.execution;

import org.jspecify.annotations.NullMarked;
