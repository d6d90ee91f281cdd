/** Serial and UDP transports, and links on a clock. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal.link;

import org.jspecify.annotations.NullMarked;
