/** The {@code wend} command. Not part of the API. */
@NullMarked
package dev.wend.cli;

import org.jspecify.annotations.NullMarked;
