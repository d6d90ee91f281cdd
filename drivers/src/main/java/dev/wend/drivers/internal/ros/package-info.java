/** ROS through rosbridge. Not part of the API. */
@NullMarked
package dev.wend.drivers.internal.ros;

import org.jspecify.annotations.NullMarked;
