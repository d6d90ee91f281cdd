/** The readers and writers of plans and runs. Not part of the API. */
@NullMarked
package dev.wend.formats.internal.plan;

import org.jspecify.annotations.NullMarked;
