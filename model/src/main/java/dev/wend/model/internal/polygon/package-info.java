/** The cleaning and checking of users' polygons. */
@NullMarked
package dev.wend.model.internal.polygon;

import org.jspecify.annotations.NullMarked;
