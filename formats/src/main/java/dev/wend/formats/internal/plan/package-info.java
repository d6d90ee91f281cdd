/** The reader and the writers of plan files. Not part of the API. */
@NullMarked
package dev.wend.formats.internal.plan;

import org.jspecify.annotations.NullMarked;
