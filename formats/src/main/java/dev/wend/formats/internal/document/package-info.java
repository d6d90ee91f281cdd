/** YAML and JSON as one tree whose values know their place in the file. Not part of the API. */
@NullMarked
package dev.wend.formats.internal.document;

import org.jspecify.annotations.NullMarked;
