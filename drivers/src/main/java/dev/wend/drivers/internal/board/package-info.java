/** Motor boards on a serial line. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal.board;

import org.jspecify.annotations.NullMarked;
