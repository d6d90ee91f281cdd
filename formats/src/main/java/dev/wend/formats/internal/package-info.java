/** Access to files, whatever they hold. Not part of the API. */
@NullMarked
package dev.wend.formats.internal;

import org.jspecify.annotations.NullMarked;
